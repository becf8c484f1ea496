package io.wireshift.thrift.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.wireshift.Schema;
import io.wireshift.Value;
import io.wireshift.internal.constraints.Constraints;
import io.wireshift.internal.testing.SharedData;
import io.wireshift.internal.text.ValueJson;
import io.wireshift.internal.value.Values;
import io.wireshift.spi.SchemaText;
import io.wireshift.spi.model.ListType;
import io.wireshift.spi.model.MapType;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.SimpleType;
import io.wireshift.spi.model.Type;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SharedVectorsTest {
    private static final String FOLDER = "conformance/thrift/";

    @Test
    void everyVectorIsReadAndWrittenInBothProtocols() {
        Map<String, Map<String, Codec>> codecs = new HashMap<>();
        Map<String, Schema> schemas = new HashMap<>();
        List<String> lines = SharedData.lines(FOLDER + "cases.jsonl");
        for (String line : lines) {
            Value vector = ValueJson.parse(line);
            String name = vector.get("name").as(String.class);
            String file = vector.get("schema").elements().get(0).as(String.class);
            String type = vector.get("type").as(String.class);
            Schema schema = schemas.computeIfAbsent(
                    file + type, unused -> Schema.load(List.of(SharedData.path(FOLDER + file)), List.of(), type));
            Value value = Values.reinterpret(schema.type(), schema.type(), typed(schema.type(), vector.get("value")));
            for (String from : Codec.FORMATS) {
                String hex = vector.get("encodings").get(from).as(String.class);
                for (String to : Codec.FORMATS) {
                    String expected = vector.get("encodings").get(to).as(String.class);
                    Codec codec = codecs.computeIfAbsent(file + type, unused -> new HashMap<>())
                            .computeIfAbsent(from + to, unused -> new Codec(schema, from, to));
                    assertThat(codec.read(hex)).as(name).isEqualTo(value);
                    assertThat(codec.write(value)).as(name).isEqualTo(expected);
                    assertThat(codec.transcode(hex)).as(name).isEqualTo(expected);
                }
            }
        }
        assertThat(lines).hasSizeGreaterThanOrEqualTo(59);
    }

    @Test
    void parquetFootersOfOtherWritersHoldTheirVectorsValues() throws IOException {
        Schema schema =
                Schema.load(List.of(SharedData.path(FOLDER + "schemas/parquet.thrift")), List.of(), "FileMetaData");
        Codec codec = new Codec(schema, "thrift-compact", "thrift-compact");
        List<Value> vectors = SharedData.lines(FOLDER + "cases.jsonl").stream()
                .filter(line -> line.contains("\"parquet-footer-"))
                .map(ValueJson::parse)
                .toList();
        for (Value vector : vectors) {
            String name = vector.get("name").as(String.class).substring("parquet-footer-".length());
            byte[] footer = Files.readAllBytes(SharedData.path(FOLDER + "parquet-footers/" + name + ".footer"));

            assertThat(codec.read(HexFormat.of().formatHex(footer)))
                    .as(name)
                    .isEqualTo(codec.read(
                            vector.get("encodings").get("thrift-compact").as(String.class)));
        }
        assertThat(vectors).hasSize(11);
    }

    @Test
    void everyStructOfEverySchemaLoads() throws IOException {
        int structs = 0;
        try (Stream<Path> tree = Files.walk(SharedData.path(FOLDER + "schemas"))) {
            for (Path file : tree.filter(Files::isRegularFile).toList()) {
                ThriftLanguage language = new ThriftLanguage();
                SchemaText text = language.load(List.of(file), List.of(), null);
                List<String> names = Pattern.compile("(?m)^ *(?:struct|union|exception)\\s+(\\w+)")
                        .matcher(text.text())
                        .results()
                        .map(found -> found.group(1))
                        .toList();
                // One file has only a service, over the structs of the files that it includes.
                Schema first = Schema.of(language.parse(text, names.isEmpty() ? "jaeger.Batch" : names.get(0)));
                assertThat(first.parsed().declarations().stream()
                                .filter(RecordType.class::isInstance)
                                .map(type -> type.declaration().name()))
                        .as(file.toString())
                        .isEqualTo(names);
                structs += names.size();
            }
        }
        assertThat(structs).isGreaterThanOrEqualTo(188);
    }

    /** Turns the vectors' notation for maps into values. */
    private static Value typed(Type type, Value json) {
        Map<Value, Value> entries = new LinkedHashMap<>();
        if (type instanceof ListType list) {
            return Value.of(json.elements().stream()
                    .map(each -> typed(list.element(), each))
                    .toList());
        } else if (type instanceof RecordType record) {
            json.entries()
                    .forEach((name, value) -> entries.put(
                            name,
                            typed(
                                    record.fields()
                                            .get(Constraints.indexOf(record, name.as(String.class)))
                                            .type(),
                                    value)));
        } else if (type instanceof MapType map && json.kind() == Value.Kind.LIST) {
            json.elements()
                    .forEach(pair -> entries.put(
                            typed(map.key(), pair.elements().get(0)),
                            typed(map.value(), pair.elements().get(1))));
        } else if (type instanceof MapType map) {
            json.entries()
                    .forEach((key, value) -> entries.put(
                            map.key() == SimpleType.FLOAT64 ? Value.of(Double.valueOf(key.as(String.class))) : key,
                            typed(map.value(), value)));
        } else {
            return json;
        }
        return Value.of(entries);
    }
}
