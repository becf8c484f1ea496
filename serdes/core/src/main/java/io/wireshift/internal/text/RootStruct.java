package io.wireshift.internal.text;

import io.wireshift.SchemaException;
import io.wireshift.spi.model.Declaration;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.row.Faults;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** Chooses the struct that a whole record is, in a language whose files do not say. */
public final class RootStruct {
    private static final int MOST_LISTED = 40;

    private RootStruct() {}

    /** Returns the fault of a file that has no one main struct. */
    public static SchemaException undecided(String file, Collection<RecordType> structs) {
        return new SchemaException(file
                + (structs.isEmpty()
                        ? ": defines no struct, and a record must be one"
                        : ": does not say which struct a record is; name it with --type (wireshift.type), as one of "
                                + structs.stream()
                                        .limit(MOST_LISTED)
                                        .map(struct -> struct.declaration().name())
                                        .toList()));
    }

    /** Returns the one struct that has a full name, or else a name, or else a last part of its name. */
    public static RecordType called(String file, String name, Collection<RecordType> structs) {
        List<RecordType> found = Stream.<Function<Declaration, String>>of(
                        Declaration::fullName, Declaration::name, Declaration::simpleName)
                .map(form -> structs.stream()
                        .filter(struct -> form.apply(struct.declaration()).equals(name))
                        .toList())
                .filter(candidates -> !candidates.isEmpty())
                .findFirst()
                .orElseThrow(() -> new SchemaException(file + ": there is no struct " + Faults.quote(name)
                        + Spelling.hint(
                                name,
                                structs.stream()
                                        .map(struct -> struct.declaration().name())
                                        .toList())));
        if (found.size() > 1) {
            throw new SchemaException(file + ": " + Faults.quote(name) + " could be any of "
                    + found.stream()
                            .map(struct -> struct.declaration().fullName())
                            .toList() + "; give the full name");
        }
        return found.get(0);
    }
}
