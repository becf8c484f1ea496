package io.wireshift.conformance.items;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.wireshift.BadRecordException;
import io.wireshift.Limits;
import io.wireshift.Schema;
import io.wireshift.Transcoder;
import io.wireshift.internal.derive.TypeNotation;
import io.wireshift.internal.engine.Plugins;
import io.wireshift.spi.Format;
import io.wireshift.spi.SchemaLanguage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;

/** Short ways to read records in the tests of a format. */
final class Records {
    private Records() {}

    static byte[] hex(String text) {
        return HexFormat.of().parseHex(text);
    }

    /** Parses a JSON Schema that is written with single quotes. */
    static Schema schema(String text) {
        return Schema.parse("json-schema", text.replace('\'', '"'));
    }

    /** Returns the schema of one scalar, such as {@code decimal(5,2)}. */
    static Schema scalar(String type) {
        SchemaLanguage language = Plugins.language("json-schema");
        return Schema.of(language.parse(
                language.derive(new SchemaLanguage.Derivation(TypeNotation.parse(type), "Scalar", List.of(), Map.of())),
                null));
    }

    /** Infers the schema of records. */
    static Schema inferred(String format, byte[]... records) {
        Format.Inference inference =
                Plugins.format(format).inference(Limits.DEFAULT).orElseThrow();
        for (byte[] record : records) {
            inference.add(record, 0, record.length);
        }
        return Schema.parse(
                Plugins.format(format).language(), inference.schema("Record").text());
    }

    static String toJson(String format, Schema schema, byte[] record) {
        return new String(
                Transcoder.builder().from(format, schema).to("json").build().transcode(record), UTF_8);
    }

    /** Cuts and changes a record of a self-describing format in seeded ways. Each is read or refused, typed and untyped. */
    static void damage(String format, byte[] sound) {
        Format.Inference inference =
                Plugins.format(format).inference(Limits.DEFAULT).orElseThrow();
        List<Consumer<byte[]>> readers = new ArrayList<>(List.of(record -> inference.add(record, 0, record.length)));
        for (Schema schema : List.of(inferred(format, sound), schema("{}"))) {
            readers.add(Transcoder.builder().from(format, schema).to("json").build()::transcode);
        }
        Random random = new Random(1);
        int refusals = 0;
        for (int i = 0; i < Integer.getInteger("wireshift.damages", 2000); i++) {
            byte[] damaged = Arrays.copyOf(sound, i % 4 == 0 ? 1 + random.nextInt(sound.length) : sound.length);
            for (int left = i % 4; left > 0; left--) {
                damaged[random.nextInt(damaged.length)] =
                        random.nextBoolean() ? (byte) random.nextInt() : sound[random.nextInt(sound.length)];
            }
            for (Consumer<byte[]> reader : readers) {
                try {
                    reader.accept(damaged);
                } catch (BadRecordException e) {
                    assertTrue(e.offset() <= damaged.length, e.getMessage());
                    refusals++;
                }
            }
        }
        assertTrue(refusals > 1000, "too little was refused");
        Schema.parse(
                Plugins.format(format).language(), inference.schema("Record").text());
    }
}
