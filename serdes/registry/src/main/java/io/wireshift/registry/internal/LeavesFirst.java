package io.wireshift.registry.internal;

import io.wireshift.registry.internal.Content.Reference;
import io.wireshift.spi.SchemaText;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** Takes one step for each file of a schema, a file's references before it, and stops at one that finds nothing. */
final class LeavesFirst {
    /** Registers or looks up one file. */
    interface Step {
        Optional<Registration> take(String subject, Content content);
    }

    private final SchemaType type;
    private final UnaryOperator<String> subjectOfImport;
    private final Step leafStep;

    // By identity, since hashing a file walks every route to every file below it.
    private final IdentityHashMap<SchemaText, Registration> visited = new IdentityHashMap<>();

    LeavesFirst(SchemaType type, UnaryOperator<String> subjectOfImport, Step leafStep) {
        this.type = type;
        this.subjectOfImport = type == SchemaType.PROTOBUF ? subjectOfImport : UnaryOperator.identity();
        this.leafStep = leafStep;
    }

    /** Reads {@code reference.subject.name.strategy}, which takes a class of Confluent's by its full or simple name. */
    static UnaryOperator<String> strategy(Settings settings) {
        String key = "reference.subject.name.strategy";
        String name = settings.text(key).orElse("DefaultReferenceSubjectNameStrategy");
        return switch (name.replaceFirst("^(class )?io\\.confluent\\.kafka\\.serializers\\.subject\\.", "")) {
            case "DefaultReferenceSubjectNameStrategy" -> UnaryOperator.identity();
            case "QualifiedReferenceSubjectNameStrategy" ->
                path -> path.replaceFirst("\\.proto$", "").replace('/', '.');
            default ->
                throw Settings.unsupported(
                        key + "=" + name,
                        "use DefaultReferenceSubjectNameStrategy or QualifiedReferenceSubjectNameStrategy");
        };
    }

    Optional<Registration> visit(String subject, SchemaText file, Step step) {
        List<Reference> references = new ArrayList<>();
        for (SchemaText leaf : file.references()) {
            Optional<Registration> found = Optional.ofNullable(visited.get(leaf))
                    .or(() -> visit(Contexts.beside(subject, subjectOfImport.apply(leaf.name())), leaf, leafStep));
            if (found.isEmpty()) {
                return found;
            }
            visited.put(leaf, found.get());
            references.add(new Reference(
                    leaf.name(), found.get().subject(), found.get().version()));
        }
        return step.take(subject, new Content(type, file.text(), references, Json.object()));
    }
}
