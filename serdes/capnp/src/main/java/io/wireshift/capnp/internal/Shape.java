package io.wireshift.capnp.internal;

import io.wireshift.spi.model.Field;
import java.util.List;
import java.util.Set;

/**
 * Where the fields of a record lie in a struct. A group is a record that lies in the sections of the struct around it.
 *
 * @param node its declaration
 * @param words the size of the struct's data section
 * @param slots one for each field of the record
 */
record Shape(Node node, int words, int pointers, List<Slot> slots, List<Union> unions) {
    static final int NO_UNION = -1;

    /**
     * One field.
     *
     * @param offset in bits, or the index of a pointer
     * @param discriminant the offset in bits of its union's, or {@link #NO_UNION}
     * @param which the value of that which chooses this field
     */
    record Slot(Node node, Field field, int offset, int discriminant, int which) {
        boolean isInUnion() {
            return discriminant != NO_UNION;
        }
    }

    /**
     * A union of the record's fields.
     *
     * @param cases the discriminant's values that the schema knows
     */
    record Union(int discriminant, Set<Integer> cases) {}

    boolean isGroup() {
        return node.kind != Node.Kind.STRUCT;
    }
}
