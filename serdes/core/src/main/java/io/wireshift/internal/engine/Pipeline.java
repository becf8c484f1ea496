package io.wireshift.internal.engine;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElseGet;

import io.wireshift.BadRecordException;
import io.wireshift.Finding;
import io.wireshift.Limits;
import io.wireshift.Schema;
import io.wireshift.SchemaException;
import io.wireshift.Value;
import io.wireshift.internal.constraints.DeclaredNames;
import io.wireshift.internal.objects.Binding;
import io.wireshift.internal.plan.LossCounts;
import io.wireshift.internal.plan.Planner;
import io.wireshift.internal.plan.Report;
import io.wireshift.internal.value.Values;
import io.wireshift.spi.Format;
import io.wireshift.spi.model.Field;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.model.Types;
import io.wireshift.spi.row.Conversion;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Input;
import io.wireshift.spi.row.Output;
import io.wireshift.spi.row.Reader;
import io.wireshift.spi.row.Row;
import io.wireshift.spi.row.Writer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A route's reader, plan and writer, built with one way of joining steps. */
public final class Pipeline {
    private static final byte[] NO_BYTES = {};

    private final Route route;
    private final Limits limits;
    private final Joiner joiner;
    private final String rootName;
    private final Report report;
    private final Type from;
    private final Type to;
    private final Type targetType;
    private final Reader reader;
    private final Conversion plan;
    private final Gates gates;
    private final @Nullable Writer writer;
    private final @Nullable SecondLook secondLook;
    private final boolean onlyJudges;
    private volatile @Nullable Conversion planWithUnknown;

    /** Builds the pipeline. Look at {@link #findings()} before running it. */
    public Pipeline(Route route, boolean compiled, LossCounts counts) {
        this(Course.of(route), compiled, counts, new SecondLook(route, compiled, counts));
    }

    /** With no second look, this is the pipeline of one, and only judges records if a finding blocks it. */
    Pipeline(Course course, boolean compiled, LossCounts counts, @Nullable SecondLook secondLook) {
        Route route = course.route();
        this.secondLook = secondLook;
        Side source = route.source();
        Side target = route.target();
        this.route = route;
        this.limits = route.limits();
        this.joiner = compiled ? new BytecodeCompiler() : new Interpreter();
        this.rootName = source.rootName();
        this.report = new Report(rootName, route.allowAll(), route.allowedPaths(), counts);
        if (route.projects()) {
            report.project();
        }
        Type sourceType = requireNonNullElseGet(course.widerSource(), source::rowType);
        boolean sameView = target != null
                && target.schema().equals(source.schema())
                && (course.widerTarget() == null) == (course.widerSource() == null)
                && target.format().takesAnySchema() == source.format().takesAnySchema();
        this.targetType = sameView
                ? sourceType
                : target == null
                        ? Types.plain(sourceType)
                        : requireNonNullElseGet(course.widerTarget(), target::rowType);
        this.from =
                route.sharesSchema() ? Types.physical(source.schema().parsed().declared()) : sourceType;
        this.to = route.sharesSchema() ? from : targetType;
        this.reader = source.format().reader(source.context(sourceType, joiner, report.root()));
        this.plan =
                new Planner(Planner.Unknown.ABSENT, route.mapping(), joiner::converts).plan(from, to, report.root());
        this.writer = target == null ? null : target.format().writer(target.context(targetType, joiner, report.root()));
        this.gates = new Gates(route, sourceType, targetType, joiner);
        this.onlyJudges = secondLook == null
                && report.findings().stream().anyMatch(finding -> finding.kind() == Finding.Kind.BLOCKS);
        List<String> unused = route.mapping().unused(from, to, route.lenientMapping());
        if (!unused.isEmpty()) {
            throw new SchemaException(unused);
        }
    }

