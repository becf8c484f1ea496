package io.wireshift.protobuf.internal.objects;

import com.google.protobuf.CodedInputStream;
import com.google.protobuf.CodedOutputStream;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.Message;
import com.google.protobuf.Parser;
import com.google.protobuf.UninitializedMessageException;
import io.wireshift.BadRecordException;
import io.wireshift.Schema;
import io.wireshift.internal.derive.Notes;
import io.wireshift.internal.objects.Binding;
import io.wireshift.spi.model.EnumType;
import io.wireshift.spi.model.NamedType;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.Types;
import io.wireshift.spi.row.Bytes;
import io.wireshift.spi.row.Faults;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;

/** Messages of one type, which protobuf-java writes and reads. They keep the fields that they do not know. */
record MessageBinding(@Override Schema schema, Parser<? extends Message> parser, int depth) implements Binding.Encoded {
    static final String FORMAT = "protobuf";

    @Override
    public String format() {
        return FORMAT;
    }

    /** Versions of one message agree on their numbers. Derived messages may not, if their histories differ. */
    @Override
    public boolean sharesBytesWith(Schema other) {
        return schema.name().equals(other.name())
                && isDerived(schema) == isDerived(other)
                && (!isDerived(schema) || numbersAgree(other));
    }

    private boolean numbersAgree(Schema other) {
        Map<List<Object>, Object> mine = numbering(schema);
        return numbering(other).entrySet().stream()
                .allMatch(each ->
                        mine.getOrDefault(each.getKey(), each.getValue()).equals(each.getValue()));
    }

    /** Maps each member's name to its number, and its number to its name. */
    private static Map<List<Object>, Object> numbering(Schema schema) {
        Map<List<Object>, Object> pairs = new HashMap<>();
        for (NamedType type : Types.named(schema.parsed().declared())) {
            BiConsumer<String, Object> add = (name, number) -> {
                pairs.put(List.of(type.declaration().fullName(), name), number);
                pairs.put(List.of(type.declaration().fullName(), number), name);
            };
            if (type instanceof RecordType record) {
                record.fields().forEach(field -> add.accept(field.name(), "#" + field.number()));
            } else if (type instanceof EnumType symbols) {
                symbols.symbols().forEach(symbol -> add.accept(symbol.name(), "#" + symbol.number()));
            }
        }
        return pairs;
    }

    private static boolean isDerived(Schema schema) {
        return schema.parsed().notes().containsKey(Notes.SOURCE);
    }

    @Override
    public byte[] encode(Object object, byte[] prefix) {
        Message message = (Message) object;
        if (!message.isInitialized()) {
            throw fault(Faults.malformed("required fields are missing: " + message.getInitializationErrorString()));
        }
        int size = message.getSerializedSize();
        byte[] bytes = new byte[prefix.length + size];
        Bytes.putPrefix(bytes, prefix);
        try {
            message.writeTo(CodedOutputStream.newInstance(bytes, prefix.length, size));
        } catch (IOException e) {
            throw new UncheckedIOException("a message was larger than it said", e);
        }
        return bytes;
    }

    @Override
    public Object decode(byte[] bytes, int offset, int length) {
        CodedInputStream in = CodedInputStream.newInstance(bytes, offset, length);
        in.setRecursionLimit(depth - 1);
        try {
            Message message = parser.parseFrom(in);
            in.checkLastTagWas(0);
            return message;
        } catch (InvalidProtocolBufferException | UninitializedMessageException e) {
            String reason = String.valueOf(e.getMessage());
            throw fault(
                    reason.contains("too many levels of nesting")
                            ? Faults.limit("the record is nested more than " + depth + " deep", "depth")
                            : Faults.malformed(reason).atOffset(in.getTotalBytesRead()));
        } catch (StackOverflowError e) {
            throw fault(Faults.outOfStack());
        }
    }

    private BadRecordException fault(BadRecordException fault) {
        return fault.inField(schema.name().substring(schema.name().lastIndexOf('.') + 1));
    }
}
