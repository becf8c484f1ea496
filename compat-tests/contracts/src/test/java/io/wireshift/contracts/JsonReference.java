package io.wireshift.contracts;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import io.wireshift.contracts.Shape.Label;
import io.wireshift.contracts.Shape.Member;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** JSON means the same to every reader, so the only harm is that a validator refuses it. */
final class JsonReference implements Reference {
    private static final ObjectMapper JSON =
            new ObjectMapper().enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS);
    private final Map<Shape, Schema> parsed = new HashMap<>();

    @Override
    public String format() {
        return "json";
    }

    @Override
    public String print(Shape shape) {
        return object(shape).replace('\'', '"');
    }

    private static String object(Shape shape) {
        return "{'type':'object','additionalProperties':" + !shape.closed + ",'required':"
                + shape.members.stream()
                        .filter(member -> member.label == Label.REQUIRED)
                        .map(member -> "'" + member.name + "'")
                        .toList()
                + shape.members.stream()
                        .map(JsonReference::property)
                        .collect(Collectors.joining(",", ",'properties':{", "}}"));
    }

    private static String property(Member member) {
        String type = switch (member.kind) {
            case BOOL -> "{'type':'boolean'}";
            case INT, LONG ->
                "{'type':'integer'" + (member.most == 0 ? "}" : ",'minimum':0,'maximum':" + member.most + "}");
            case FLOAT, DOUBLE ->
                "{'type':'number'" + (member.most == 0 ? "}" : ",'exclusiveMaximum':" + member.most + "}");
            case STRING, BYTES -> "{'type':'string'" + (member.most == 0 ? "}" : ",'maxLength':" + member.most + "}");
            case ENUM ->
                "{'enum':"
                        + member.symbols.stream()
                                .map(symbol -> "'" + symbol.name() + "'")
                                .toList() + "}";
            case RECORD -> object(member.inner);
        };
        return "'" + member.name + "':" + (member.label == Label.LIST ? "{'type':'array','items':" + type + "}" : type);
    }

    private boolean isValid(Shape shape, byte[] bytes) throws IOException {
        return parsed.computeIfAbsent(
                        shape,
                        unused -> SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7)
                                .getSchema(print(shape)))
                .validate(JSON.readTree(bytes))
                .isEmpty();
    }

    @Override
    public byte @Nullable [] write(Shape shape, Map<Integer, Object> value, Random random) throws IOException {
        byte[] bytes = JSON.writeValueAsBytes(toObject(shape, value, random));
        return isValid(shape, bytes) ? bytes : null;
    }

    private static Map<String, Object> toObject(Shape shape, Map<?, ?> value, Random random) {
        Map<String, Object> object = new HashMap<>();
        if (!shape.closed) {
            // The names that a change may add or remove.
            object.put(
                    "f" + (random.nextBoolean() ? 501 : 1 + random.nextInt(6)),
                    List.of(true, 3, "x").get(random.nextInt(3)));
            shape.members.forEach(member -> object.remove(member.name));
        }
        for (Member member : shape.members) {
            Object given = value.get(member.id);
            if (given != null) {
                object.put(member.name, toJson(member, given, random));
            }
        }
        return object;
    }

    private static Object toJson(Member member, Object value, Random random) {
        if (value instanceof List<?> list) {
            return list.stream().map(each -> toJson(member, each, random)).toList();
        } else if (value instanceof Map<?, ?> record) {
            return toObject(member.inner, record, random);
        } else if (value instanceof Shape.Symbol symbol) {
            return symbol.name();
        } else if (member.most > 0 && (value instanceof Integer || value instanceof Long)) {
            return Math.floorMod(((Number) value).longValue(), member.most + 1);
        }
        return value instanceof ByteBuffer || value instanceof String
                ? "x".repeat(random.nextInt(member.most == 0 ? 14 : member.most + 1))
                : value;
    }

    @Override
    public Map<Integer, Object> read(Shape writer, Shape reader, byte[] bytes) throws IOException {
        if (!isValid(reader, bytes)) {
            throw new IOException("not valid");
        }
        return Map.of();
    }
}
