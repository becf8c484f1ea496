package io.wireshift.contracts;

import io.wireshift.BadRecordException;
import io.wireshift.Value;
import io.wireshift.internal.text.ValueJson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The records that users keep of each version: a file of JSON lines, which is a stored format. The first line has its
 * version and the records' format, and each other one a record's bytes and what they mean.
 *
 * @param frozen a missing file is a fault, since one that is written here would not be kept
 */
record GoldenRecords(Path folder, boolean frozen) {
    private static final int RECORDS = 12;

    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    private record Entry(byte[] bytes, Value value) {}

    /** Returns the bytes of a version's records. */
    List<byte[]> of(Edition edition) {
        return entries(edition).stream().map(Entry::bytes).toList();
    }

    /** Fails if a version no longer reads its records as it did, as when its file was edited in place. */
    void checkOwn(Edition edition) {
        for (Entry entry : entries(edition)) {
            String problem;
            try {
                Value seen = plain(edition.party().read(entry.bytes()));
                problem = seen.equals(entry.value()) ? null : "reads " + seen;
            } catch (BadRecordException e) {
                problem = "fails: " + e.getMessage();
            }
            if (problem != null) {
                throw new AssertionError(file(edition) + " has " + entry.value() + ", but " + edition.name() + " now "
                        + problem + ". Put a change in a new version; if this one was never used, delete that file.");
            }
        }
    }

    private static Value plain(Value value) {
        return ValueJson.parse(value.toString());
    }

    private Path file(Edition edition) {
        return folder.resolve(edition.name() + ".jsonl");
    }

    private static String header(Edition edition) {
        return "{\"wireshiftGolden\":1,\"format\":\"" + edition.party().format().name() + "\"}";
    }

    private List<Entry> entries(Edition edition) {
        Path file = file(edition);
        try {
            if (Files.notExists(file)) {
                create(edition, file);
            }
            List<String> lines =
                    Files.readString(file).replace("\ufeff", "").lines().toList();
            if (lines.isEmpty() || !lines.get(0).strip().equals(header(edition))) {
                throw new AssertionError(
                        file + ":1: expected " + header(edition) + "; it is of another format or release");
            }
            List<Entry> entries = IntStream.range(1, lines.size())
                    .filter(i -> !lines.get(i).isBlank())
                    .mapToObj(i -> entry(lines.get(i), file + ":" + (i + 1)))
                    .toList();
            if (entries.isEmpty()) {
                throw new AssertionError(file + ": has no records; restore it, or delete it to have it written again");
            }
            return entries;
        } catch (IOException e) {
            throw new AssertionError(file + ": cannot be read or written: " + e, e);
        }
    }

    private static Entry entry(String line, String where) {
        try {
            Value parsed = ValueJson.parse(line);
            Value hex = parsed.get("hex");
            Value value = parsed.get("value");
            if (hex != null && value != null) {
                return new Entry(HexFormat.of().parseHex(hex.as(String.class)), value);
            }
            throw new IllegalArgumentException("a member is missing");
        } catch (BadRecordException | IllegalArgumentException | IllegalStateException e) {
            throw new AssertionError(where + ": expected an object with \"hex\" and \"value\": " + e.getMessage(), e);
        }
    }

    private void create(Edition edition, Path file) throws IOException {
        if (frozen) {
            throw new AssertionError(file + " is missing. Run this test outside CI, which writes it, and commit it.");
        }
        StringBuilder text = new StringBuilder(header(edition)).append('\n');
        edition.records().stream()
                .limit(RECORDS)
                .forEach(value -> text.append("{\"hex\":\"" + HexFormat.of().formatHex(edition.write(value))
                        + "\",\"value\":" + value + "}\n"));
        Files.createDirectories(folder);
        Files.writeString(file, text);
    }
}
