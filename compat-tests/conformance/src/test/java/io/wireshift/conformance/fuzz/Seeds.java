package io.wireshift.conformance.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.wireshift.Schema;
import io.wireshift.Transcoder;
import io.wireshift.Validation;
import io.wireshift.internal.engine.Plugins;
import io.wireshift.internal.testing.SharedData;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Where seeds come from: the resources under {@code fuzz}, and the outside test data where it is present. */
final class Seeds {
    /** The longest input. */
    static final int MOST_BYTES = 4096;

    private static final Path SHARED = SharedData.checkout().resolveSibling("shared");

    private Seeds() {}

    /** A type of the outside data. */
    record Origin(List<Path> files, Path root, String type) {
        Schema load() {
            return Schema.load(files, List.of(root), type);
        }
    }

    static Optional<String> resource(String name) {
        try (InputStream in = Seeds.class.getResourceAsStream("/fuzz/" + name)) {
            return in == null ? Optional.empty() : Optional.of(new String(in.readAllBytes(), UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns the schema that uses most of a language, if one was written for it. */
    static Optional<Schema> rich(String language) {
        return resource("rich." + Plugins.language(language).extensions().get(0))
                .map(text -> Schema.parse(language, text));
    }

    /** Starts a transcoder that checks no constraints, since generated values ignore them. */
    static Transcoder.Builder from(String format, Schema schema) {
        return Transcoder.builder().from(format, schema).validation(Validation.NONE);
    }

    /** Puts before an input the byte that chooses how it is read. */
    static byte[] choosing(int choice, byte[] input) {
        return ByteBuffer.allocate(1 + input.length)
                .put((byte) choice)
                .put(input)
                .array();
    }

    /** Returns the small outside files that have one of some extensions. */
    static List<byte[]> sharedFiles(Collection<String> extensions) throws IOException {
        List<byte[]> contents = new ArrayList<>();
        for (Path file : shared()) {
            if (extensions.stream().anyMatch(extension -> file.toString().endsWith("." + extension))
                    && Files.size(file) <= MOST_BYTES) {
                contents.add(Files.readAllBytes(file));
            }
        }
        return contents;
    }

    /** Returns the outside vectors of a format, for the types whose vectors use the most different bytes. */
    static List<Map.Entry<Origin, List<byte[]>>> vectors(String format, int types) {
        Map<Origin, List<byte[]>> found = new LinkedHashMap<>();
        ObjectMapper json = new ObjectMapper();
        for (Path file :
                shared().stream().filter(path -> path.endsWith("cases.jsonl")).toList()) {
            for (String line : SharedData.lines(SHARED.relativize(file).toString())) {
                if (line.contains('"' + format + "\":\"")) {
                    try {
                        addVector(json.readTree(line), format, file, found);
                    } catch (IOException e) {
                        throw new UncheckedIOException(e);
                    }
                }
            }
        }
        return found.entrySet().stream()
                .sorted(Comparator.comparing(entry -> -variety(entry.getValue())))
                .limit(types)
                .toList();
    }

    private static void addVector(JsonNode vector, String format, Path list, Map<Origin, List<byte[]>> found) {
        String hex = vector.path("encodings").path(format).asText();
        if (!hex.isEmpty() && hex.length() < 2 * MOST_BYTES) {
            List<Path> files = new ArrayList<>();
            vector.get("schema").forEach(name -> files.add(list.resolveSibling(name.asText())));
            Origin origin = new Origin(
                    files, list.resolveSibling("schemas"), vector.path("type").textValue());
            found.computeIfAbsent(origin, absent -> new ArrayList<>())
                    .add(HexFormat.of().parseHex(hex));
        }
    }

    private static long variety(List<byte[]> records) {
        return records.stream()
                .flatMapToInt(record -> IntStream.range(0, record.length).map(i -> record[i]))
                .distinct()
                .count();
    }

    private static List<Path> shared() {
        try (Stream<Path> files =
                Files.exists(SHARED) ? Files.walk(SHARED, FileVisitOption.FOLLOW_LINKS) : Stream.empty()) {
            return files.filter(Files::isRegularFile).sorted().toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
