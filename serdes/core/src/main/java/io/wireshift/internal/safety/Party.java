package io.wireshift.internal.safety;

import io.wireshift.BadRecordException;
import io.wireshift.Limits;
import io.wireshift.Schema;
import io.wireshift.Validation;
import io.wireshift.Value;
import io.wireshift.Violation;
import io.wireshift.ViolationException;
import io.wireshift.internal.constraints.Constraints;
import io.wireshift.internal.engine.Checking;
import io.wireshift.internal.engine.Pipeline;
import io.wireshift.internal.engine.Route;
import io.wireshift.internal.engine.SchemaWork;
import io.wireshift.internal.engine.Side;
import io.wireshift.internal.plan.LossCounts;
import io.wireshift.spi.Evolution;
import io.wireshift.spi.Format;
import io.wireshift.spi.model.Field;
import io.wireshift.spi.model.RecordType;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One version of a schema in one format, as a writer and as a reader of its own records. It is for one thread. */
public final class Party {
    private static final Checking UNCHECKED = new Checking(Validation.NONE, false, violations -> {});

    private final Side side;
    private final boolean resolves;
    private @Nullable Pipeline writing;
    private @Nullable Pipeline reading;
    private @Nullable Pipeline judging;
    private @Nullable Map<String, RecordType> declared;
    private @Nullable Boolean constrained;
    private final Samples samples = new Samples();

    /** Makes one, with the schema that the format derives if it needs to. */
    public Party(Format format, Schema schema) {
        this(Side.of(format, schema), false);
    }

    private Party(Side side, boolean resolves) {
        this.side = side;
        this.resolves = resolves;
    }

    /** Returns this version as Wireshift's deserializer reads: by a plan from the writer's schema, in whatever format. */
    public Party resolving() {
        return new Party(side, true);
    }

    boolean resolves() {
        return resolves;
    }

    public Format format() {
        return side.format();
    }

    public Schema schema() {
        return side.schema();
    }

    /** Returns the name with which paths start. */
    public String rootName() {
        return side.rootName();
    }

    Side side() {
        return side;
    }

    Samples samples() {
        return samples;
    }

    /** Returns a value's bytes, or null if it is not valid for this version. */
    public byte @Nullable [] write(Value value) {
        if (writing == null) {
            writing = pipeline(Route.of(side, side, false, List.of(), Limits.DEFAULT));
        }
        try {
            byte[] bytes = writing.write(value);
            return violations(bytes).isEmpty() ? bytes : null;
        } catch (BadRecordException notValid) {
            return null;
        }
    }

    /** Reads a record with this schema alone. Unknown fields are passed over, and constraints are not checked. */
    public Value read(byte[] bytes) {
        if (reading == null) {
            reading = pipeline(lenient().with(UNCHECKED).toValues());
        }
        return reading.read(bytes, 0, bytes.length);
    }

    List<Violation> violations(byte[] bytes) {
        if (!isConstrained()) {
            return List.of();
        } else if (judging == null) {
            judging = pipeline(lenient().toVerdicts());
        }
        try {
            judging.validate(bytes, 0, bytes.length);
            return List.of();
        } catch (ViolationException e) {
            return e.violations();
        }
    }

    /** Returns up to {@code count} valid records, made of boundary values. They depend on the schema and the seed alone. */
    public List<Value> records(int count, long seed) {
        Random random = new Random(seed);
        Set<Value> records = new LinkedHashSet<>();
        for (int i = 0; i < count * 8 && records.size() < count; i++) {
            Value value = i == 0
                    ? samples.least(schema().type(), schema().constraint())
                    : samples.random(schema().type(), schema().constraint(), random, 0);
            byte[] bytes = value == null ? null : write(value);
            if (bytes != null) {
                records.add(read(bytes));
            }
        }
        return List.copyOf(records);
    }

    /** Returns what the format knows of a record or a field. One that derivation renamed has no traits here. */
    Map<Evolution.Trait, String> traits(RecordType record, @Nullable Field field) {
        if (declared == null) {
            declared = new HashMap<>();
            for (RecordType each : Constraints.records(schema().parsed().declared())) {
                declared.put(each.declaration().fullName(), each);
            }
        }
        RecordType own = schema().type().equals(schema().parsed().declared())
                ? record
                : declared.get(record.declaration().fullName());
        int index = own == null || field == null ? -1 : Constraints.indexOf(own, field.name());
        if (own == null || (field != null && index < 0)) {
            return Map.of();
        }
        return format().evolution()
                .traits(schema().parsed(), own, index < 0 ? null : own.fields().get(index));
    }

    private boolean isConstrained() {
        if (constrained == null) {
            constrained = schema().parsed().describesMembers()
                    || !schema().constraint().isAnything()
                    || Constraints.records(schema().type()).stream().anyMatch(Constraints::isConstrained);
        }
        return constrained;
    }

    private Route lenient() {
        return Route.of(side, side, true, List.of(), Limits.DEFAULT);
    }

    private Pipeline pipeline(Route route) {
        return SchemaWork.run(schema().name(), () -> new Pipeline(route, false, new LossCounts()));
    }
}
