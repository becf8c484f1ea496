package io.wireshift;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A schema or mapping that does not load, or two schemas between which no plan can be built. The work must stop. */
public final class SchemaException extends WireshiftException {
    private static final long serialVersionUID = 1L;

    /** Reports one problem. */
    public SchemaException(String problem) {
        this(problem, null);
    }

    /** Reports one problem and its cause. */
    public SchemaException(String problem, @Nullable Throwable cause) {
        super(problem, cause, true);
    }

    /** Reports several problems together, one to a line. */
    public SchemaException(List<String> problems) {
        this(String.join("\n", problems), null);
    }

    /** Returns each problem, led by its place (file, line and column, or a path) where that is known. */
    public List<String> problems() {
        return getMessage().lines().toList();
    }
}