    /** Returns what the plan does, the gravest first. */
    public List<Finding> findings() {
        List<Finding> findings = new ArrayList<>(report.findings());
        if (route.source().format().unknownFields() != Format.UnknownFields.NONE
                && !route.keepsUnknown()
                && Types.named(from).stream()
                        .anyMatch(type -> type instanceof RecordType record
                                && record.fields().stream().noneMatch(Field::isRest))) {
            findings.add(
                    route.allowAll()
                            ? new Finding(
                                    Finding.Kind.LOSES, rootName, "a field that the schema does not declare is dropped")
                            : new Finding(
                                    Finding.Kind.REFUSES,
                                    rootName,
                                    "refuses a field that the schema does not declare, at any depth; with loss allowed it is dropped"));
        }
        if (route.target() != null) {
            findings.addAll(gates.findings());
            findings.addAll(Unstated.of(route.target()));
        }
        findings.sort(Comparator.comparing(Finding::kind));
        return List.copyOf(findings);
    }

    /** Re-encodes one record, with a prefix before it. */
    public byte[] transcode(byte[] bytes, int offset, int length, byte[] prefix) {
        Workspace workspace = Workspace.start(bytes, limits);
        try {
            return encode(workspace, decode(workspace, bytes, offset, length), prefix);
        } catch (BadRecordException | StackOverflowError | OutOfMemoryError e) {
            return reconsider(e, loose -> loose.transcode(bytes, offset, length, prefix));
        }
    }

    /** Reads one record as a value. */
    public Value read(byte[] bytes, int offset, int length) {
        Workspace workspace = Workspace.start(bytes, limits);
        try {
            Value value = Values.read(workspace.row(), to, decode(workspace, bytes, offset, length));
            workspace.row().countLosses();
            return value;
        } catch (BadRecordException | StackOverflowError | OutOfMemoryError e) {
            return reconsider(e, loose -> loose.read(bytes, offset, length));
        }
    }

    /** Writes a value as a record of the target. */
    public byte[] write(Value value) {
        Workspace workspace = Workspace.start(NO_BYTES, limits);
        try {
            long root = Values.write(workspace.row(), targetType, value);
            if (workspace.row().hasUnknown() && !keepsUnknownOf(value)) {
                throw Faults.loss(
                        "the value has fields that its schema does not declare, and this format cannot keep them");
            }
            gates.beforeWriting(workspace.row(), root);
            return encode(workspace, root, NO_BYTES);
        } catch (BadRecordException | StackOverflowError | OutOfMemoryError e) {
            return reconsider(e, loose -> loose.write(value));
        }
    }

    /** A value has its unknown fields as the registry's format for its schema's language encodes them. */
    private boolean keepsUnknownOf(Value value) {
        Format format = requireNonNull(route.target()).format();
        Schema own = value.schema();
        return format.unknownFields() == Format.UnknownFields.KEPT
                && format.isRegistryDefault()
                && (own == null || own.language().equals(format.language()));
    }

    /** Writes an object of a source that is {@linkplain Side#of(Binding.Tree) objects}, with a prefix before it. */
    public byte[] writeObject(Object object, byte[] prefix) {
        Workspace workspace = Workspace.start(NO_BYTES, limits);
        Row row = workspace.row();
        try {
            row.swapWhole(object);
            long value = reader.read(workspace.in(), row);
            row.checkValues();
            return encode(workspace, convert(row, value), prefix);
        } catch (BadRecordException | StackOverflowError | OutOfMemoryError e) {
            return reconsider(e, loose -> loose.writeObject(object, prefix));
        }
    }

    /** Reads one record as an object of a target that is {@linkplain Side#of(Binding.Tree) objects}. */
    public @Nullable Object readObject(byte[] bytes, int offset, int length) {
        Workspace workspace = Workspace.start(bytes, limits);
        Row row = workspace.row();
        try {
            requireNonNull(writer).write(row, decode(workspace, bytes, offset, length), workspace.out());
            row.countLosses();
            return row.swapWhole(null);
        } catch (BadRecordException | StackOverflowError | OutOfMemoryError e) {
            return reconsider(e, loose -> loose.readObject(bytes, offset, length));
        }
    }

