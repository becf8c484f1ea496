package io.wireshift.kafka.internal;

import static java.util.Objects.requireNonNull;

import io.wireshift.NotAuthorizedException;
import io.wireshift.Schema;
import io.wireshift.SchemaException;
import io.wireshift.SetupException;
import io.wireshift.internal.engine.ObjectPassages.Decoder;
import io.wireshift.internal.engine.Plugins;
import io.wireshift.internal.engine.Side;
import io.wireshift.internal.objects.Binding;
import io.wireshift.internal.objects.ObjectModels;
import io.wireshift.internal.objects.ObjectSettings;
import io.wireshift.kafka.internal.Frames.Found;
import io.wireshift.registry.internal.RegisteredSchema;
import io.wireshift.registry.internal.RegistryClient;
import io.wireshift.registry.internal.SubjectVersion;
import io.wireshift.registry.internal.schemas.RawBytes;
import io.wireshift.registry.internal.schemas.WriterSchema;
import io.wireshift.spi.Format;
import io.wireshift.spi.row.Faults;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.kafka.common.config.ConfigException;
import org.jspecify.annotations.Nullable;

/** Decides what the records of each writer schema are read as, and keeps the plan for it. */
final class Readings {
    /** A writer schema that was parsed. It is compared by identity. */
    static final class Written {
        final Side side;
        private volatile @Nullable String recordName;

        private Written(Side side) {
            this.side = side;
        }

        private String recordName() {
            String name = recordName;
            if (name == null) {
                name = SubjectNames.recordName(side.schema());
                recordName = name;
            }
            return name;
        }
    }

    private final Settings settings;
    private final ObjectSettings objects;
    private final Passages passages;
    private final SubjectNames subjects;
    private final Pins pins;
    private final RegistryClient registry;
    private final @Nullable ReadAs readAs;
    private final SideConstraints constraints;
    private final @Nullable Class<?> readerClass;
    private final @Nullable Schema readerSchema;
    private final long nanos;
    private final Memo<List<Object>, Written> parsed;
    private final Memo<List<Object>, Decoder> decoders;

    Readings(
            Settings settings,
            Passages passages,
            RegistryClient registry,
            SubjectNames subjects,
            Pins pins,
            @Nullable Class<?> givenClass,
            @Nullable ReadAs readAs) {
        this.registry = registry;
        this.readAs = readAs;
        this.settings = settings;
        this.objects = settings.objects();
        this.passages = passages;
        this.subjects = subjects;
        this.pins = pins;
        this.constraints = new SideConstraints(settings, registry);
        this.readerClass = givenClass != null ? givenClass : configuredClass(settings);
        this.readerSchema = settings.schema(Keys.READER_SCHEMA, Keys.READER_TYPE);
        this.nanos = Math.min(subjects.nanos(), readsAsLatest() ? registry.latestTtlNanos() : Lifetime.FOREVER);
        this.parsed = settings.newMemo();
        this.decoders = settings.newMemo();
        if (readerClass != null) {
            ObjectModels.of(readerClass, objects);
        }
        if (settings.list(Keys.ALLOWED_PACKAGES).contains("*")) {
            throw new ConfigException(
                    Keys.ALLOWED_PACKAGES, "*", "a registry's schema may not choose just any class; list the packages");
        }
    }

    private static @Nullable Class<?> configuredClass(Settings settings) {
        return Stream.of(Keys.READER_CLASS, Keys.AVRO_CLASS, Keys.PROTOBUF_CLASS, Keys.JSON_CLASS)
                .filter(key -> !key.equals(Keys.AVRO_CLASS) || settings.flag(Keys.SPECIFIC_AVRO))
                .<Class<?>>map(key -> settings.type(settings.name(key)))
                .filter(type -> type != null && type != Object.class)
                .findFirst()
                .orElse(null);
    }

    private boolean readsAsLatest() {
        return readerSchema == null && pins.hasLatest();
    }

    /** Returns how long a decoder stays the right one for its frame. */
    long nanos() {
        return nanos;
    }

    Written parse(Found frame) {
        RegisteredSchema registered = frame.schema();
        Frames.Named named = frame.named();

        List<Object> key = List.of(
                registered.type(),
                registered.text().contentKey(),
                registered.contract(),
                named.indexes(),
                Objects.toString(named.typeName(), ""),
                named.avroJson());
        return parsed.get(key, () -> {
            int[] indexes = named.indexes().stream().mapToInt(index -> index).toArray();
            WriterSchema writer = WriterSchema.at(registered, indexes);
            return new Written(new Side(
                    named.avroJson() ? Plugins.format("avro-json") : writer.format(),
                    named.typeName() == null ? writer.schema() : message(registered, named.typeName())));
        });
    }

