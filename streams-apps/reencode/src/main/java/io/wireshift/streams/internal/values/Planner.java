package io.wireshift.streams.internal.values;

import io.wireshift.Schema;
import io.wireshift.SchemaException;
import io.wireshift.Transcoder;
import io.wireshift.registry.internal.Registry;
import io.wireshift.streams.internal.values.Subjects.Version;
import java.util.List;
import java.util.Objects;

/** Chooses and registers the target schema of each writer schema, and builds the plan between the two. */
record Planner(Reencoding settings, String sourceTopic, String targetTopic) {
    private static final byte[] NO_FRAME = {};

    Plan plan(WriterSchema writer) {
        Schema own = settings.toSchema();
        Schema wanted = own == null ? writer.schema() : own;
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
                ? targetTopic + "-" + wanted.derive(settings.to().name()).name()
                : Objects.requireNonNullElse(settings.subject(), Subjects.ofValues(targetTopic));
        List<Schema> history = own == null ? new SourceHistory(registry, sourceTopic).before(writer, name) : List.of();
        TargetSubject subject = new TargetSubject(registry, name, settings.to());
        for (Schema earlier : history) {
            if (!settings.subjectPerRecordType() || earlier.name().equals(wanted.name())) {
                registerIfItDerives(subject, earlier);
            }
        }
        Version target = subject.versionFor(wanted);
        Transcoder transcoder =
                target.schema().equals(direct.targetSchema()) ? direct : transcoder(writer, target.schema());
        return new Plan(writer, transcoder, settings, settings.bare() ? NO_FRAME : target.prefix());
    }

    private static void registerIfItDerives(TargetSubject subject, Schema earlier) {
        try {
            subject.versionFor(earlier);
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
