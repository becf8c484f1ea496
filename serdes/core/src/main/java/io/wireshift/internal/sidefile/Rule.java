package io.wireshift.internal.sidefile;

import io.wireshift.internal.notation.Position;
import io.wireshift.internal.notation.SetNode;
import io.wireshift.internal.notation.Token;
import java.util.List;

/**
 * A path and its constraints, as written.
 *
 * @param path names, and for each pair of brackets a symbol: {@link #ELEMENTS} or {@link #KEYS}
 */
record Rule(List<Token> path, List<SetNode> sets) {
    static final String ELEMENTS = "[]";
    static final String KEYS = "[KEY]";

    Position at() {
        return path.get(0).at();
    }
}
