package io.wireshift;

import io.wireshift.internal.engine.Checking;
import io.wireshift.internal.engine.Execution;
import io.wireshift.internal.engine.Passage;
import io.wireshift.internal.engine.Plugins;
import io.wireshift.internal.engine.Route;
import io.wireshift.internal.engine.Side;
import io.wireshift.internal.payloads.Payloads;
import io.wireshift.internal.plan.LossCounts;
import io.wireshift.internal.plan.Mapping;
import io.wireshift.spi.Format;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Re-encodes records from one format and schema to another. A value arrives exactly, or its record is refused with a
 * {@link BadRecordException}, unless that loss was allowed. Building one is slow and using it is fast, so keep it. It is
 * safe across threads.
 *
 * <pre>{@code
 * Schema order = Schema.load(Path.of("order.proto"));
 * Transcoder transcoder = Transcoder.builder().from("protobuf", order).to("avro").build();
 * byte[] avro = transcoder.transcode(protobuf);
 * }</pre>
 */
public final class Transcoder {
    private static final byte[] NO_PREFIX = {};

    private final Route route;
    private final Schema targetSchema;
    private final Execution execution;
    private final LossCounts counts = new LossCounts();
    private final Passage passage;
    private final LongAdder warnings = new LongAdder();
    private volatile @Nullable Passage toValues;
    private volatile @Nullable Passage validator;

    private Transcoder(Route route, Schema targetSchema, Execution execution) {
        Checking checking = route.checking();
        this.route = route.with(new Checking(
                checking.mode(),
                checking.hideValues(),
                checking.warnings().andThen(violations -> warnings.increment())));
        this.targetSchema = targetSchema;
        this.execution = execution;
        this.passage = new Passage(this.route, execution, counts);
    }

    /** Starts to describe a transcoder. */
    public static Builder builder() {
        return new Builder();
    }

    /** Re-encodes one record. */
    public byte[] transcode(byte[] record) {
        return transcode(record, 0, record.length, NO_PREFIX);
    }

    /** Re-encodes the record in a part of an array, and returns it after a prefix, such as a frame's. */
    public byte[] transcode(byte[] bytes, int offset, int length, byte[] prefix) {
        Objects.checkFromIndexSize(offset, length, bytes.length);
        return passage.next().transcode(bytes, offset, length, prefix);
    }

    /** Reads a record of the source format as a value of the source schema. */
    public Value read(byte[] record) {
        Passage reader = toValues;
        if (reader == null) {
            reader = new Passage(route.toValues(), execution, counts);
            toValues = reader;
        }
        return reader.next().read(record, 0, record.length);
    }

    /**
     * Returns the constraints of the source schema that a record breaks, whatever the {@link Validation}.
     *
     * @throws BadRecordException if the record cannot be read
     */
    public List<Violation> validate(byte[] record) {
        Passage reader = validator;
        if (reader == null) {
            Checking always = new Checking(Validation.READ, route.checking().hideValues(), violations -> {});
            reader = new Passage(route.toVerdicts().with(always), execution, counts);
            validator = reader;
        }
        try {
            reader.next().validate(record, 0, record.length);
            return List.of();
        } catch (ViolationException e) {
            return e.violations();
        }
    }

    /** Writes a value of the target schema in the target format. */
    public byte[] write(Value value) {
        return passage.next().write(value);
    }

    /** Returns the schema that the target's records are written with. */
    public Schema targetSchema() {
        return targetSchema;
    }

    /** Returns what this refuses, loses and fills in, the gravest first. */
    public List<Finding> findings() {
        return passage.findings();
    }

    /** Returns how often each allowed loss has happened, by path. Refused records do not count. */
    public Map<String, Long> losses() {
        return counts.snapshot();
    }

    /** Returns how often, under {@link Validation#WARN}, a record has gone through in breach of a schema's constraints. */
    public long warnings() {
        return warnings.sum();
    }

    /** Describes a transcoder. Faults of the schemas, the mapping or the plan are {@link SchemaException}s. */
    public static final class Builder {
        private final List<String> allowedPaths = new ArrayList<>();
        private @Nullable String sourceFormat;
        private @Nullable Schema sourceSchema;
        private @Nullable String targetFormat;
        private @Nullable Schema targetSchema;
        private Mapping mapping = Mapping.NONE;
        private boolean lenientMapping;
        private boolean allowAll;
        private Limits limits = Limits.DEFAULT;
        private Validation validation = Validation.BOTH;
        private boolean hideValues;
        private Consumer<List<Violation>> listener = violations -> {};

