package io.wireshift.contracts;

import io.wireshift.BadRecordException;
import io.wireshift.Value;
import io.wireshift.evolution.internal.Mode;
import io.wireshift.evolution.internal.Reports;
import io.wireshift.evolution.internal.Verdict;
import io.wireshift.internal.safety.Crossing;
import io.wireshift.internal.safety.Direction;
import io.wireshift.internal.safety.Harm;
import io.wireshift.internal.safety.Hazard;
import io.wireshift.internal.safety.Waivers;
import io.wireshift.kafka.WireshiftDeserializer;
import io.wireshift.kafka.WireshiftSerializer;
import io.wireshift.spi.Format;
import io.wireshift.spi.model.Field;
import io.wireshift.spi.model.RecordType;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;

/** The tests of one version as the writer and another as the reader.  */
final class Meeting {
    private final Edition older;
    private final Edition newer;
    private final Edition writer;
    private final Edition reader;
    private final Direction direction;
    private final Waivers waivers;
    private final Services services;
    private final Crossing crossing;
    private Verdict.@Nullable Case verdict;

    Meeting(Edition older, Edition newer, Direction direction, Waivers waivers, Services services) {
        this.older = older;
        this.newer = newer;
        this.writer = direction == Direction.BACKWARD ? older : newer;
        this.reader = direction == Direction.BACKWARD ? newer : older;
        this.direction = direction;
        this.waivers = waivers;
        this.services = services;
        this.crossing = new Crossing(writer.party(), reader.party());
    }

    private Verdict.Case verdict() {
        if (verdict == null) {
            verdict = Verdict.of(List.of(older.release(), newer.release()), Mode.FULL, waivers)
                    .cases()
                    .get(0);
        }
        return verdict;
    }

    void checkRules() {
        Mode mode = direction == Direction.BACKWARD ? Mode.BACKWARD : Mode.FORWARD;
        List<Hazard> findings = Verdict.of(List.of(older.release(), newer.release()), mode, waivers)
                .findings();
        if (!findings.isEmpty()) {
            throw new AssertionError(this + " is not safe:\n" + String.join("\n", Reports.describe(findings)));
        }
    }

    /** Each record goes through the reader that the format's users run, and through Wireshift's serializer and deserializer. */
    void checkBoundaryValues() {
        try (WireshiftSerializer<Value> out = services.serializer(writer);
                WireshiftDeserializer<Value> in = services.deserializer(reader)) {
            for (Value value : writer.records()) {
                expectNo(crossing.harms(writer.write(value)), value, "the reader");
                byte[] framed = write(out, writer, value);
                expectNo(
                        harmsOf(() -> crossing.differences(value, read(in, reader, framed))),
                        value,
                        "the deserializer");
            }
        }
    }

    void checkGolden(GoldenRecords golden) {
        for (byte[] record : golden.of(writer)) {
            expectNo(crossing.harms(record), writer.party().read(record), "the reader");
        }
    }

    /** The older version reads a newer record, changes one field and writes it back, and the newer version reads that. */
    void checkRewriting(boolean strict) {
        Format format = older.party().format();
        boolean keeps = format.equals(newer.party().format())
                && format.isRegistryDefault()
                && (format.unknownFields() == Format.UnknownFields.KEPT || format.takesAnySchema());
        Crossing back = new Crossing(older.party(), newer.party());
        Crossing same = new Crossing(newer.party(), newer.party());
        List<Value> donors = older.records();
        try (WireshiftSerializer<Value> newOut = services.serializer(newer);
                WireshiftSerializer<Value> oldOut = services.serializer(older);
                WireshiftDeserializer<Value> oldIn = services.deserializer(older);
                WireshiftDeserializer<Value> newIn = services.deserializer(newer)) {
            byte[] oldFrame = services.prefix(older);
            int turn = 0;
            for (Value value : newer.records()) {
                Value donor = donors.get(turn++ % donors.size());
                // Under the older version's own frame the record is read as its generated code would read it.
                byte[] framed = keeps ? joined(oldFrame, newer.write(value)) : write(newOut, newer, value);
                Supplier<List<Harm>> rewriting = () -> {
                    Value held = read(oldIn, older, framed);
                    String name = changeable(held, donor);
                    Value changed = name == null ? held : held.with(name, donor.get(name));
                    byte[] written = write(oldOut, older, changed);
                    byte[] again = keeps
                            ? joined(
                                    services.prefix(newer),
                                    Arrays.copyOfRange(written, oldFrame.length, written.length))
                            : written;
                    Value seen = read(newIn, newer, again);
                    return keeps || strict
                            ? same.differences(name == null ? value : value.with(name, donor.get(name)), seen)
                            : back.differences(changed, seen);
                };
                expectNo(
                        harmsOf(rewriting),
                        value,
                        "after " + older.name() + " has changed it and written it back, " + newer.name());
            }
        }
    }

    /** Returns a scalar field that both versions have alike, and that can take the donor's value; null if there is none. */
    private @Nullable String changeable(Value held, Value donor) {
        if (!(older.party().schema().type().logical() instanceof RecordType old)
                || !(newer.party().schema().type().logical() instanceof RecordType current)
                || !current.constraint().isAnything()
                || !old.constraint().isAnything()) {
            return null;
        }
        return old.fields().stream()
                .filter(field -> field.type().logical().kind().isScalar() && field.choice() == null)
                .filter(field -> current.fields().stream()
                        .anyMatch(other -> other.toString().equals(field.toString())))
                .map(Field::name)
                .filter(name -> donor.get(name) != null && !Objects.equals(donor.get(name), held.get(name)))
                .findFirst()
                .orElse(null);
    }

    private static byte[] joined(byte[] prefix, byte[] body) {
        return ByteBuffer.allocate(prefix.length + body.length)
                .put(prefix)
                .put(body)
                .array();
    }

    private static byte[] write(WireshiftSerializer<Value> out, Edition as, Value value) {
        return Objects.requireNonNull(
                out.serialize(as.name(), value.withSchema(as.party().schema())));
    }

    private static Value read(WireshiftDeserializer<Value> in, Edition as, byte[] framed) {
        return Objects.requireNonNullElse(in.deserialize(as.name(), framed), Value.NULL);
    }

    private static List<Harm> harmsOf(Supplier<List<Harm>> run) {
        try {
            return run.get();
        } catch (KafkaException e) {
            return List.of(
                    e.getCause() instanceof BadRecordException bad
                            ? Harm.of(bad)
                            : new Harm(Harm.Kind.FAILED, null, "fails: " + e.getMessage()));
        }
    }

    private void expectNo(List<Harm> harms, Value written, String who) {
        for (Harm harm : harms) {
            // A reader that fails without saying where may be failing for what was waived.
            if (verdict().waived().stream()
                    .noneMatch(hazard -> harm.path() == null || harm.isAt(Harm.rootless(hazard.path())))) {
                throw new AssertionError(this + ": given " + written + ", " + who + " " + harm.text());
            }
        }
    }

    @Override
    public String toString() {
        return reader.name() + " reads " + writer.name();
    }
}
