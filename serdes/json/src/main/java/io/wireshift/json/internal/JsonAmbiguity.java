package io.wireshift.json.internal;

import io.wireshift.internal.members.Ambiguity;
import io.wireshift.internal.text.ScalarText;
import io.wireshift.spi.Place;
import io.wireshift.spi.model.Type;
import java.util.Collections;
import java.util.Set;

/** Knows which types plain JSON writes alike. */
final class JsonAmbiguity {
    private JsonAmbiguity() {}

    static void note(Type root, Place place) {
        new Ambiguity("plain JSON", JsonAmbiguity::overlap).note(root, place);
    }

    private static boolean overlap(Type a, Type b) {
        if (hasOwnSyntax(a) && hasOwnSyntax(b)) {
            return a.kind() == b.kind();
        }
        return !Collections.disjoint(usualKinds(a), usualKinds(b));
    }

    private static boolean hasOwnSyntax(Type type) {
        return ScalarText.covers(type.kind()) && type.kind() != Type.Kind.BYTES && type.kind() != Type.Kind.BITS;
    }

    /** Leaves out NaN and the infinities, which would put a note on every union of a float and a string. */
    private static Set<JsonKind> usualKinds(Type type) {
        boolean isFloat = type.kind() == Type.Kind.FLOAT32 || type.kind() == Type.Kind.FLOAT64;
        return isFloat ? Set.of(JsonKind.NUMBER) : JsonKind.of(type);
    }
}
