package io.wireshift.internal.members;

import io.wireshift.BadRecordException;
import io.wireshift.Value;
import io.wireshift.internal.value.Constant;
import io.wireshift.internal.value.Values;
import io.wireshift.spi.ParsedSchema;
import io.wireshift.spi.Place;
import io.wireshift.spi.model.Field;
import io.wireshift.spi.model.MapType;
import io.wireshift.spi.model.NullableType;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Input;
import io.wireshift.spi.row.Reader;
import io.wireshift.spi.row.Row;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Reads the value of one member of an object into its field.
 *
 * @param takeNull passes a null, if that is next
 * @param nullEmpties null leaves the slot empty
 * @param missing what happens when the object lacks the member
 * @param fill the value for {@link Missing#FILL}
 */
public record Member(
        String name,
        int index,
        Reader reader,
        Predicate<Input> takeNull,
        boolean nullEmpties,
        Missing missing,
        @Nullable Constant fill) {
    /** Left in an empty slot of a zeroed record, to tell a member that was null from one that was missing. */
    private static final long WAS_NULL = 1;

    /** What a missing member reads as. */
    public enum Missing {
        EMPTY,
        FILL,
        FAULT
    }

    /** Returns the members of a record, with the reader that {@code readers} gives for each one's type and place. */
    public static List<Member> all(
            ParsedSchema schema,
            RecordType record,
            Place place,
            BiFunction<Type, Place, Reader> readers,
            Predicate<Input> takeNull) {
        List<Member> members = new ArrayList<>();
        for (Field field : record.fields()) {
            Place at = place.field(field.name());
            Reader reader = field.isRest()
                    ? readers.apply(((MapType) field.slotType()).value(), at.element())
                    : readers.apply(field.slotType(), at);
            members.add(of(schema, record, members.size(), reader, takeNull));
        }
        return members;
    }

    /** Returns the member of a field. That of a rest field takes the reader of its values. */
    public static Member of(
            ParsedSchema schema, RecordType record, int index, Reader reader, Predicate<Input> takeNull) {
        Field field = record.fields().get(index);
        if (field.isRest()) {
            return new Member(field.name(), index, reader, takeNull, false, Missing.EMPTY, null);
        } else if (field.presence() == Field.Presence.OPTIONAL) {
            boolean nullMeansAbsent = !schema.describesMembers() && !NullableType.holdsNull(field.type());
            return new Member(field.name(), index, reader, takeNull, nullMeansAbsent, Missing.EMPTY, null);
        }
        boolean demanded = schema.demands(record, field);
        Value fill = field.defaultValue();
        if (fill == null && field.presence() == Field.Presence.IMPLICIT) {
            fill = Values.zero(field.type());
        } else if (fill == null && NullableType.holdsNull(field.type())) {
            fill = Value.NULL;
        }
        boolean nullable = field.mayBeEmpty();
        if (demanded || fill == null) {
            return new Member(field.name(), index, reader, takeNull, nullable, Missing.FAULT, null);
        }
        return nullable && fill.kind() == Value.Kind.NULL
                ? new Member(field.name(), index, reader, takeNull, true, Missing.EMPTY, null)
                : new Member(
                        field.name(),
                        index,
                        reader,
                        takeNull,
                        nullable,
                        Missing.FILL,
                        Constant.of(field.slotType(), fill));
    }

    /** Reads the value, which is next. */
    public void read(Input in, Row row, int record) {
        if (nullEmpties && takeNull.test(in)) {
            row.clear(record, index);
            row.set(record, index, WAS_NULL);
            return;
        }
        try {
            row.put(record, index, reader.read(in, row));
        } catch (BadRecordException e) {
            throw e.inField(Faults.show(name));
        }
    }

    /** Tells whether the object has had this member already. */
    public boolean wasRead(Row row, int record) {
        return row.has(record, index) || (nullEmpties && row.get(record, index) == WAS_NULL);
    }

    /** Tells whether {@link #wasRead} and {@link #settle} rely on a record whose slots started as zero. */
    boolean needsZeroedSlot() {
        return nullEmpties;
    }

    /** Deals with a slot that is empty at the end of the object, though the member may not be left out. */
    void settle(Input in, Row row, int record) {
        if (nullEmpties && row.get(record, index) == WAS_NULL) {
            return;
        } else if (fill == null) {
            throw in.malformed("this member is required, but the object ends without it")
                    .inField(Faults.show(name));
        }
        row.put(record, index, fill.place(row));
    }
}
