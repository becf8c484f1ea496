package io.wireshift.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import io.wireshift.BadRecordException;
import io.wireshift.Finding;
import io.wireshift.Schema;
import io.wireshift.Transcoder;
import io.wireshift.Value;
import io.wireshift.internal.engine.Plugins;
import io.wireshift.spi.Format;
import io.wireshift.spi.model.Type;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Generated values cross every pair of formats and come back equal, or else the plan named the loss beforehand. */
class EveryPairTest {
    private static final int RECORDS = 4;
    private static final List<String> FORMATS = Plugins.formats().stream()
            .filter(Format::isWritable)
            .map(Format::name)
            .sorted()
            .toList();
    private static final Set<List<String>> CROSSED = new HashSet<>();

    /** A round has a schema for each distance between two formats in the list. The first round's schemas are flat. */
    static IntStream seeds() {
        return IntStream.range(
                0, FORMATS.size() * Integer.getInteger("wireshift.rounds", "true".equals(System.getenv("CI")) ? 5 : 2));
    }

    @AfterAll
    static void someValueCrossedEveryPair() {
        assertThat(FORMATS.stream().flatMap(from -> FORMATS.stream().map(to -> List.of(from, to))))
                .allMatch(CROSSED::contains);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aValueComesBackEqualOrThePlanNamedItsLoss(int seed) {
        RandomModel random = new RandomModel(new Dice(seed));
        Type type = seed < FORMATS.size() ? random.flatRecord() : random.root();
        Schema original = RandomModel.schemaOf(type);
        Transcoder json = Transcoder.builder().from("json", original).build();
        List<Value> values =
                Stream.generate(() -> random.value(type, 1)).limit(RECORDS).toList();
        for (int i = 0; i < FORMATS.size(); i++) {
            String from = FORMATS.get(i);
            String to = FORMATS.get((i + seed) % FORMATS.size());
            Transcoder entry =
                    unlessBlocked(Transcoder.builder().from("json", original).to(from));
            Transcoder there = entry == null
                    ? null
                    : unlessBlocked(Transcoder.builder()
                            .from(from, entry.targetSchema())
                            .to(to));
            if (there == null) {
                continue;
            }
            Transcoder back = Transcoder.builder()
                    .from(to, there.targetSchema())
                    .to(from, entry.targetSchema())
                    .build();
            for (Value value : values) {
                byte[] first = unlessNamed(entry, json.write(value));
                byte[] second = first == null ? null : unlessNamed(there, first);
                if (second != null) {
                    assertThat(back.read(second)).as("%s to %s", from, to).isEqualTo(value);
                    assertThat(there.read(back.transcode(second)))
                            .as("%s to %s and back", from, to)
                            .isEqualTo(value);
                    CROSSED.add(List.of(from, to));
                }
            }
        }
    }

    private static Transcoder unlessBlocked(Transcoder.Builder builder) {
        return builder.plan().stream().anyMatch(finding -> finding.kind() == Finding.Kind.BLOCKS)
                ? null
                : builder.build();
    }

    /** A finding names a place by its type and field, and a refusal by the way from the root, so their ends are compared. */
    private static byte[] unlessNamed(Transcoder transcoder, byte[] record) {
        try {
            return transcoder.transcode(record);
        } catch (BadRecordException refusal) {
            assertThat(refusal.kind())
                    .as("%s: %s", transcoder.targetSchema(), refusal)
                    .isEqualTo(BadRecordException.Kind.LOSS);
            assertThat(transcoder.findings())
                    .as("%s: %s", transcoder.targetSchema(), refusal)
                    .anyMatch(finding -> finding.kind() == Finding.Kind.REFUSES
                            && refusal.path()
                                    .contains(finding.path().replace("[]", "").replaceAll(".*\\.", "")));
            return null;
        }
    }
}
