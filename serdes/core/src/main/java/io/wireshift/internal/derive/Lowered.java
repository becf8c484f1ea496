package io.wireshift.internal.derive;

import io.wireshift.spi.Dialect;
import io.wireshift.spi.model.NamedType;
import io.wireshift.spi.model.RecordType;
import java.util.List;

/**
 * A type fitted into a {@link Dialect}, for its language to print as it stands.
 *
 * <p>Every name is legal and unique, every scalar is one that {@link Dialect#scalar} gave, and nothing nests that cannot.
 * The printer must store each declaration's and field's notes, and the parser return them. In a numbered dialect
 * all types have the root's namespace, fields are optional or implicit and have no defaults, and declarations list their
 * reserved numbers. Otherwise fields are required, and have aliases and defaults.
 *
 * @param types every type to declare, the root first. In a numbered dialect this includes the types of the previous
 *     version that are no longer used, since a registry refuses their removal. They are as the parser gave them, so they
 *     may have carried types, and may refer to an earlier namesake of a type in this list.
 */
public record Lowered(RecordType root, List<NamedType> types) {}
