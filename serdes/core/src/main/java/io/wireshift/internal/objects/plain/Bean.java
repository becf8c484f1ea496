package io.wireshift.internal.objects.plain;

import static java.util.Objects.requireNonNull;

import io.wireshift.BadRecordException;
import io.wireshift.internal.objects.shapes.Handles;
import io.wireshift.internal.objects.shapes.Records;
import io.wireshift.internal.objects.shapes.Shape;
import io.wireshift.spi.row.Faults;
import java.lang.invoke.MethodHandle;
import java.lang.reflect.Array;
import java.lang.reflect.Executable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A plain class in use. Its members are gathered in an array, because a creator needs them all before there is an object.
 *
 * @param sources for each of the creator's parameters, the index of its member, or -1
 * @param zeros for each parameter, what it gets when it has no value
 */
record Bean(
        Class<?> type,
        int members,
        @Nullable Function<@Nullable Object[], Object> creator,
        List<Integer> sources,
        List<@Nullable Object> zeros,
        List<Setter> setters)
        implements Records.Holder {

    @Override
    public boolean takes(Object object) {
        return object.getClass() == type;
    }

    @Override
    public Object open(@Nullable Object object) {
        if (object == null || !takes(object)) {
            throw type.isInstance(object)
                    ? Faults.loss("expected a " + type.getName() + " but found a subclass, whose own members would be"
                            + " lost; declare a sealed interface that lists each class")
                    : Shape.mismatch("a " + type.getName(), object);
        }
        return object;
    }

    @Override
    public Object start() {
        return new Object[members];
    }

    @Override
    public Object finish(Object target) {
        @Nullable Object[] values = (Object[]) target;
        @Nullable Object[] arguments = new Object[sources.size()];
        for (int i = 0; i < arguments.length; i++) {
            int source = sources.get(i);
            arguments[i] = source < 0 || values[source] == null ? zeros.get(i) : values[source];
        }
        Object object = requireNonNull(creator).apply(arguments);
        for (Setter setter : setters) {
            Object value = values[setter.member];
            try {
                if (value != null || !setter.skipsAbsent) {
                    Handles.set(setter.handle, object, value);
                }
            } catch (BadRecordException e) {
                throw e.inField(setter.name);
            }
        }
        return object;
    }

    /** Sets one member after the object is made. An absent one keeps what the class gave it, as with Jackson. */
    record Setter(int member, String name, MethodHandle handle, boolean skipsAbsent) {}

    /** A member. One that has no getter is never written. */
    record Property(int index, @Nullable MethodHandle getter, boolean omitsEmpty) implements Records.Access {
        @Override
        public @Nullable Object get(Object source) {
            Object value = getter == null ? null : Handles.get(getter, source);
            return omitsEmpty && value != null && isEmpty(value) ? null : value;
        }

        private static boolean isEmpty(Object value) {
            return (value instanceof CharSequence text && text.length() == 0)
                    || (value instanceof Collection<?> elements && elements.isEmpty())
                    || (value instanceof Map<?, ?> entries && entries.isEmpty())
                    || (value.getClass().isArray() && Array.getLength(value) == 0);
        }

        @Override
        public void set(Object target, @Nullable Object value) {
            ((@Nullable Object[]) target)[index] = value;
        }
    }

    /** A member that the object does not hold, because it has only one value. */
    record Unheld() implements Records.Access {
        @Override
        public @Nullable Object get(Object source) {
            return null;
        }

        @Override
        public void set(Object target, @Nullable Object value) {}
    }

    /** Gathers how a class is made and filled. */
    static final class Assembly {
        private final Class<?> type;
        private final Map<Integer, Integer> arguments = new HashMap<>();
        private final List<Setter> setters = new ArrayList<>();
        private @Nullable Executable creator;

        Assembly(Class<?> type) {
            this.type = type;
            int count = type.isRecord() ? type.getRecordComponents().length : 0;
            this.creator = Arrays.stream(type.getDeclaredConstructors())
                    .filter(constructor -> constructor.getParameterCount() == count)
                    .findFirst()
                    .orElse(null);
        }

        void creator(Executable chosen) {
            creator = chosen;
        }

        boolean canMake() {
            return creator != null;
        }

        void argument(int member, int parameter) {
            arguments.put(parameter, member);
        }

        void setter(int member, String name, MethodHandle handle, boolean skipsAbsent) {
            setters.add(new Setter(member, name, handle, skipsAbsent));
        }

        Bean holder(int members) {
            List<Integer> sources = new ArrayList<>();
            List<@Nullable Object> zeros = new ArrayList<>();
            for (Class<?> parameter : creator == null ? new Class<?>[0] : creator.getParameterTypes()) {
                sources.add(arguments.getOrDefault(sources.size(), -1));
                zeros.add(Array.get(Array.newInstance(parameter, 1), 0));
            }
            return new Bean(type, members, creator == null ? null : Handles.creator(creator), sources, zeros, setters);
        }
    }
}
