package io.wireshift.registry.internal;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;

/** Tells what unframed data seems to be, so that an error can point at the producer that wrote it. */
final class Lookalikes {
    private static final int SAMPLE = 256;
    private static final int GLUE_HEADER = 18;

    /** Each key's characters stand for bytes. */
    private static final List<Map.Entry<String, String>> SIGNATURES = List.of(
            Map.entry("Obj\1", "an Avro container file"),
            Map.entry("\303\1", "Avro's single-object encoding"),
            Map.entry("\254\355", "Java serialization"),
            Map.entry("PAR1", "a Parquet file"),
            Map.entry("\37\213", "gzip-compressed data"),
            Map.entry("\50\265\57\375", "zstd-compressed data"));

    private Lookalikes() {}

    static String describe(byte[] data) {
        int length = Math.min(data.length, SAMPLE);
        String start = new String(data, 0, length, StandardCharsets.ISO_8859_1);
        for (Map.Entry<String, String> signature : SIGNATURES) {
            if (start.startsWith(signature.getKey())) {
                return signature.getValue();
            }
        }
        if (data.length >= GLUE_HEADER && data[0] == 3 && (data[1] == 0 || data[1] == 5)) {
            return "an AWS Glue frame";
        }
        CharBuffer decoded = CharBuffer.allocate(SAMPLE);
        boolean utf8 = !StandardCharsets.UTF_8
                .newDecoder()
                .decode(ByteBuffer.wrap(data, 0, length), decoded, length == data.length)
                .isError();
        String text = decoded.flip().toString().replace("\uFEFF", "").strip();
        if (!utf8 || text.isEmpty() || text.chars().anyMatch(c -> c < ' ' && "\t\r\n".indexOf(c) < 0)) {
            return "bare binary, such as Avro or Protobuf written with no registry";
        }
        return switch (text.charAt(0)) {
            case '{', '[', '"' -> "JSON";
            case '<' -> "XML";
            default -> "text";
        };
    }
}
