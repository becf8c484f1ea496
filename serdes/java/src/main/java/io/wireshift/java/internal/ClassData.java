package io.wireshift.java.internal;

import io.wireshift.internal.items.Node;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/**
 * What one class of an object's hierarchy wrote.
 *
 * @param block the primitives that it wrote after its fields, joined
 * @param objects the objects that it wrote after its fields
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record ClassData(String name, Map<String, Node> fields, byte[] block, List<Node> objects) {
    /** The data is not what the class of this name writes. */
    static final class Unexpected extends IOException {
        private static final long serialVersionUID = 1L;
    }

    boolean hasOwnData() {
        return block.length > 0 || !objects.isEmpty();
    }

    Node field(String field) throws Unexpected {
        Node node = fields.get(field);
        if (node == null) {
            throw new Unexpected();
        }
        return node;
    }

    DataInputStream primitives() {
        return new DataInputStream(new ByteArrayInputStream(block));
    }

    /** Returns the objects but for some at the start and some at the end. */
    List<Node> objects(int before, int after) throws Unexpected {
        if (objects.size() < before + after) {
            throw new Unexpected();
        }
        return objects.subList(before, objects.size() - after);
    }
}
