package io.wireshift.kafka.internal;

import static java.util.Objects.requireNonNull;

import io.wireshift.Schema;
import io.wireshift.SchemaException;
import io.wireshift.SetupException;
import io.wireshift.Value;
import io.wireshift.internal.engine.ObjectPassages.Encoder;
import io.wireshift.internal.engine.Plugins;
import io.wireshift.internal.engine.Side;
import io.wireshift.internal.objects.Binding;
import io.wireshift.internal.objects.ObjectModel;
import io.wireshift.internal.objects.ObjectSettings;
import io.wireshift.registry.internal.RegisteredSchema;
import io.wireshift.registry.internal.Registration;
import io.wireshift.registry.internal.RegistryClient;
import io.wireshift.registry.internal.schemas.RawBytes;
import io.wireshift.registry.internal.schemas.Subject;
import io.wireshift.registry.internal.schemas.Target;
import io.wireshift.registry.internal.schemas.WriterSchema;
import io.wireshift.spi.Format;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Decides how each type of object is written to each topic: its format, subject, schema and frame. */
final class Writings {
    private static final byte[] NO_PREFIX = {};

    /** How one type of object is written. The frame is the prefix, or else the header. */
    @SuppressWarnings("ArrayRecordComponent")
    record Writing(Encoder encoder, byte[] prefix, byte @Nullable [] header) {}

    /** A writing, and how long the registry's answers behind it hold. */
    record Choice(Writing writing, Lifetime lifetime) {}

    private record Placed(Source source, String topic, String subject, List<?> pin) {}

    /** One type of object. It is compared by identity. */
    private final class Source {
        final ObjectModel model;
        final Class<?> type;
        final @Nullable Binding binding;
        final @Nullable Schema wanted;
        private volatile @Nullable String recordName;

        Source(ObjectModel model, Object object) {
            Binding own = model.bindObject(object, objects);
            // A value that was read may be of a newer version, whose fields it must keep.
            boolean keepsOwn = own != null
                    && (schema == null
                            || (object instanceof Value && own.schema().name().equals(schema.name())));
            this.model = model;
            this.type = object.getClass();
            this.binding = own != null || schema == null ? own : model.bindClass(type, schema, objects);
            this.wanted = own != null && keepsOwn ? own.offered() : schema;
        }

        @Nullable
        Format format() {
            if (format != null || wanted == null) {
                return format;
            } else if (schema != null) {
                return Plugins.usualFormat(schema.language());
            }
            String own = requireNonNull(binding).format();
            return own == null ? null : Plugins.format(own);
        }

        String recordName() {
            if (wanted == null) {
                throw new SetupException("a " + type.getSimpleName() + " has no name for the subject strategy; set "
                        + settings.name(Keys.SCHEMA));
            }
            String name = recordName;
            if (name == null) {
                Format own = format();
                name = SubjectNames.recordName(own == null ? wanted : Subject.schemaFor(own, wanted));
                recordName = name;
            }
            return name;
        }
    }

    private final Settings settings;
    private final ObjectSettings objects;
    private final Passages passages;
    private final RegistryClient registry;
    private final SubjectNames subjects;
    private final Pins pins;
    private final Registrar registrar;
    private final SideConstraints constraints;
    private final @Nullable Format format;
    private final @Nullable Schema schema;
    private final boolean inHeader;
    private final Memo<List<Object>, Source> sources;
    private final Memo<Placed, Writing> writings;

    Writings(Settings settings, ObjectSettings objects, Passages passages) {
        this.settings = settings;
        this.objects = objects;
        this.passages = passages;
        this.registry = settings.openRegistry();
        this.subjects = new SubjectNames(settings, registry);
        this.pins = new Pins(settings, registry);
        this.registrar = new Registrar(settings, registry);
        this.constraints = new SideConstraints(settings, registry);
        String formatName = settings.text(Keys.FORMAT);
        this.format = formatName == null ? null : Plugins.target(formatName);
        this.schema = settings.schema(Keys.SCHEMA, Keys.TYPE);
        this.inHeader = settings.confluentClass(Keys.ID_WRITER, "PrefixSchemaIdSerializer", "HeaderSchemaIdSerializer")
                .startsWith("Header");
        this.sources = settings.newMemo();
        this.writings = settings.newMemo();
    }

