package io.wireshift.conformance.fuzz;

import io.wireshift.Limits;
import io.wireshift.cli.internal.records.Framing;
import io.wireshift.cli.internal.records.RecordInput;
import io.wireshift.cli.internal.records.RecordOutput;
import io.wireshift.conformance.Samples;
import io.wireshift.internal.engine.Plugins;
import io.wireshift.spi.Format;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The command line's cutting of a file into records. The first byte chooses the framing. */
final class StreamTarget implements Target {
    /** Small enough for an input to pass it. */
    private static final Limits LIMITS = new Limits(1000, 200, 1000, 100);

    private final Map<Framing, Format> examples = new LinkedHashMap<>();
    private final List<Framing> framings;

    StreamTarget() {
        for (Format format : Plugins.formats()) {
            for (int options = 0; options < 4 && format.isWritable(); options++) {
                examples.putIfAbsent(Framing.of(format, options % 2 == 1 && !format.isText(), options > 1), format);
            }
            if (format.isWritable()) {
                examples.putIfAbsent(Framing.of(format, false, false).inSequence(true, format), format);
            }
        }
        framings = List.copyOf(examples.keySet());
    }

    @Override
    public List<byte[]> seeds() {
        List<byte[]> seeds = new ArrayList<>();
        examples.forEach((framing, format) -> {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            try (RecordOutput out = RecordOutput.standard(bytes, framing)) {
                Samples.records(
                                Seeds.from(format.name(), Samples.schema(1, true))
                                        .build(),
                                9)
                        .stream()
                        .limit(framing.single() ? 1 : 3)
                        .forEach(out::write);
                out.finish();
            }
            int choice = framings.indexOf(framing);
            String text = bytes.toString(StandardCharsets.UTF_8);
            seeds.add(Seeds.choosing(choice, bytes.toByteArray()));
            seeds.add(Seeds.choosing(choice, text.getBytes(StandardCharsets.UTF_16)));
            seeds.add(Seeds.choosing(
                    choice, ("[" + text.strip().replace("\n", ",\r\n") + "]").getBytes(StandardCharsets.UTF_8)));
        });
        return seeds;
    }

    @Override
    public void read(byte[] input) {
        if (input.length > 0) {
            Framing framing = framings.get((input[0] & 0xff) % framings.size());
            if (!cut(input, framing, input.length).equals(cut(input, framing, 3))) {
                throw new AssertionError("a pipe and a file give different records: " + framing);
            }
        }
    }

    /** Returns the records of a stream that gives a few bytes at a time, with null for each bad one. */
    private static List<ByteBuffer> cut(byte[] input, Framing framing, int step) {
        ByteArrayInputStream stream = new ByteArrayInputStream(input, 1, input.length - 1) {
            @Override
            public synchronized int read(byte[] bytes, int offset, int length) {
                return super.read(bytes, offset, Math.min(length, step));
            }
        };
        List<ByteBuffer> records = new ArrayList<>();
        try (RecordInput in = RecordInput.of("input", stream, framing, LIMITS)) {
            in.forEach(record -> records.add(ByteBuffer.wrap(record.copy())), (position, refusal) -> {
                Verdicts.excuse(refusal);
                records.add(null);
            });
        }
        return records;
    }
}
