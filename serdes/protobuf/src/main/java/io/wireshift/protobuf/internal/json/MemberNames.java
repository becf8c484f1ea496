package io.wireshift.protobuf.internal.json;

import com.google.protobuf.Descriptors.FieldDescriptor;
import io.wireshift.spi.row.NameTable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** The names that a message's fields have in JSON. */
final class MemberNames {
    private MemberNames() {}

    /**
     * Returns the name written for each field. In proto2, fields may share a JSON name. They then keep their original
     * names, and so do all the fields if that still leaves two alike.
     */
    static List<String> written(List<FieldDescriptor> fields) {
        Map<String, Long> uses =
                fields.stream().collect(Collectors.groupingBy(MemberNames::json, Collectors.counting()));
        List<String> names = fields.stream()
                .map(f -> uses.getOrDefault(json(f), 0L) > 1 ? original(f) : json(f))
                .toList();
        return Set.copyOf(names).size() == names.size()
                ? names
                : fields.stream().map(MemberNames::original).toList();
    }

    /** Indexes the written names, and each original name that is not the written name of another field. */
    static NameTable accepted(List<FieldDescriptor> fields) {
        Map<String, Integer> slots = new HashMap<>();
        List<String> written = written(fields);
        for (int slot = 0; slot < fields.size(); slot++) {
            slots.put(written.get(slot), slot);
            slots.putIfAbsent(original(fields.get(slot)), slot);
        }
        return new NameTable(slots);
    }

    private static String json(FieldDescriptor field) {
        return field.isExtension() ? original(field) : field.getJsonName();
    }

    private static String original(FieldDescriptor field) {
        return field.isExtension() ? "[" + field.getFullName() + "]" : field.getName();
    }
}
