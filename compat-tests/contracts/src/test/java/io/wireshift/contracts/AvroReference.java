package io.wireshift.contracts;

import io.wireshift.contracts.Shape.Label;
import io.wireshift.contracts.Shape.Member;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.EncoderFactory;

final class AvroReference implements Reference {
    private final Map<Shape, Schema> parsed = new HashMap<>();

    @Override
    public String format() {
        return "avro";
    }

    @Override
    public String print(Shape shape) {
        return record(shape, "R").replace('\'', '"');
    }

    private static String record(Shape shape, String name) {
        return shape.members.stream()
                .map(AvroReference::field)
                .collect(Collectors.joining(",", "{'type':'record','name':'" + name + "','fields':[", "]}"));
    }

    private static String field(Member member) {
        String type = switch (member.kind) {
            case BOOL -> "'boolean'";
            case ENUM ->
                "{'type':'enum','name':'E" + member.id + "','symbols':"
                        + member.symbols.stream()
                                .map(symbol -> "'" + symbol.name() + "'")
                                .toList() + "}";
            case RECORD -> record(member.inner, "R" + member.id);
            default -> "'" + member.kind.name().toLowerCase(Locale.ROOT) + "'";
        };
        return "{'name':'" + member.name + (member.alias.isEmpty() ? "'" : "','aliases':['" + member.alias + "']")
                + ",'type':"
                + switch (member.label) {
                    case LIST -> "{'type':'array','items':" + type + "}";
                    case OPTIONAL -> "['null'," + type + "],'default':null";
                    case REQUIRED -> type + (member.hasDefault() ? ",'default':" + member.fallback : "");
                }
                + "}";
    }

    private Schema schema(Shape shape) {
        return parsed.computeIfAbsent(shape, unused -> new Schema.Parser().parse(print(shape)));
    }

    @Override
    public byte[] write(Shape shape, Map<Integer, Object> value, Random random) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        new GenericDatumWriter<>(schema(shape))
                .write(
                        toRecord(shape, schema(shape), value),
                        EncoderFactory.get().directBinaryEncoder(out, null));
        return out.toByteArray();
    }

    private static GenericRecord toRecord(Shape shape, Schema schema, Map<?, ?> value) {
        GenericRecord record = new GenericData.Record(schema);
        for (Member member : shape.members) {
            Schema type = schema.getField(member.name).schema();
            Object given = value.get(member.id);
            if (given != null) {
                record.put(
                        member.name,
                        toAvro(
                                member,
                                member.label == Label.OPTIONAL ? type.getTypes().get(1) : type,
                                given));
            }
        }
        return record;
    }

    private static Object toAvro(Member member, Schema type, Object value) {
        if (value instanceof List<?> list) {
            return list.stream()
                    .map(each -> toAvro(member, type.getElementType(), each))
                    .toList();
        } else if (value instanceof Shape.Symbol symbol) {
            return new GenericData.EnumSymbol(type, symbol.name());
        }
        return value instanceof Map<?, ?> record ? toRecord(member.inner, type, record) : value;
    }

    @Override
    public Map<Integer, Object> read(Shape writer, Shape reader, byte[] bytes) throws IOException {
        GenericData model = new GenericData().setFastReaderEnabled(false);
        // Avro 1.12.2 wants room for the reader's elements, and so refuses an array of int as one of double at a
        // record's end.
        byte[] padded = Arrays.copyOf(bytes, bytes.length + 64);
        return fromRecord(
                reader,
                new GenericDatumReader<GenericRecord>(schema(writer), schema(reader), model)
                        .read(null, DecoderFactory.get().binaryDecoder(padded, null)));
    }

    private static Map<Integer, Object> fromRecord(Shape shape, GenericRecord record) {
        Map<Integer, Object> value = new HashMap<>();
        // Null is a value in Avro, so a default that stands in its place is a harm.
        shape.members.forEach(member -> value.put(
                member.id, record.get(member.name) == null ? "null" : fromAvro(member, record.get(member.name))));
        return value;
    }

    private static Object fromAvro(Member member, Object value) {
        if (value instanceof List<?> list) {
            return list.stream().map(each -> fromAvro(member, each)).toList();
        } else if (value instanceof GenericData.EnumSymbol) {
            return new Shape.Symbol(value.toString(), -1);
        }
        return value instanceof GenericRecord record
                ? fromRecord(member.inner, record)
                : value instanceof CharSequence ? value.toString() : value;
    }
}