        private Builder() {}

        /** Sets the source. */
        public Builder from(String format, Schema schema) {
            sourceFormat = format;
            sourceSchema = schema;
            return this;
        }

        /** Sets the target's format, with the source's schema or the one derived from it. By default it is the source's. */
        public Builder to(String format) {
            targetFormat = format;
            targetSchema = null;
            return this;
        }

        /** Sets the target. Fields are paired by name or alias, ignoring case, {@code _} and {@code -} where that is unambiguous. */
        public Builder to(String format, Schema schema) {
            targetFormat = format;
            targetSchema = schema;
            return this;
        }

        /** Reads a mapping file, which pairs what names do not and declares nested payloads. A rule that names nothing is a fault. */
        public Builder mapping(Path file) {
            mapping = Mapping.load(file);
            lenientMapping = false;
            return this;
        }

        /** Reads a mapping file that serves several versions of the source, so that a rule may name what this one lacks. */
        public Builder mappingForAnyVersion(Path file) {
            mapping(file);
            lenientMapping = true;
            return this;
        }

        /** Allows every loss at and below some paths, written as {@link Finding#path()} has them. */
        public Builder allowLoss(String... paths) {
            allowedPaths.addAll(List.of(paths));
            return this;
        }

        /** Allows every loss. Overflow, and a value with no counterpart, are still refused. */
        public Builder allowAllLoss() {
            allowAll = true;
            return this;
        }

        /** Sets the limits on one record. */
        public Builder limits(Limits recordLimits) {
            limits = recordLimits;
            return this;
        }

        /** Sets when constraints are checked. By default a record that breaks either schema's is refused. */
        public Builder validation(Validation mode) {
            validation = mode;
            return this;
        }

        /**
         * Sets who is told of each record that goes through under {@link Validation#WARN}. It is called on the thread that
         * re-encodes, and must not use a transcoder itself.
         */
        public Builder onWarning(Consumer<List<Violation>> warned) {
            listener = warned;
            return this;
        }

        /** Keeps a record's values and map keys out of its violations and other faults, since they may be personal data. */
        public Builder hideValues(boolean hidden) {
            hideValues = hidden;
            return this;
        }

        /** Returns what a transcoder would refuse, lose and fill in, and what {@linkplain Finding.Kind#BLOCKS blocks} it. */
        public List<Finding> plan() {
            return assemble().findings();
        }

        /** Builds the transcoder, unless a finding blocks it. */
        public Transcoder build() {
            Transcoder transcoder = assemble();
            transcoder.passage.unblocked();
            return transcoder;
        }

        /**
         * Returns what to {@linkplain Schema#derive(String, List) derive} a format's schema from, so that the payloads which
         * the mapping file declares are structures in it. With none, that is the schema itself. <b>Experimental</b>.
         */
        public Schema withPayloads(Schema schema, String format) {
            Payloads payloads = new Payloads(mapping, Checking.DEFAULT);
            Schema structure = payloads.structure(schema, Plugins.format(format));
            if (!lenientMapping) {
                payloads.checkUsed();
            }
            return structure;
        }

        private Transcoder assemble() {
            if (sourceFormat == null || sourceSchema == null) {
                throw new IllegalStateException("call from(format, schema) first");
            }
            if (targetFormat != null) {
                sourceSchema.refuseFlaws();
                Objects.requireNonNullElse(targetSchema, sourceSchema).refuseFlaws();
            }
            Checking checking = new Checking(validation, hideValues, listener);
            Payloads payloads = new Payloads(mapping, checking);
            Side source = Side.of(Plugins.format(sourceFormat), sourceSchema);
            Format format = targetFormat == null ? source.format() : Plugins.target(targetFormat);
            Side target =
                    Side.of(format, targetSchema == null ? payloads.structure(sourceSchema, format) : targetSchema);
            Route route = new Route(
                    payloads.open(source),
                    payloads.open(target),
                    mapping,
                    lenientMapping,
                    allowAll,
                    List.copyOf(allowedPaths),
                    limits,
                    false,
                    checking);
            if (!lenientMapping) {
                payloads.checkUsed();
            }
            return new Transcoder(route, target.schema(), Execution.of(this));
        }
    }
}
