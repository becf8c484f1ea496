package io.wireshift.benchmarks.internal;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;

/** A Jackson tree, with its fast float parser on, to GenericRecord. */
final class JsonToAvro implements Peer {
    private final ObjectReader reader;
    private final Function<JsonNode, Object> mapper;
    private final AvroSink sink;

    JsonToAvro(Schema schema) {
        this(
                JsonMapper.builder()
                        .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
                        .build(),
                schema);
    }

    /** Reads whichever of Jackson's formats the mapper is for. */
    JsonToAvro(ObjectMapper jackson, Schema schema) {
        reader = jackson.readerFor(JsonNode.class);
        mapper = mapper(schema);
        sink = new AvroSink(schema);
    }

    @Override
    public byte[] convert(byte[] record) throws IOException {
        return sink.write(mapper.apply(reader.readTree(record)));
    }

    private record Slot(int position, String name, Function<JsonNode, Object> mapper) {}

    private static Function<JsonNode, Object> mapper(Schema schema) {
        return switch (schema.getType()) {
            case RECORD -> record(schema);
            case ARRAY -> list(mapper(schema.getElementType()));
            case MAP -> map(mapper(schema.getValueType()));
            case ENUM -> {
                Map<String, Object> symbols = new HashMap<>();
                schema.getEnumSymbols()
                        .forEach(symbol -> symbols.put(symbol, new GenericData.EnumSymbol(schema, symbol)));
                yield node -> requireNonNull(symbols.get(node.textValue()));
            }
            case STRING -> JsonNode::textValue;
            case INT -> JsonNode::intValue;
            case LONG -> JsonNode::longValue;
            case FLOAT -> JsonNode::floatValue;
            case DOUBLE -> JsonNode::doubleValue;
            case BOOLEAN -> JsonNode::booleanValue;
            default -> throw new IllegalArgumentException("no workload has " + schema);
        };
    }

    private static Function<JsonNode, Object> record(Schema schema) {
        Slot[] slots = schema.getFields().stream()
                .map(field -> new Slot(field.pos(), field.name().intern(), mapper(Peer.withoutNull(field.schema()))))
                .toArray(Slot[]::new);
        return node -> {
            GenericData.Record record = new GenericData.Record(schema);
            for (Slot slot : slots) {
                JsonNode member = node.get(slot.name);
                if (member != null && !member.isNull()) {
                    record.put(slot.position, slot.mapper.apply(member));
                }
            }
            return record;
        };
    }

    private static Function<JsonNode, Object> list(Function<JsonNode, Object> element) {
        return node -> {
            List<Object> list = new ArrayList<>(node.size());
            for (int i = 0; i < node.size(); i++) {
                list.add(element.apply(node.get(i)));
            }
            return list;
        };
    }

    private static Function<JsonNode, Object> map(Function<JsonNode, Object> value) {
        return node -> {
            Map<String, Object> map = new LinkedHashMap<>();
            for (Map.Entry<String, JsonNode> entry : node.properties()) {
                map.put(entry.getKey(), value.apply(entry.getValue()));
            }
            return map;
        };
    }
}
