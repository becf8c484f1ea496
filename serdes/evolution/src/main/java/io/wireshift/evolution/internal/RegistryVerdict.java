package io.wireshift.evolution.internal;

import io.wireshift.avro.internal.AvroSchema;
import io.wireshift.internal.engine.Plugins;
import io.wireshift.internal.safety.Direction;
import io.wireshift.internal.safety.Party;
import io.wireshift.registry.internal.SchemaChecker;
import io.wireshift.registry.internal.SchemaType;
import io.wireshift.registry.internal.schemas.Carrier;
import io.wireshift.registry.internal.schemas.Subject;
import io.wireshift.spi.SchemaText;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Predicts what a Confluent registry says of a new version. */
final class RegistryVerdict {
    private RegistryVerdict() {}

    /** Returns its objections. A party is given where the format may hold another schema than the version's own text. */
    static List<String> objections(
            Release older, @Nullable Party before, Release newer, @Nullable Party after, Mode mode) {
        if (!kind(older).equals(kind(newer))) {
            return List.of("a subject holds one format, and this changes from "
                    + older.format().name() + " to " + newer.format().name());
        } else if (Carrier.isNeededBy(newer.format())) {
            return List.of();
        }
        SchemaChecker checker = Stream.of(new AvroChecker(), new ProtobufChecker(), new JsonChecker())
                .filter(each -> each.type().name().equals(kind(newer)))
                .findFirst()
                .orElseThrow();
        List<String> objections = new ArrayList<>();
        if (mode.includes(Direction.BACKWARD)) {
            reasons(checker, newer, after, older, before).forEach(why -> objections.add("backward: " + why));
        }
        if (mode.includes(Direction.FORWARD)) {
            reasons(checker, older, before, newer, after).forEach(why -> objections.add("forward: " + why));
        }
        return objections;
    }

    /** A large Avro schema is slow to parse, so one that is parsed already is used as it is. */
    private static List<String> reasons(
            SchemaChecker checker, Release reader, @Nullable Party reading, Release writer, @Nullable Party writing) {
        if (checker.type() == SchemaType.AVRO
                && reading != null
                && writing != null
                && reading.schema().parsed() instanceof AvroSchema read
                && writing.schema().parsed() instanceof AvroSchema written) {
            return AvroDiff.incompatibilities(read.avro(), written.avro());
        }
        return checker.incompatibilities(text(reader, reading), text(writer, writing));
    }

    private static String kind(Release release) {
        return Carrier.isNeededBy(release.format())
                ? "carrier"
                : Plugins.language(release.format().name()).registryType();
    }

    private static SchemaText text(Release release, @Nullable Party party) {
        return party == null || release.isOfLanguageOf(release.format())
                ? release.text()
                : Subject.schemaFor(release.format(), party.schema()).parsed().text();
    }
}
