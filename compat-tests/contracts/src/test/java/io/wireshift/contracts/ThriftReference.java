package io.wireshift.contracts;

import io.wireshift.contracts.Shape.Label;
import io.wireshift.contracts.Shape.Member;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import org.apache.thrift.TException;
import org.apache.thrift.protocol.TBinaryProtocol;
import org.apache.thrift.protocol.TField;
import org.apache.thrift.protocol.TList;
import org.apache.thrift.protocol.TProtocol;
import org.apache.thrift.protocol.TProtocolUtil;
import org.apache.thrift.protocol.TStruct;
import org.apache.thrift.protocol.TType;
import org.apache.thrift.transport.TIOStreamTransport;
import org.apache.thrift.transport.TMemoryInputTransport;

/** libthrift has no reader for a schema known only at run time, so this makes the calls on its protocol that generated Java makes. */
final class ThriftReference implements Reference {
    @Override
    public String format() {
        return "thrift-binary";
    }

    @Override
    public String print(Shape shape) {
        return struct(shape, "R");
    }

    private static String struct(Shape shape, String name) {
        StringBuilder before = new StringBuilder();
        StringBuilder fields = new StringBuilder();
        for (Member member : shape.members) {
            if (member.kind == Shape.Kind.ENUM) {
                before.append(member.symbols.stream()
                        .map(symbol -> symbol.name() + " = " + symbol.number())
                        .collect(Collectors.joining(", ", "enum T" + member.id + " { ", " }\n")));
            } else if (member.kind == Shape.Kind.RECORD) {
                before.append(struct(member.inner, "T" + member.id));
            }
            String type = switch (member.kind) {
                case INT -> "i32";
                case LONG -> "i64";
                case FLOAT, DOUBLE -> "double";
                case BYTES -> "binary";
                case ENUM, RECORD -> "T" + member.id;
                case BOOL, STRING -> member.kind.name().toLowerCase(Locale.ROOT);
            };
            fields.append(member.number + (member.label == Label.REQUIRED ? ": required " : ": optional ")
                    + (member.label == Label.LIST ? "list<" + type + "> " : type + " ") + member.name
                    + (member.hasDefault() ? " = " + member.fallback : "") + ", ");
        }
        return before + "struct " + name + " { " + fields + "}\n";
    }

    private static byte wireType(Member member) {
        return switch (member.kind) {
            case BOOL -> TType.BOOL;
            case INT, ENUM -> TType.I32;
            case LONG -> TType.I64;
            case FLOAT, DOUBLE -> TType.DOUBLE;
            case STRING, BYTES -> TType.STRING;
            case RECORD -> TType.STRUCT;
        };
    }

    private static byte fieldType(Member member) {
        return member.label == Label.LIST ? TType.LIST : wireType(member);
    }

    @Override
    public byte[] write(Shape shape, Map<Integer, Object> value, Random random) throws TException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        writeStruct(shape, value, new TBinaryProtocol(new TIOStreamTransport(bytes)));
        return bytes.toByteArray();
    }

    private static void writeStruct(Shape shape, Map<?, ?> value, TProtocol out) throws TException {
        out.writeStructBegin(new TStruct(""));
        for (Member member : shape.members) {
            Object given = value.get(member.id);
            if (given != null) {
                out.writeFieldBegin(new TField(member.name, fieldType(member), (short) member.number));
                if (given instanceof List<?> list) {
                    out.writeListBegin(new TList(wireType(member), list.size()));
                }
                for (Object each : given instanceof List<?> list ? list : List.of(given)) {
                    switch (member.kind) {
                        case BOOL -> out.writeBool((Boolean) each);
                        case INT -> out.writeI32((Integer) each);
                        case LONG -> out.writeI64((Long) each);
                        case FLOAT, DOUBLE -> out.writeDouble(((Number) each).doubleValue());
                        case STRING -> out.writeString((String) each);
                        case BYTES -> out.writeBinary((ByteBuffer) each);
                        case ENUM -> out.writeI32(((Shape.Symbol) each).number());
                        case RECORD -> writeStruct(member.inner, (Map<?, ?>) each, out);
                    }
                }
            }
        }
        out.writeFieldStop();
        out.writeStructEnd();
    }

    @Override
    public Map<Integer, Object> read(Shape writer, Shape reader, byte[] bytes) throws TException {
        return readStruct(reader, new TBinaryProtocol(new TMemoryInputTransport(bytes), bytes.length, bytes.length));
    }

    private static Map<Integer, Object> readStruct(Shape shape, TProtocol in) throws TException {
        Map<Integer, Object> value = new HashMap<>();
        in.readStructBegin();
        for (TField field = in.readFieldBegin(); field.type != TType.STOP; field = in.readFieldBegin()) {
            TField header = field;
            Member member = shape.members.stream()
                    .filter(each -> each.number == header.id && fieldType(each) == header.type)
                    .findFirst()
                    .orElse(null);
            if (member == null) {
                TProtocolUtil.skip(in, field.type);
            } else if (member.label == Label.LIST) {
                List<Object> list = new ArrayList<>();
                for (int left = in.readListBegin().size; left > 0; left--) {
                    readOne(member, in).ifPresent(list::add);
                }
                value.put(member.id, list);
            } else {
                readOne(member, in).ifPresent(one -> value.put(member.id, one));
            }
        }
        in.readStructEnd();
        for (Member member : shape.members) {
            if (member.label == Label.REQUIRED && !value.containsKey(member.id)) {
                throw new TException("Required field '" + member.name + "' was not found");
            } else if (member.hasDefault()) {
                value.putIfAbsent(member.id, member.fallback);
            }
        }
        return value;
    }

    private static Optional<?> readOne(Member member, TProtocol in) throws TException {
        return switch (member.kind) {
            case BOOL -> Optional.of(in.readBool());
            case INT -> Optional.of(in.readI32());
            case LONG -> Optional.of(in.readI64());
            case FLOAT, DOUBLE -> Optional.of(in.readDouble());
            case STRING -> Optional.of(in.readString());
            case BYTES -> Optional.of(in.readBinary());
            case RECORD -> Optional.of(readStruct(member.inner, in));
            case ENUM -> {
                int number = in.readI32();
                yield member.symbols.stream()
                        .filter(symbol -> symbol.number() == number)
                        .findFirst();
            }
        };
    }
}
