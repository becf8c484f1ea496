package io.wireshift.internal.objects.shapes;

import io.wireshift.BadRecordException;
import io.wireshift.internal.objects.Binding;
import io.wireshift.internal.objects.FromRow;
import io.wireshift.internal.objects.ToRow;
import io.wireshift.spi.model.Field;
import io.wireshift.spi.row.Layout;
import io.wireshift.spi.row.Row;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Objects that have fields. */
public final class Records {
    private Records() {}

    /** The class that holds a record. */
    public interface Holder {
        /** Tells whether an object is of this class. */
        boolean takes(Object object);

        /** Returns what the members are got from, or throws {@code BadRecordException} for a wrong object. */
        Object open(@Nullable Object object);

        /** Returns what the members are set in. */
        Object start();

        /** Returns the object, once every member is set. */
        default Object finish(Object target) {
            return target;
        }
    }

    /** Gets and sets one member. */
    public interface Access {
        @Nullable
        Object get(Object source);

        void set(Object target, @Nullable Object value);

        /** Returns the access to the content of a member that is an {@code Optional}. */
        default Access inOptional() {
            return new InOptional(this);
        }
    }

    /** One field, with the shape of what its slot holds. */
    public record Member(Field field, Access access, Shape shape) {}

    /** Returns the shape of a record. Its members are in the order of their slots. */
    public static Shape of(Holder holder, List<Member> members, Binding.ObjectSteps steps) {
        List<Slot> slots = IntStream.range(0, members.size())
                .mapToObj(i -> {
                    Member member = members.get(i);
                    return new Slot(i, member.field.name(), member.field.mayBeEmpty(), member.access, member.shape);
                })
                .toList();
        return new Whole(
                holder,
                Layout.of(slots.size(), i -> !slots.get(i).mayBeEmpty),
                steps.puts(List.copyOf(slots)),
                steps.gets(List.copyOf(slots)));
    }

    private record InOptional(Access member) implements Access {
        @Override
        public @Nullable Object get(Object source) {
            return member.get(source) instanceof Optional<?> held ? held.orElse(null) : null;
        }

        @Override
        public void set(Object target, @Nullable Object value) {
            member.set(target, Optional.ofNullable(value));
        }
    }

    private record Whole(Holder holder, Layout layout, ToRow.Step puts, FromRow.Step gets) implements Shape {
        @Override
        public boolean takes(Object object) {
            return holder.takes(object);
        }

        @Override
        public long put(@Nullable Object object, Row row) {
            Object source = holder.open(object);
            row.enter();
            int record = row.newRecord(layout);
            puts.put(source, row, record);
            row.leave();
            return record;
        }

        @Override
        public Object get(Row row, long record) {
            Object target = holder.start();
            gets.get(row, (int) record, target);
            return holder.finish(target);
        }
    }

    private record Slot(int index, String name, boolean mayBeEmpty, Access access, Shape shape)
            implements ToRow.Step, FromRow.Step {
        @Override
        public void put(Object source, Row row, int record) {
            try {
                Object value = access.get(source);
                if (!mayBeEmpty) {
                    row.set(record, index, shape.put(value, row));
                } else if (value != null) {
                    row.put(record, index, shape.put(value, row));
                }
            } catch (BadRecordException e) {
                throw e.inField(name);
            }
        }

        @Override
        public void get(Row row, int record, Object target) {
            try {
                access.set(
                        target, mayBeEmpty && !row.has(record, index) ? null : shape.get(row, row.get(record, index)));
            } catch (BadRecordException e) {
                throw e.inField(name);
            }
        }
    }
}
