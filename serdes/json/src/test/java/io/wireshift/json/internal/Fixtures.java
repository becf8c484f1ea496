package io.wireshift.json.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.cfg.JsonNodeFeature;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import io.wireshift.BadRecordException;
import io.wireshift.Limits;
import io.wireshift.Schema;
import io.wireshift.Transcoder;
import io.wireshift.internal.engine.Execution;
import io.wireshift.spi.Format;
import io.wireshift.spi.ParsedSchema;
import io.wireshift.spi.SchemaLanguage;
import io.wireshift.spi.SchemaText;
import io.wireshift.spi.model.Declaration;
import io.wireshift.spi.model.EnumType;
import io.wireshift.spi.model.Field;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.Type;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Models built by hand, short ways to run them, and the judges: Jackson and networknt's validator. */
final class Fixtures {
    static final ObjectMapper JACKSON = new ObjectMapper(JsonFactory.builder()
                    .streamReadConstraints(StreamReadConstraints.builder()
                            .maxNumberLength(Limits.DEFAULT.numberDigits())
                            .build())
                    .build())
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
            .configure(JsonNodeFeature.STRIP_TRAILING_BIGDECIMAL_ZEROES, false);

    private Fixtures() {}

    /** A schema of a language other than JSON Schema. */
    private record Foreign(
            @Override Type declared, @Override SchemaLanguage language) implements ParsedSchema {
        @Override
        public SchemaText text() {
            return new SchemaText("model", declared.toString());
        }

        @Override
        public String name() {
            return "Root";
        }

        @Override
        public Map<String, String> notes() {
            return Map.of();
        }
    }

    private static final class ModelLanguage implements SchemaLanguage {
        @Override
        public String name() {
            return "model";
        }

        @Override
        public String registryType() {
            return "MODEL";
        }

        @Override
        public List<String> extensions() {
            return List.of();
        }

        @Override
        public SchemaText load(List<Path> files, List<Path> importRoots, String typeName) {
            throw new UnsupportedOperationException();
        }

        @Override
        public ParsedSchema parse(SchemaText text, String typeName) {
            throw new UnsupportedOperationException();
        }

        @Override
        public SchemaText derive(Derivation derivation) {
            throw new UnsupportedOperationException();
        }
    }

    static Schema model(Type type) {
        return Schema.of(new Foreign(type, new ModelLanguage()));
    }

    /** Parses a JSON Schema in which single quotes stand for double ones, as they do in all these tests' JSON. */
    static Schema schema(String text) {
        return Schema.parse("json-schema", json(text));
    }

    static String json(String text) {
        return text.replace('\'', '"');
    }

    static RecordType record(String name, Field... fields) {
        return new RecordType(new Declaration("", name), RecordType.Identity.NAME).define(List.of(fields));
    }

    static EnumType symbols(String name, boolean open, String... names) {
        return new EnumType(
                new Declaration("", name),
                IntStream.range(0, names.length)
                        .mapToObj(i -> new EnumType.Symbol(names[i], i))
                        .toList(),
                open,
                open,
                null);
    }

    static Field required(String name, Type type) {
        return new Field(name, type, Field.Presence.REQUIRED);
    }

    static Field optional(String name, Type type) {
        return new Field(name, type, Field.Presence.OPTIONAL);
    }

    static Field implicit(String name, Type type) {
        return new Field(name, type, Field.Presence.IMPLICIT);
    }

    static Transcoder.Builder echoing(Schema schema) {
        return Transcoder.builder().from("json", schema).to("json", schema);
    }

    static String run(Transcoder transcoder, String text) {
        return new String(transcoder.transcode(text.getBytes(UTF_8)), UTF_8);
    }

    /** Reads and writes a text with the interpreter and with generated code, which must agree. */
    static String echo(Schema schema, String text) {
        return echo(() -> echoing(schema), text);
    }

    static String echoWithLoss(Schema schema, String text) {
        return echo(() -> echoing(schema).allowAllLoss(), text);
    }

    private static String echo(Supplier<Transcoder.Builder> echoing, String text) {
        String interpreted = run(Execution.force(echoing.get(), false).build(), json(text));
        assertThat(run(Execution.force(echoing.get(), true).build(), json(text)))
                .isEqualTo(interpreted);
        return interpreted.replace('"', '\'');
    }

    static BadRecordException refusal(Schema schema, String text) {
        BadRecordException fault = catchThrowableOfType(
                BadRecordException.class, () -> run(echoing(schema).build(), json(text)));
        assertThat(fault).as("the refusal of %s", text).isNotNull();
        return fault;
    }

    static boolean isValid(Transcoder transcoder, String text) {
        try {
            return transcoder.validate(text.getBytes(UTF_8)).isEmpty();
        } catch (BadRecordException e) {
            assertThat(e.kind()).as(e.getMessage()).isNotEqualTo(BadRecordException.Kind.LIMIT);
            return false;
        }
    }

    static Schema infer(List<String> records) {
        Format.Inference inference = new JsonFormat().inference(Limits.DEFAULT).orElseThrow();
        for (String record : records) {
            byte[] bytes = record.getBytes(UTF_8);
            inference.add(bytes, 0, bytes.length);
        }
        return Schema.parse("json-schema", inference.schema("Inferred").text());
    }

    static JsonNode tree(String text) {
        try {
            return JACKSON.readTree(text);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    static boolean sameValue(JsonNode a, JsonNode b) {
        return a.equals(
                (x, y) -> x.isNumber() && y.isNumber()
                        ? x.decimalValue().compareTo(y.decimalValue())
                        : x.equals(y) ? 0 : 1,
                b);
    }

    static com.networknt.schema.Schema validator(Schema schema) {
        return SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7).getSchema(tree(schema.text()));
    }

    /** Checks that every record comes back equal, and valid under the schema. */
    static void assertAllReturn(Schema schema, List<String> records, boolean compiled) {
        Transcoder transcoder = Execution.force(echoing(schema), compiled).build();
        com.networknt.schema.Schema validator = validator(schema);
        for (String record : records) {
            JsonNode written = tree(run(transcoder, record));
            assertThat(sameValue(written, tree(record)))
                    .as("%s came back as %s", record, written)
                    .isTrue();
            assertThat(validator.validate(written)).as(record).isEmpty();
        }
    }
}