    /** Reads one record and checks the source's constraints and logical types. Unknown fields are no fault. */
    public void validate(byte[] bytes, int offset, int length) {
        Workspace workspace = Workspace.start(bytes, limits);
        try {
            long value = parse(workspace, bytes, offset, length);
            gates.afterReading(workspace.row(), value);
            plan.apply(workspace.row(), value);
        } catch (BadRecordException | StackOverflowError | OutOfMemoryError e) {
            reconsider(e, loose -> {
                loose.validate(bytes, offset, length);
                return true;
            });
        }
    }

    private long decode(Workspace workspace, byte[] bytes, int offset, int length) {
        return convert(workspace.row(), parse(workspace, bytes, offset, length));
    }

    static void checkSize(int length, Limits limits) {
        if (length > limits.recordBytes()) {
            throw Faults.limit("the record has " + length + " bytes, more than " + limits.recordBytes(), "record-bytes")
                    .atOffset(limits.recordBytes());
        }
    }

    private long parse(Workspace workspace, byte[] bytes, int offset, int length) {
        checkSize(length, limits);
        Input in = workspace.in().reset(bytes, offset, length);
        Row row = workspace.row();
        long value;
        try {
            value = reader.read(in, row);
            row.checkValues();
        } catch (BadRecordException e) {
            throw in.locate(e);
        }
        if (in.position() != offset + length) {
            throw in.malformed(
                    "expected the end of the record but found " + (offset + length - in.position()) + " more bytes");
        }
        return value;
    }

    /** Every record passes here, whole and not yet changed, whether it comes from bytes or from an object. */
    private long convert(Row row, long value) {
        boolean sound = gates.afterReading(row, value);
        if (onlyJudges) {
            throw new SecondLook.NoPlan();
        }
        long converted = row.hasUnknown() ? planWithUnknown().apply(row, value) : plan.apply(row, value);
        if (sound) {
            gates.afterPlan(row, converted);
        }
        return converted;
    }

    private byte[] encode(Workspace workspace, long value, byte[] prefix) {
        Output out = workspace.out();
        if (prefix.length > 0) {
            out.writeBytes(prefix);
        }
        requireNonNull(writer).write(workspace.row(), value, out);
        byte[] result = out.toByteArray();
        workspace.row().countLosses();
        return result;
    }

    /** Unknown fields are rare, so the usual plan does not look for them, and this one is built when they first come. */
    private Conversion planWithUnknown() {
        Conversion known = planWithUnknown;
        if (known == null) {
            Planner.Unknown unknown = route.keepsUnknown() ? Planner.Unknown.KEEP : Planner.Unknown.LOSE;
            known = route.keepsUnknown() && route.sharesSchema()
                    ? plan
                    : new Planner(unknown, route.mapping(), joiner::converts).plan(from, to, report.root());
            planWithUnknown = known;
        }
        return known;
    }

    private <T extends @Nullable Object> T reconsider(Throwable cause, Function<Pipeline, T> work) {
        BadRecordException fault = fault(cause);
        if (secondLook == null) {
            throw fault;
        }
        try {
            return secondLook.at(fault, work);
        } catch (BadRecordException e) {
            throw route.checking().hideValues()
                    ? Sentry.hidden(e, new DeclaredNames(rootName, List.of(from, targetType)))
                    : e;
        }
    }

    private BadRecordException fault(Throwable cause) {
        BadRecordException fault = cause instanceof BadRecordException bad ? bad : null;
        if (fault == null || fault.kind() == BadRecordException.Kind.LIMIT) {
            Workspace.discard();
        }
        if (fault == null) {
            fault = cause instanceof OutOfMemoryError ? Faults.outOfHeap() : Faults.outOfStack();
        }
        return fault.inField(rootName);
    }
}
