package io.wireshift.asn1.internal.types;

import io.wireshift.Value;
import org.jspecify.annotations.Nullable;

/** A component of a SEQUENCE or SET, or an alternative of a CHOICE. */
public interface Component {
    /** Returns the index of its field in the record. */
    int index();

    String name();

    /** Returns its type, with any automatic tag. */
    AsnType type();

    /** Tells whether it is marked OPTIONAL. */
    boolean optional();

    /** Returns its DEFAULT, if it has one. */
    @Nullable
    Value fallback();

    /** Returns the count of extension markers before it. */
    int markers();

    /** Returns which pair of version brackets it is in, from one; otherwise zero. */
    int group();

    /** Tells whether it is or holds an open type whose key is in this structure or further out. */
    boolean isKeyed();

    String doc();

    /** Tells whether it is an extension addition. */
    default boolean isAddition() {
        return markers() == 1;
    }

    /** Tells whether an encoding may leave it out although all around it is there. */
    default boolean mayBeOmitted() {
        return optional() || fallback() != null;
    }
}
