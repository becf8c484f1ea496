package io.wireshift.internal.plan;

import io.wireshift.spi.model.Field;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.row.Conversion;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.NumberTable;
import io.wireshift.spi.row.Row;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Passes on, or accounts for, the fields of a record that its schema does not declare. */
final class UnknownFields {
    /** Stands for every unknown field of a record in an allowed path. */
    private static final String EVERY = "*";

    private UnknownFields() {}

    /** Returns a record's step. Unknown fields go into {@code keptIn}, if there is one and it leaves their numbers free. */
    static RecordStep step(Site site, @Nullable RecordType keptIn) {
        NumberTable taken = keptIn == null
                ? null
                : NumberTable.of(keptIn.fields().stream()
                        .map(Field::number)
                        .filter(Objects::nonNull)
                        .mapToInt(n -> n)
                        .toArray());
        return (row, from, to) -> {
            long fields = row.unknown(from);
            long kept = 0;
            for (int i = 0; i < Row.size(fields); i += 2) {
                long number = row.element(fields, i);
                long slice = row.element(fields, i + 1);
                if (taken != null && number != Row.BY_NAME && taken.find(number) < 0) {
                    kept = row.append(row.append(kept, number), slice);
                } else if (!site.report().projects()) {
                    lose(row, site, number == Row.BY_NAME ? row.string(slice) : "#" + number);
                }
            }
            row.setUnknown(to, kept);
        };
    }

    /** Returns a conversion that treats a record's unknown fields as lost, and changes nothing else. */
    static Conversion check(Site site) {
        RecordStep step = step(site, null);
        return (row, record) -> {
            step.apply(row, (int) record, (int) record);
            return record;
        };
    }

    /** Counts the loss of an unknown field, if it is allowed. */
    static boolean acceptIfAllowed(Row row, Site site, String name) {
        if (!site.allowance().after(name).all()
                && !site.allowance().after(EVERY).all()) {
            return false;
        }
        row.lose(() -> site.report()
                .counts()
                .counter(site.path() + "." + Faults.show(name))
                .increment());
        return true;
    }

    private static void lose(Row row, Site site, String name) {
        if (!acceptIfAllowed(row, site, name)) {
            String shown = Faults.show(name);
            throw Loss.refusal("the schema does not declare this, so it would be dropped", site.path() + "." + shown)
                    .inField(shown);
        }
    }
}
