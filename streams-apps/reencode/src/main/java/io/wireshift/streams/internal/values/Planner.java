package io.wireshift.streams.internal.values;

import io.wireshift.Schema;
import io.wireshift.SchemaException;
import io.wireshift.Transcoder;
import io.wireshift.internal.sidefile.SideFile;
import io.wireshift.registry.internal.Registry;
import io.wireshift.registry.internal.schemas.Admission;
import io.wireshift.registry.internal.schemas.SourceHistory;
import io.wireshift.registry.internal.schemas.Subject;
import io.wireshift.registry.internal.schemas.Target;
import io.wireshift.registry.internal.schemas.TargetSubject;
import io.wireshift.registry.internal.schemas.Version;
import io.wireshift.registry.internal.schemas.WriterSchema;
import java.util.List;
import java.util.Objects;

/** Chooses and registers the target schema of each writer schema, and builds the plan between the two. */
record Planner(Reencoding settings, String sourceTopic, String targetTopic) {
    private static final byte[] NO_FRAME = {};

    Plan plan(WriterSchema named) {
        WriterSchema writer = new WriterSchema(named.format(), constrained(named, named.schema()), named.registered());
        Schema own = settings.toSchema();
        Schema wanted = own == null ? settings.withPayloads(writer.schema()) : own;
        if (settings.bare() && !settings.to().isText() && own == null && writer.registered() != null) {
            throw Reencoding.bareNeedsOneSchema(settings.to());
        }
        // Built first, so that a schema with no plan leaves nothing in the registry.
        Transcoder direct = transcoder(writer, wanted);
        Registry registry = settings.registry();
        if (registry == null || (settings.bare() && settings.to().isText())) {
            return new Plan(writer, direct, settings, NO_FRAME);
        }

        String name = settings.subjectPerRecordType()
                ? targetTopic + "-" + Subject.schemaFor(settings.to(), wanted).name()
                : Objects.requireNonNullElse(settings.subject(), Subject.ofValues(targetTopic));
        List<Schema> history = own == null ? new SourceHistory(registry, sourceTopic).before(writer, name) : List.of();
        Subject holder = new Subject(
                registry,
                name,
                settings.to(),
                "If it clashes with what " + name
                        + " holds, change that subject's compatibility level, name another with --subject, or, "
                        + "for a topic of several record types, give --subject-per-record-type.",
                Admission.BY_LEVEL);
        // Looked up first, so that a registry which has every version is only read.
        TargetSubject subject =
                new TargetSubject(holder, schema -> holder.lookUp(schema).orElseGet(() -> holder.register(schema)));
        for (Schema earlier : history) {
            if (!settings.subjectPerRecordType() || earlier.name().equals(wanted.name())) {
                registerIfItDerives(subject, writer, earlier);
            }
        }
        Version version = subject.versionFor(wanted);
        Target target = settings.bare() ? null : holder.target(version);
        Schema schema = target == null ? version.schema() : target.schema();
        Transcoder transcoder = schema.equals(direct.targetSchema()) ? direct : transcoder(writer, schema);
        return new Plan(
                writer, transcoder, settings, target == null ? NO_FRAME : Objects.requireNonNull(target.prefix()));
    }

    /** Adds the side file to a version of a framed writer's schema. A path may name a field that only another version has. */
    private Schema constrained(WriterSchema writer, Schema version) {
        SideFile sideFile = settings.constraints();
        Registry registry = settings.registry();
        return sideFile == null || registry == null || writer.registered() == null
                ? version
                : sideFile.applyTo(version, () -> new SourceHistory(registry, sourceTopic).all(writer));
    }

    private void registerIfItDerives(TargetSubject subject, WriterSchema writer, Schema earlier) {
        try {
            subject.versionFor(settings.withPayloads(constrained(writer, earlier)));
        } catch (SchemaException reportedIfARecordHasIt) {
            // Every instance passes over the same version, so all still derive from one history.
        }
    }

    private Transcoder transcoder(WriterSchema writer, Schema target) {
        Transcoder.Builder builder = Transcoder.builder()
                .from(writer.format().name(), writer.schema())
                .to(settings.to().name(), target);
        settings.planOptions().accept(builder);
        try {
            return builder.build();
        } catch (SchemaException e) {
            String where = writer.registered() == null
                    ? ""
                    : " of " + writer.registered().text().name();
            throw new SchemaException(
                    "cannot re-encode " + writer.schema() + where + " as "
                            + settings.to().name() + ":\n" + e.getMessage(),
                    e);
        }
    }
}
