package io.wireshift.asn1.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.wireshift.Schema;
import io.wireshift.Transcoder;
import io.wireshift.spi.SchemaText;
import java.util.HexFormat;
import java.util.List;

/** A module written in a test, with one of its types chosen. */
record Sample(Schema schema) {
    /** Takes assignments under automatic tags; the type of a record is {@code T}. */
    static Sample of(String assignments) {
        return whole("M DEFINITIONS AUTOMATIC TAGS ::= BEGIN\n" + assignments + "\nEND");
    }

    static Sample whole(String text) {
        return new Sample(Schema.of(new Asn1Language().parse(new SchemaText("m.asn", text), "T")));
    }

    Transcoder between(String from, String to) {
        return Transcoder.builder().from(from, schema).to(to).build();
    }

    /** Converts a record: binary ones are hex, and in text an apostrophe stands for a quote. */
    String convert(String from, String to, String record) {
        byte[] bytes = isText(from)
                ? record.replace('\'', '"').getBytes(UTF_8)
                : HexFormat.of().parseHex(record);
        byte[] result = between(from, to).transcode(bytes);
        return isText(to)
                ? new String(result, UTF_8).replace('"', '\'')
                : HexFormat.of().formatHex(result);
    }

    /** Checks that a value, as JER, comes back from every encoding. */
    void keeps(String jer) {
        for (String format : List.of("ber", "der", "per", "uper", "oer", "xer", "jer")) {
            assertThat(convert(format, "jer", convert("jer", format, jer)))
                    .as(format)
                    .isEqualTo(jer);
        }
    }

    private static boolean isText(String format) {
        return format.equals("jer") || format.equals("xer");
    }
}
