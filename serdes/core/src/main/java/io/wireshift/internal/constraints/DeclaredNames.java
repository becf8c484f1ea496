package io.wireshift.internal.constraints;

import io.wireshift.spi.model.Type;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The names of some types' fields. Any other step of a path is a record's own data, and is hidden with its values. */
public final class DeclaredNames {
    private final Set<String> names = new HashSet<>();

    /** Gathers the names. Paths start with {@code root}, which may be empty. */
    public DeclaredNames(String root, List<Type> types) {
        names.add(root);
        for (Type type : types) {
            Constraints.records(type).forEach(record -> record.fields().forEach(field -> names.add(field.name())));
        }
    }

    /** Returns a path up to its first index, key or undeclared member. */
    public String of(String path) {
        return Stream.of(path.split("\\[", 2)[0].split("\\.", -1))
                .takeWhile(names::contains)
                .collect(Collectors.joining("."));
    }
}