    /** The file is known to parse by now, so a name that it lacks is the record's fault. */
    private static Schema message(RegisteredSchema registered, String typeName) {
        try {
            return WriterSchema.named(registered, typeName).schema();
        } catch (SchemaException e) {
            throw Faults.malformed(
                    "the frame names the message " + Faults.quote(typeName) + ", which is not one of its schema");
        }
    }

    Decoder decoder(String topic, Written written, long id) {
        Integer version = readAs == null ? null : version(topic, written, id);
        RegisteredSchema latest =
                readsAsLatest() ? pins.latest(subjects.of(topic, written::recordName), "register one") : null;

        return decoders.get(
                List.of(written, latest == null ? List.of() : latest.id(), Objects.toString(version)), () -> {
                    Side source = written.side;
                    try {
                        Schema wanted = latest != null
                                ? Pins.parse(latest, settings.text(Keys.READER_TYPE), source.schema())
                                        .schema()
                                : readerSchema != null ? readerSchema : source.schema();
                        return build(source, wanted, version, () -> subjects.of(topic, written::recordName));
                    } catch (SchemaException e) {
                        // Kept like a plan, so that each such record does not pay for the planning again.
                        return (bytes, offset, length) -> {
                            throw new SchemaException(
                                    "cannot read " + source.schema() + " as it is asked for:\n" + e.getMessage(), e);
                        };
                    }
                });
    }

    /** Records may have come from another topic, or have no name for the strategy, so there may be no such version. */
    private @Nullable Integer version(String topic, Written written, long id) {
        String subject;
        try {
            subject = subjects.of(topic, written::recordName);
        } catch (NotAuthorizedException e) {
            throw e;
        } catch (SetupException noSubject) {
            return null;
        }
        return id < 0 || id > Integer.MAX_VALUE
                ? null
                : registry.usesOf((int) id, subject, true).stream()
                        .filter(use -> use.subject().equals(subject))
                        .map(SubjectVersion::version)
                        .reduce((older, newer) -> newer)
                        .orElse(null);
    }

    private Decoder build(Side source, Schema wanted, @Nullable Integer version, Supplier<String> subject) {
        Class<?> type = readerClass != null ? readerClass : namedBy(wanted);
        Binding binding = readAs != null
                ? readAs.bind(new Side(source.format(), wanted), version)
                : type == null
                        ? ObjectModels.bindDefault(wanted, objects)
                        : ObjectModels.bindReader(type, wanted, objects);
        boolean strict =
                settings.flag(Keys.FAIL_UNKNOWN) && source.format().name().equals("json");
        // A whole value promises to keep undeclared fields, so where it cannot, they are a loss.
        boolean whole = readAs != null
                ? wanted.equals(source.schema())
                : binding instanceof Binding.Tree tree
                        && tree.keepsUnknownFields()
                        && wanted.equals(source.schema())
                        && source.format().unknownFields() == Format.UnknownFields.KEPT;
        Side checked = new Side(source.format(), constraints.addTo(source.schema(), binding.schema(), subject));
        Decoder plain = passages.of(source.format()).decoder(checked, binding, !strict && !whole);
        Decoder decoder = !RawBytes.apply(source.format(), source.schema())
                ? plain
                : (bytes, offset, length) -> {
                    byte[] avro = RawBytes.withLength(bytes, offset, length);
                    return plain.decode(avro, 0, avro.length);
                };
        return type == null || type.isPrimitive() ? decoder : new Checked(decoder, type);
    }

    /** A class that holds any record still cannot hold every schema's, as when a topic has a bare string among records. */
    private record Checked(Decoder decoder, Class<?> type) implements Decoder {
        @Override
        public @Nullable Object decode(byte[] bytes, int offset, int length) {
            Object object = decoder.decode(bytes, offset, length);
            if (object != null && !type.isInstance(object)) {
                throw Faults.loss("the record is a " + object.getClass().getName() + ", not a " + type.getName());
            }
            return object;
        }
    }

    private static boolean isJsonSchema(Schema schema) {
        return schema.language().equals(SubjectNames.JSON_SCHEMA);
    }

    /** Returns the class that a JSON Schema names, if the user lets schemas name classes at all. */
    private @Nullable Class<?> namedBy(Schema schema) {
        List<String> allowed = settings.list(Keys.ALLOWED_PACKAGES);
        String name = allowed.isEmpty() || !isJsonSchema(schema)
                ? null
                : SubjectNames.jsonMember(schema, requireNonNull(settings.text(Keys.TYPE_PROPERTY)));
        if (name == null) {
            return null;
        } else if (allowed.stream().noneMatch(prefix -> name.startsWith(prefix + "."))) {
            throw new SchemaException("it names the class " + Faults.quote(name) + ", which is in no package of "
                    + Keys.ALLOWED_PACKAGES);
        }
        try {
            return Class.forName(name, false, objects.loader());
        } catch (ClassNotFoundException | LinkageError e) {
            throw new SchemaException("it names the class " + Faults.quote(name) + ", which cannot be loaded", e);
        }
    }
}