    /** Chooses for an object. Once a choice has been made, making it again needs only what the registry client caches. */
    Choice choose(String topic, ObjectModel model, Object object) {
        Source source =
                sources.get(List.of(object.getClass(), model.contentOf(object)), () -> new Source(model, object));
        String subject = subjects.of(topic, source::recordName);
        boolean mayPin = source.wanted == null || !settings.flag(Keys.AUTO_REGISTER);
        long nanos = subjects.nanos();
        List<?> pin = List.of();
        Supplier<Writing> make;
        if (mayPin && pins.hasFixed()) {
            make = () -> pinned(source, pins.fixed(subject), subject, Keys.ID_STRICT);
        } else if (source.wanted == null || (mayPin && pins.hasLatest())) {
            RegisteredSchema latest = pins.latest(
                    subject,
                    source.wanted != null
                            ? "register one"
                            : "this " + source.type.getSimpleName()
                                    + " has no schema of its own, so register one or set "
                                    + settings.name(Keys.SCHEMA));
            // Keys stay with the version that they began with.
            if (!registrar.keepsKeys()) {
                pin = List.of(latest.id());
                nanos = Math.min(nanos, registry.latestTtlNanos());
            }
            make = () -> {
                registrar.checkLatestKeepsKeys(source.wanted, latest, subject, usualSubject(source, topic, subject));
                return pinned(source, latest, subject, Keys.LATEST_STRICT);
            };
        } else {
            make = () -> registeredOrKept(source, topic, subject);
        }
        return new Choice(writings.get(new Placed(source, topic, subject, pin), make), Lifetime.fromNow(nanos));
    }

    private Writing pinned(Source source, RegisteredSchema pinned, String subject, String strictSetting) {
        Format own = WriterSchema.formatOf(pinned);
        if (format != null && !format.name().equals(own.name())) {
            throw new SetupException(settings.name(Keys.FORMAT) + " is " + format.name() + ", but the registry's "
                    + pinned.text().name() + " is for " + own.name() + "; name the new format's subject with "
                    + settings.name(Keys.SUBJECT));
        }
        Target target = Target.of(Pins.parse(pinned, settings.text(Keys.TYPE), source.wanted));
        Binding binding =
                source.binding != null ? source.binding : source.model.bindClass(source.type, target.schema(), objects);
        Side side = new Side(own, constraints.addTo(target.schema(), binding.schema(), () -> subject));
        if (settings.flag(strictSetting)) {
            passages.of(own).checkReadable(binding, side);
        }
        return framed(passages.of(own).encoder(binding, side), target);
    }

    /** Keys whose schema is only offered in another client's place take the one that client registered, if it holds them. */
    private Writing registeredOrKept(Source source, String topic, String subject) {
        try {
            return registered(source, topic, subject);
        } catch (SetupException refused) {
            if (!registrar.keepsKeys() || !source.model.adoptsKeySchema()) {
                throw refused;
            }
            List<Registration> versions = registry.versions(subject, false);
            if (versions.size() != 1) {
                throw refused;
            }
            RegisteredSchema kept = registry.schema(versions.get(0).id(), subject);
            try {
                registrar.checkLatestKeepsKeys(null, kept, subject, usualSubject(source, topic, subject));
                return pinned(source, kept, subject, Keys.LATEST_STRICT);
            } catch (SchemaException unfit) {
                throw refused;
            }
        }
    }

    private Writing registered(Source source, String topic, String subject) {
        Binding binding = requireNonNull(source.binding);
        Schema plain = requireNonNull(source.wanted);
        Schema wanted = constraints.addTo(plain, plain, () -> subject);
        Format own = source.format();
        if (own == null) {
            throw new SetupException(
                    source.type.getName() + " has no format of its own; set " + settings.name(Keys.FORMAT));
        }
        // Built first, so that an object with no plan leaves nothing in the registry.
        Side expected = new Side(own, Subject.schemaFor(own, wanted));
        Encoder encoder = passages.of(own).encoder(binding, expected);
        String usual = usualSubject(source, topic, subject);
        Target target;
        Side side;
        try {
            target = registrar.targetFor(wanted, own, subject, usual);
            side = new Side(own, target.schema());
        } catch (SetupException e) {
            if (wanted.equals(plain) || registrar.addsVersions()) {
                throw e;
            }
            // No version may be added, so the registered one serves, and only this writer has the side file's
            // constraints.
            target = registrar.targetFor(plain, own, subject, usual);
            side = new Side(own, constraints.addTo(target.schema(), plain, () -> subject));
        }
        return framed(side.equals(expected) ? encoder : passages.of(own).encoder(binding, side), target);
    }

    private String usualSubject(Source source, String topic, String subject) {
        return registrar.keepsKeys() ? subjects.byStrategy(topic, source::recordName) : subject;
    }

    private Writing framed(Encoder plain, Target target) {
        Encoder encoder = RawBytes.apply(target.format(), target.schema())
                ? (object, prefix) -> RawBytes.withoutLength(plain.encode(object, prefix), prefix.length)
                : plain;
        byte[] frame = inHeader ? target.header() : target.prefix();
        if (frame == null) {
            throw new SetupException("the registry gives " + target.schema() + (inHeader ? " no GUID" : " no id")
                    + " for the frame; change " + settings.name(Keys.ID_WRITER));
        }
        return inHeader ? new Writing(encoder, NO_PREFIX, frame) : new Writing(encoder, frame, null);
    }
}
