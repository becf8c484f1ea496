package io.wireshift.contracts;

import static org.assertj.core.api.Assertions.assertThat;

import io.wireshift.evolution.internal.AvroChecker;
import io.wireshift.evolution.internal.Mode;
import io.wireshift.evolution.internal.Release;
import io.wireshift.internal.safety.Direction;
import io.wireshift.internal.safety.Hazard;
import io.wireshift.internal.safety.Witness;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Changes generated schemas at random, and holds each verdict to what the format's reference library does. */
@Tag("slow")
class MutationTest {
    private static final int SCHEMAS = Integer.getInteger("schemas", 250);
    private static final int RECORDS = 30;

    static Stream<Named<Reference>> references() {
        return Stream.of(new AvroReference(), new ProtobufReference(), new ThriftReference(), new JsonReference())
                .map(reference -> Named.of(reference.format(), reference));
    }

    @ParameterizedTest
    @MethodSource("references")
    void safeMeansUnharmedAndEveryWitnessShowsHarm(Reference reference) throws Exception {
        List<String> wrong = new ArrayList<>();
        int safe = 0;
        int crossed = 0;
        int witnesses = 0;
        for (int seed = 0; seed < SCHEMAS; seed++) {
            Random random = new Random(seed * 7919L);
            long shape = random.nextLong();
            Shape older = Shape.generate(shape);
            Shape newer = Shape.generate(shape);
            newer.mutate(random, !reference.format().equals("json"));
            List<Hazard> findings = Changes.check(
                            Mode.FULL,
                            Changes.release(reference.format(), reference.print(older)),
                            Changes.release(reference.format(), reference.print(newer)))
                    .findings();
            for (Direction direction : Direction.values()) {
                Shape writer = direction == Direction.BACKWARD ? older : newer;
                Shape reader = direction == Direction.BACKWARD ? newer : older;
                String what = "\nseed " + seed + "\nwriter " + reference.print(writer) + "\nreader "
                        + reference.print(reader);
                List<Hazard> own = findings.stream()
                        .filter(hazard -> hazard.direction() == direction)
                        .toList();
                for (Hazard hazard : own) {
                    Witness witness = hazard.witness();
                    witnesses++;
                    if (witness == null
                            || !isHarmed(
                                    reference, writer, reader, HexFormat.of().parseHex(witness.hex()))) {
                        wrong.add("no harm in " + hazard + " " + witness + what);
                    }
                }
                safe += own.isEmpty() ? 1 : 0;
                for (int i = 0; i < RECORDS && own.isEmpty(); i++) {
                    byte[] bytes = reference.write(writer, writer.value(random), random);
                    crossed += bytes == null ? 0 : 1;
                    if (bytes != null && isHarmed(reference, writer, reader, bytes)) {
                        wrong.add("said safe, but harms " + HexFormat.of().formatHex(bytes) + what);
                        break;
                    }
                }
            }
        }
        System.out.printf(
                "%s: %d safe verdicts, %d records crossed, %d witnesses, %d wrong%n",
                reference.format(), safe, crossed, witnesses, wrong.size());
        assertThat(wrong.stream().sorted(Comparator.comparing(String::length)).limit(3))
                .isEmpty();
        assertThat(safe).isGreaterThan(SCHEMAS / 2);
        assertThat(crossed).isGreaterThan(safe * RECORDS / 2);
        assertThat(witnesses).isGreaterThan(SCHEMAS / 4);
    }

    @Test
    void theRegistrysVerdictOnAvroIsApacheAvros() {
        AvroReference avro = new AvroReference();
        Set<Boolean> seen = new HashSet<>();
        for (int seed = 0; seed < SCHEMAS; seed++) {
            Random random = new Random(seed * 7919L);
            long shape = random.nextLong();
            Shape changed = Shape.generate(shape);
            changed.mutate(random, true);
            Release older = Changes.release("avro", avro.print(Shape.generate(shape)));
            Release newer = Changes.release("avro", avro.print(changed));
            for (List<Release> pair : List.of(List.of(older, newer), List.of(newer, older))) {
                boolean expected = new AvroChecker()
                        .incompatibilities(pair.get(1).text(), pair.get(0).text())
                        .isEmpty();
                assertThat(Changes.check(Mode.BACKWARD, pair.get(0), pair.get(1))
                                .registryAccepts())
                        .as("seed %d", seed)
                        .isEqualTo(expected);
                seen.add(expected);
            }
        }
        assertThat(seen).hasSize(2);
    }

    /** Throws if the record is not valid for the writer. */
    private static boolean isHarmed(Reference reference, Shape writer, Shape reader, byte[] bytes) throws Exception {
        Map<Integer, Object> meant = reference.read(writer, writer, bytes);
        Map<Integer, Object> seen;
        try {
            seen = reference.read(writer, reader, bytes);
        } catch (Exception refused) {
            return true;
        }
        return !Shape.intact(writer, meant, reader, seen);
    }
}
