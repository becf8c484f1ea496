package io.wireshift.internal.payloads;

import static java.util.Objects.requireNonNull;

import io.wireshift.BadRecordException;
import io.wireshift.SchemaException;
import io.wireshift.Validation;
import io.wireshift.internal.constraints.Checker;
import io.wireshift.internal.engine.Checking;
import io.wireshift.internal.engine.Side;
import io.wireshift.internal.plan.Containers;
import io.wireshift.internal.plan.Payload;
import io.wireshift.spi.Format;
import io.wireshift.spi.Place;
import io.wireshift.spi.model.Carried;
import io.wireshift.spi.model.Field;
import io.wireshift.spi.model.ListType;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.model.Types;
import io.wireshift.spi.row.Conversion;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Input;
import io.wireshift.spi.row.Output;
import io.wireshift.spi.row.Reader;
import io.wireshift.spi.row.Row;
import io.wireshift.spi.row.Steps;
import io.wireshift.spi.row.Writer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Builds the conversion that goes to each payload in a row, and either decodes or encodes it in place. */
final class PayloadPass {
    /** A payload's own payloads are done before it starts to write, so one buffer serves every depth. */
    private static final ThreadLocal<Output> BUFFER = ThreadLocal.withInitial(Output::new);

    private final Expansion expansion;
    private final Steps steps;
    private final Checking checking;
    private final boolean reading;
    private final Map<Place, List<Conversion>> records = new HashMap<>();

    PayloadPass(Expansion expansion, Steps steps, Checking checking, boolean reading) {
        this.expansion = expansion;
        this.steps = steps;
        this.checking = checking;
        this.reading = reading;
    }

    /** Returns the pass over a type of the envelope, which stands in a field that has the given payload. */
    Conversion of(Type type, @Nullable Payload payload, Place place) {
        if (!expansion.changes(type, payload)) {
            return Conversion.IDENTITY;
        }
        List<Type> parts = Types.parts(type);
        return switch (type.kind()) {
            case CARRIED -> {
                Carried carried = (Carried) type;
                Conversion inside = of(type.logical(), payload, place);
                yield reading ? wrappers(carried).then(carried.lift()).then(inside) : inside.then(carried.lower());
            }
            case NULLABLE -> Containers.boxed(of(parts.get(0), payload, place));
            case LIST -> Containers.elements(of(parts.get(0), payload, place.element()));
            case MAP ->
                Containers.entries(
                        parts.get(0),
                        of(parts.get(0), null, place.exact()),
                        of(parts.get(1), payload, place.element()));
            case UNION -> {
                List<Conversion> branches =
                        parts.stream().map(part -> of(part, payload, place)).toList();
                yield (row, union) -> row.pair(
                        row.first(union), branches.get((int) row.first(union)).apply(row, row.second(union)));
            }
            case RECORD -> record((RecordType) type, place);
            default -> message(expansion.side(requireNonNull(payload)), place);
        };
    }

    /** Lifting drops a wrapper, and would drop its unknown fields unnoticed. */
    private static Conversion wrappers(Carried type) {
        Conversion check = (row, record) -> {
            if (row.unknown((int) record) != 0) {
                throw Faults.loss("the wrapper of a payload has a field that the schema does not declare");
            }
            return record;
        };
        if (type.wire() instanceof ListType list && list.element() instanceof RecordType) {
            return Containers.elements(check);
        }
        return type.wire() instanceof RecordType && !(type.logical() instanceof RecordType)
                ? check
                : Conversion.IDENTITY;
    }

    private Conversion record(RecordType record, Place outside) {
        Place place = outside.enter(expansion.expanded(record));
        List<Conversion> known = records.get(place);
        // In a recursive type the list is still being filled.
        List<Conversion> fields = known == null ? new ArrayList<>() : known;
        if (known == null) {
            records.put(place, fields);
            for (int i = 0; i < record.fields().size(); i++) {
                Field field = record.fields().get(i);
                Payload payload = expansion.payload(record, field);
                Conversion inside = of(field.slotType(), payload, place.field(field.name()));
                Conversion check = payload == null ? Conversion.IDENTITY : checkBytes(record, field);
                if (!inside.isIdentity()) {
                    Conversion value = reading ? check.then(inside) : inside.then(check);
                    fields.add(
                            Expansion.isAbsentWhenEmpty(field, payload)
                                    ? absentWhenEmpty(i, new InField(i, field.name(), value), check)
                                    : new InField(i, field.name(), value));
                }
            }
        }
        return (row, value) -> {
            for (int i = 0; i < fields.size(); i++) {
                fields.get(i).apply(row, value);
            }
            return value;
        };
    }

    private Conversion absentWhenEmpty(int slot, Conversion field, Conversion check) {
        return (row, record) -> {
            if (reading && Row.length(row.get((int) record, slot)) == 0) {
                check.apply(row, 0);
                row.clear((int) record, slot);
            } else if (!reading && !row.has((int) record, slot)) {
                row.put((int) record, slot, check.apply(row, 0));
            } else {
                field.apply(row, record);
            }
            return record;
        };
    }

    /** What the envelope's schema demands of the bytes, such as a size, can be checked only while they are bytes. */
    private Conversion checkBytes(RecordType record, Field field) {
        boolean checks =
                checking.mode() != Validation.NONE && checking.mode() != (reading ? Validation.WRITE : Validation.READ);
        Checker checker = checks && !field.constraint().isAnything()
                ? Checker.of(
                        field.slotType(),
                        field.constraint(),
                        record.declaration().simpleName() + "." + field.name(),
                        all -> (row, from, to) -> all.forEach(step -> step.apply(row, from, to)))
                : null;
        if (checker == null) {
            return Conversion.IDENTITY;
        }
        return (row, value) -> {
            checking.pass(checker, row, value);
            return value;
        };
    }

    private Conversion message(Side side, Place place) {
        Format.Context context = side.context(expansion.rowType(side), steps, place);
        if (!reading && !side.format().isWritable()) {
            throw new SchemaException(
                    "a payload cannot be written in " + side.format().name() + ", which is only read");
        }
        return reading
                ? new Decode(side.format().reader(context))
                : new Encode(side.format().writer(context));
    }

    private record InField(int slot, String name, Conversion value) implements Conversion {
        @Override
        public long apply(Row row, long record) {
            try {
                if (row.has((int) record, slot)) {
                    row.set((int) record, slot, value.apply(row, row.get((int) record, slot)));
                }
            } catch (BadRecordException e) {
                throw e.inField(name);
            }
            return record;
        }
    }

    /** Offsets in its faults count from the start of the payload. */
    private record Decode(Reader reader) implements Conversion {
        @Override
        public long apply(Row row, long bytes) {
            Input in = new Input().reset(row, bytes);
            try {
                long value = reader.read(in, row);
                if (in.remaining() > 0) {
                    throw in.malformed("expected the end of the payload but found " + in.remaining() + " more bytes");
                }
                return value;
            } catch (BadRecordException e) {
                throw in.locate(e);
            }
        }
    }

    private record Encode(Writer writer) implements Conversion {
        @Override
        public long apply(Row row, long value) {
            Output out = BUFFER.get();
            out.reset(row.limits());
            writer.write(row, value, out);
            int start = row.scratch().position();
            row.scratch().writeBytes(out.array(), 0, out.position());
            out.reset(row.limits());
            return row.scratchSince(start);
        }
    }
}
