package io.wireshift.protobuf.internal;

import com.google.protobuf.Descriptors.FieldDescriptor;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** A field and its index in the row. */
record Slot(FieldDescriptor field, int index) {
    /** Returns a message's fields in the order in which writers put them on the wire. */
    static List<Slot> byNumber(List<FieldDescriptor> fields) {
        return IntStream.range(0, fields.size())
                .mapToObj(i -> new Slot(fields.get(i), i))
                .sorted(Comparator.comparingInt(slot -> slot.field.getNumber()))
                .toList();
    }

    String name() {
        return ProtoTypes.nameOf(field);
    }
}
