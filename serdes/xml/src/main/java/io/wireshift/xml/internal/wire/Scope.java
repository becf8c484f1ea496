package io.wireshift.xml.internal.wire;

import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Row;
import java.util.Objects;
import javax.xml.namespace.QName;
import org.jspecify.annotations.Nullable;

/** Where a piece of text stands, in a document or in a schema. */
public interface Scope {
    /** Returns the namespace that a prefix stands for; the empty prefix is the default one. */
    @Nullable
    String namespaceOf(String prefix);

    /** Refuses a loss, unless the user has allowed it. */
    default void lose(Row row, String what) {
        throw Faults.loss(what);
    }

    /** Resolves a name such as {@code xs:int}. */
    default QName resolve(String written) {
        String name = written.strip();
        int colon = name.indexOf(':');
        String namespace = namespaceOf(name.substring(0, Math.max(0, colon)));
        if (!Names.isName(name.substring(colon + 1)) || (colon >= 0 && (namespace == null || namespace.isEmpty()))) {
            throw Faults.malformed("expected a name whose prefix is declared but found " + Faults.quote(written));
        }
        return new QName(Objects.requireNonNullElse(namespace, ""), name.substring(colon + 1));
    }
}
