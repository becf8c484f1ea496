package io.wireshift.internal.constraints;

import io.wireshift.SchemaException;
import io.wireshift.Value;
import io.wireshift.spi.model.Field;
import io.wireshift.spi.model.ListType;
import io.wireshift.spi.model.MapType;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.Type;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Judges the records inside defaults, as {@link Soundness} judges a default itself. */
public final class NestedDefaults {
    private NestedDefaults() {}

    /** Refuses a default that holds a record which breaks that record's constraints. */
    public static void check(Type type) {
        List<RecordType> records = Constraints.records(type);
        List<String> problems = new ArrayList<>();
        for (RecordType record :
                records.stream().anyMatch(Constraints::isConstrained) ? records : List.<RecordType>of()) {
            for (Field field : record.fields()) {
                nested(
                        record.declaration().simpleName() + "." + field.name(),
                        field.type(),
                        field.defaultValue(),
                        problems);
            }
        }
        if (!problems.isEmpty()) {
            throw new SchemaException(problems);
        }
    }

    private static void nested(String path, Type declared, @Nullable Value value, List<String> problems) {
        Type type = Constraints.core(declared);
        if (value == null) {
            return;
        } else if (type instanceof ListType list && value.kind() == Value.Kind.LIST) {
            value.elements().forEach(element -> nested(path + "[]", list.element(), element, problems));
        } else if (type instanceof MapType map && value.kind() == Value.Kind.MAP) {
            value.entries().values().forEach(entry -> nested(path + "[]", map.value(), entry, problems));
        } else if (type instanceof RecordType record && value.kind() == Value.Kind.MAP) {
            problems.addAll(Soundness.problems(path, record, record.constraint(), value));
            for (Field field : record.fields()) {
                Value member = value.get(field.name());
                problems.addAll(
                        Soundness.problems(path + "." + field.name(), field.slotType(), field.constraint(), member));
                nested(path + "." + field.name(), field.type(), member, problems);
            }
        }
    }
}
