package io.wireshift.asn1.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.wireshift.BadRecordException;
import io.wireshift.Schema;
import io.wireshift.Transcoder;
import io.wireshift.Value;
import io.wireshift.WireshiftException;
import io.wireshift.internal.testing.SharedData;
import io.wireshift.internal.text.ValueJson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The shared corpus, compared as its README says. */
class VectorsTest {
    private static final HexFormat HEX = HexFormat.of();
    private static final Map<List<Value>, Schema> LOADED = new HashMap<>();
    private static final Map<List<Object>, Transcoder> BUILT = new HashMap<>();
    private static final List<String> BINARY = List.of("ber", "der", "per", "uper", "oer");

    /** Where the tools that made a vector agree against X.691: the bytes that the standard gives, by case and format. */
    private static final Map<String, Map<String, String>> BY_THE_STANDARD = Map.of(
            // No padding comes before an empty string (11.9.3.3).
            "Bits/Aligned/2", Map.of("per", "000080000088"),
            "Octets/Aligned/2", Map.of("per", "c00080ffffff90"),

            // A SET is the SEQUENCE of its sorted components, presence bits and all (21).
            "Sets/WithOptionals/1", Map.of("per", "7c", "uper", "7c"),
            "Sets/WithOptionals/2", Map.of("per", "88", "uper", "88"));

    private record Case(Value line) {
        String text(String member) {
            return requireNonNull(line.get(member)).as(String.class);
        }

        Schema schema() {
            List<Value> files = requireNonNull(line.get("schema")).elements();
            return LOADED.computeIfAbsent(
                    List.of(Value.of(files), Value.of(text("type"))),
                    unused -> Schema.load(
                            files.stream()
                                    .map(file -> SharedData.path("conformance/asn1/" + file.as(String.class)))
                                    .toList(),
                            List.of(),
                            text("type")));
        }

        byte[] jer() {
            return requireNonNull(line.get("value")).toString().getBytes(UTF_8);
        }

        Map<String, byte[]> encodings() {
            Map<String, byte[]> encodings = new LinkedHashMap<>();
            Objects.requireNonNullElse(line.get("encodings"), Value.of(Map.of()))
                    .entries()
                    .forEach((format, hex) ->
                            encodings.put(format.as(String.class), HEX.parseHex(hex.as(String.class))));
            BY_THE_STANDARD
                    .getOrDefault(text("name"), Map.of())
                    .forEach((format, hex) -> encodings.put(format, HEX.parseHex(hex)));
            return encodings;
        }
    }

    private static void each(String file, int count, BiConsumer<Case, Schema> check) {
        List<String> failures = new ArrayList<>();
        List<String> lines = SharedData.lines("conformance/asn1/" + file);
        for (String line : lines) {
            Case vector = new Case(ValueJson.parse(line));
            try {
                check.accept(vector, vector.schema());
            } catch (AssertionError | WireshiftException e) {
                failures.add(vector.text("name") + ": "
                        + String.format("%.300s", String.valueOf(e.getMessage()).replaceAll("\\s+", " ")));
            }
        }
        assertThat(lines).hasSizeGreaterThanOrEqualTo(count);
        assertThat(String.join("\n", failures)).isEmpty();
    }

    private static Transcoder between(String from, String to, Schema schema) {
        return BUILT.computeIfAbsent(
                List.of(from, to, schema),
                unused -> Transcoder.builder().from(from, schema).to(to).build());
    }

    /** DER gives each value one form, with its sets in order. */
    private static String canonical(String format, byte[] record, Schema schema) {
        return HEX.formatHex(between(format, "ber", schema).transcode(record));
    }

    @Test
    void everyModuleLoads() throws IOException {
        try (Stream<Path> modules = Files.list(SharedData.path("conformance/asn1/modules"))) {
            assertThat(modules)
                    .hasSizeGreaterThan(70)
                    .allSatisfy(
                            module -> assertThat(Schema.load(module).language()).isEqualTo("asn1"));
        }
    }

