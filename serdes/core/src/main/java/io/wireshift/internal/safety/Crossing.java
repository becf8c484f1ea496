package io.wireshift.internal.safety;

import io.wireshift.BadRecordException;
import io.wireshift.Limits;
import io.wireshift.SchemaException;
import io.wireshift.Validation;
import io.wireshift.Value;
import io.wireshift.internal.engine.Checking;
import io.wireshift.internal.engine.Execution;
import io.wireshift.internal.engine.Passage;
import io.wireshift.internal.engine.Route;
import io.wireshift.internal.plan.LossCounts;
import io.wireshift.spi.row.Faults;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Runs a writer's records through a reader. Within a format that is the reader which the format's users run; between
 * formats it is Wireshift's deserializer.
 */
public final class Crossing {
    private static final byte[] NO_PREFIX = {};

    private final Party writer;
    private final Party reader;
    private final Pairing pairing;
    private @Nullable UnaryOperator<byte[]> arrival;

    public Crossing(Party writer, Party reader) {
        this.writer = writer;
        this.reader = reader;
        this.pairing = new Pairing(writer, reader);
    }

    Pairing pairing() {
        return pairing;
    }

    /** Returns what goes wrong with a record; nothing if it arrives intact. It throws if the writer cannot read it either. */
    public List<Harm> harms(byte[] bytes) {
        Value meant = writer.read(bytes);
        List<Harm> harms = new ArrayList<>();
        try {
            byte[] arrived = arrive(bytes);
            reader.violations(arrived).forEach(violation -> harms.add(Harm.of(violation)));
            harms.addAll(0, differences(meant, reader.read(arrived)));
        } catch (BadRecordException e) {
            if (!pairing.sharesFormat() || !reader.format().evolution().isUnknownExtension(e)) {
                harms.add(Harm.of(e));
            }
        }
        return harms;
    }

    /** Returns where a value of the reader's does not mean what one of the writer's did. */
    public List<Harm> differences(Value meant, Value seen) {
        return new Comparison(pairing).of(meant, seen);
    }

    /** Returns the record of the reader's schema that it has in hand. */
    byte[] arrive(byte[] bytes) {
        if (arrival == null) {
            arrival = pairing.sharesFormat()
                    ? reader.format()
                            .evolution()
                            .reader(writer.schema().parsed(), reader.schema().parsed())
                    : planned();
        }
        return arrival.apply(bytes);
    }

    private UnaryOperator<byte[]> planned() {
        Route route = Route.of(writer.side(), reader.side(), false, List.of(), Limits.DEFAULT)
                .with(new Checking(Validation.NONE, false, violations -> {}))
                .projecting();
        try {
            Passage passage = new Passage(route, Execution.TIERED, new LossCounts()).unblocked();
            return bytes -> passage.next().transcode(bytes, 0, bytes.length, NO_PREFIX);
        } catch (SchemaException noPlan) {
            String reason = String.valueOf(noPlan.getMessage()).replace('\n', ' ');
            return bytes -> {
                throw Faults.loss(reason);
            };
        }
    }
}
