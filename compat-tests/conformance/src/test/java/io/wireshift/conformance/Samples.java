package io.wireshift.conformance;

import io.wireshift.BadRecordException;
import io.wireshift.Schema;
import io.wireshift.Transcoder;
import io.wireshift.spi.model.Types;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Generated schemas and records, for the fuzzer to start from. */
public final class Samples {
    private Samples() {}

    public static Schema schema(int seed, boolean flat) {
        RandomModel random = new RandomModel(new Dice(seed));
        return RandomModel.schemaOf(flat ? random.flatRecord() : random.root());
    }

    /** Returns a schema that nests, and is large, as few generated ones are. */
    public static Schema large() {
        return IntStream.range(0, 12)
                .mapToObj(seed -> schema(seed, false))
                .max(Comparator.comparing(schema -> schema.text().length()))
                .orElseThrow();
    }

    /** Returns those of some generated values that a transcoder's target can hold, as it writes them. */
    public static List<byte[]> records(Transcoder writer, int tries) {
        List<byte[]> records = new ArrayList<>();
        for (int seed = 0; seed < tries; seed++) {
            try {
                records.add(writer.write(new RandomModel(new Dice(seed))
                        .value(Types.plain(writer.targetSchema().type()), 1 + seed % 3)));
            } catch (BadRecordException doesNotFit) {
                // A generated value may be out of a range, or be one that the format has no way to write.
            }
        }
        return records;
    }
}