    @Test
    void eachValueHasItsEncodingsAndComesBack() {
        each("cases.jsonl", 479, (vector, schema) -> {
            Value value = between("jer", "jer", schema).read(vector.jer());
            vector.encodings().forEach((format, bytes) -> {
                byte[] written = between("jer", format, schema).transcode(vector.jer());
                if (format.equals("xer")) {
                    assertThat(xml(written)).as(format).isEqualTo(xml(bytes));
                } else {
                    assertThat(HEX.formatHex(written)).as(format).isEqualTo(HEX.formatHex(bytes));
                }
                if (format.equals("der")) {
                    assertThat(canonical(format, bytes, schema)).isEqualTo(HEX.formatHex(bytes));
                } else if (!between(format, format, schema).read(bytes).equals(value)) {
                    assertThat(vector.text("name"))
                            .as(format + " reads the value, or its set in another order")
                            .startsWith("Sets/");
                    assertThat(canonical(format, bytes, schema)).isEqualTo(canonical("jer", vector.jer(), schema));
                }
            });
            for (String format : List.of("per", "uper", "oer", "xer", "jer")) {
                assertThat(between(format, format, schema)
                                .read(between("jer", format, schema).transcode(vector.jer())))
                        .as("through " + format)
                        .isEqualTo(value);
            }
            holds(
                    ValueJson.parse(new String(between("jer", "jer", schema).transcode(vector.jer()), UTF_8)),
                    requireNonNull(vector.line().get("value")));
        });
    }

    /** Our JER may add the components that have their default. */
    private static void holds(Value ours, Value theirs) {
        if (theirs.kind() == Value.Kind.MAP && ours.kind() == Value.Kind.MAP) {
            theirs.entries()
                    .forEach((name, member) ->
                            holds(requireNonNull(ours.entries().get(name)), member));
        } else if (theirs.kind() == Value.Kind.LIST) {
            assertThat(ours.elements()).hasSameSizeAs(theirs.elements());
            IntStream.range(0, theirs.elements().size())
                    .forEach(
                            i -> holds(ours.elements().get(i), theirs.elements().get(i)));
        } else if (theirs.kind() == Value.Kind.STRING && theirs.as(String.class).matches("\\p{XDigit}*")) {
            assertThat(ours.toString()).isEqualToIgnoringCase(theirs.toString());
        } else {
            assertThat(ours).isEqualTo(theirs);
        }
    }

    private static String xml(byte[] document) {
        return new String(document, UTF_8)
                .replaceAll(">\\s+<", "><")
                .replace(" />", "/>")
                .replaceAll("<([\\w-]+)></\\1>", "<$1/>")
                .strip();
    }

    @Test
    void otherSendersFormsDecodeAndExtensionsAreKept() {
        each(
                "decode-only.jsonl",
                27,
                (vector, schema) -> vector.encodings().forEach((format, bytes) -> {
                    byte[] jer = Transcoder.builder()
                            .from(format, schema)
                            .to("jer")
                            .allowAllLoss()
                            .build()
                            .transcode(bytes);
                    assertThat(canonical("jer", jer, schema))
                            .as(format)
                            .isEqualTo(canonical("jer", vector.jer(), schema));
                    if (vector.text("note").contains("unknown extension") && BINARY.contains(format)) {
                        assertThat(between(format, format, schema).transcode(bytes))
                                .as(format)
                                .isEqualTo(bytes);
                        assertThatThrownBy(() -> between(format, "jer", schema).transcode(bytes))
                                .hasMessageContaining("does not declare");
                    }
                }));
    }

    @Test
    void invalidValuesAndEncodingsAreRefused() {
        each("invalid.jsonl", 60, (vector, schema) -> {
            vector.encodings()
                    .forEach((format, bytes) -> assertThatThrownBy(
                                    () -> between(format, "jer", schema).transcode(bytes), format)
                            .isInstanceOf(BadRecordException.class));
            for (String format : vector.line().get("value") == null ? List.<String>of() : BINARY) {
                assertThatThrownBy(() -> between("jer", format, schema).transcode(vector.jer()), format)
                        .isInstanceOf(BadRecordException.class);
            }
        });
    }
}
