package io.wireshift.internal.value;

import io.wireshift.Value;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Row;
import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The fields of a record that was read, with what it takes to write it back the same: its type and its unknown fields. */
public final class RecordFields extends AbstractMap<Value, Value> {
    @SuppressWarnings("ArrayRecordComponent")
    private record Unknown(long number, byte[] encoded) {}

    private final Map<Value, Value> members;
    private final String typeName;
    private final List<Unknown> unknown;

    private RecordFields(Map<Value, Value> members, String typeName, List<Unknown> unknown) {
        this.members = Collections.unmodifiableMap(members);
        this.typeName = typeName;
        this.unknown = unknown;
    }

    static RecordFields read(Row row, RecordType type, int record, Map<Value, Value> members) {
        long fields = row.unknown(record);
        List<Unknown> unknown = fields == 0 ? List.of() : new ArrayList<>();
        for (int i = 0; i < Row.size(fields); i += 2) {
            if (row.element(fields, i) != Row.BY_NAME) {
                unknown.add(new Unknown(row.element(fields, i), row.bytes(row.element(fields, i + 1))));
            }
        }
        return new RecordFields(members, type.declaration().fullName(), unknown);
    }

    /** Returns a record of a type, which a union then tells from others of the same shape. */
    public static RecordFields of(RecordType type, Map<Value, Value> members) {
        return new RecordFields(new LinkedHashMap<>(members), type.declaration().fullName(), List.of());
    }

    /** Returns the same record with other members. */
    public RecordFields with(Map<Value, Value> changed) {
        return new RecordFields(new LinkedHashMap<>(changed), typeName, unknown);
    }

    /** Returns the full name of the record that it was read as. */
    public String typeName() {
        return typeName;
    }

    boolean isOf(Type type) {
        return type instanceof RecordType record
                && record.declaration().fullName().equals(typeName);
    }

    void writeUnknown(Row row, RecordType type, int record) {
        for (Unknown field : unknown) {
            if (!isOf(type)
                    || type.fields().stream().anyMatch(own -> own.number() != null && own.number() == field.number())) {
                throw Faults.loss("the value has the undeclared field " + field.number() + " of " + typeName
                        + ", which " + type + " cannot keep");
            }
            row.addUnknown(record, field.number(), row.copy(field.encoded()));
        }
    }

    @Override
    public @Nullable Value get(@Nullable Object name) {
        return members.get(name);
    }

    @Override
    public Set<Entry<Value, Value>> entrySet() {
        return members.entrySet();
    }
}
