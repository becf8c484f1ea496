package io.wireshift.internal.objects.shapes;

import com.fasterxml.jackson.databind.JavaType;
import io.wireshift.BadRecordException;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.MapKeys;
import io.wireshift.spi.row.Row;
import java.lang.reflect.Array;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Collections, arrays and maps. */
public final class Groups {
    private static final List<Class<?>> USUAL = List.of(
            ArrayList.class,
            LinkedHashSet.class,
            TreeSet.class,
            LinkedList.class,
            LinkedHashMap.class,
            TreeMap.class,
            ConcurrentHashMap.class);

    private Groups() {}

    /** Returns the shape of a collection, which {@code maker} makes for a count of elements. */
    public static Shape collection(Shape element, IntFunction<?> maker) {
        return new Elements(element, maker);
    }

    /** Returns the shape of a Java array. */
    public static Shape array(Class<?> component, Shape element) {
        return Adapted.of(component.arrayType(), collection(element, ArrayList::new), Groups::listOf, elements -> {
            List<?> list = (List<?>) elements;
            Object array = Array.newInstance(component, list.size());
            for (int i = 0; i < list.size(); i++) {
                Array.set(array, i, list.get(i));
            }
            return array;
        });
    }

    private static List<?> listOf(Object array) {
        return IntStream.range(0, Array.getLength(array))
                .mapToObj(i -> Array.get(array, i))
                .toList();
    }

    /** Returns the shape of a map, which {@code maker} makes for a count of entries. */
    public static Shape map(Shape key, Shape value, IntFunction<?> maker) {
        return new Entries(key, value, maker);
    }

    /** Returns what makes an empty collection or map of a declared type, or null if nothing can. */
    @SuppressWarnings({"unchecked", "rawtypes"}) // An enum's class is known only at run time.
    public static @Nullable IntFunction<?> maker(JavaType declared) {
        Class<?> type = declared.getRawClass();
        if (type == EnumSet.class) {
            return size -> EnumSet.noneOf((Class) declared.getContentType().getRawClass());
        } else if (type == EnumMap.class) {
            return size -> new EnumMap(declared.getKeyType().getRawClass());
        } else if (type.isAssignableFrom(ArrayList.class)) {
            return ArrayList::new;
        }
        Supplier<Object> constructor = Handles.constructor(USUAL.stream()
                .filter(type::isAssignableFrom)
                .filter(usual -> Modifier.isAbstract(type.getModifiers()))
                .findFirst()
                .orElse(type));
        return constructor == null ? null : size -> constructor.get();
    }

    private record Elements(Shape element, IntFunction<?> maker) implements Shape {
        @Override
        public boolean takes(Object object) {
            return object instanceof Collection;
        }

        @Override
        public long put(@Nullable Object object, Row row) {
            if (!(object instanceof Collection<?> elements)) {
                throw Shape.mismatch("a Collection", object);
            }
            long list = 0;
            for (Object each : elements) {
                try {
                    list = row.append(list, element.put(each, row));
                } catch (BadRecordException e) {
                    throw e.inElement(Row.size(list));
                }
            }
            return list;
        }

        @Override
        @SuppressWarnings("unchecked") // The maker's collection is empty, and of the elements' type.
        public Object get(Row row, long list) {
            int size = Row.size(list);
            Collection<@Nullable Object> elements = (Collection<@Nullable Object>) maker.apply(size);
            for (int i = 0; i < size; i++) {
                try {
                    if (!elements.add(element.get(row, row.element(list, i)))) {
                        throw Faults.loss("the element stands twice, which a set cannot hold");
                    }
                } catch (RuntimeException e) {
                    throw Shape.thrown("the collection", e).inElement(i);
                }
            }
            return elements;
        }
    }

    private record Entries(Shape key, Shape value, IntFunction<?> maker) implements Shape {
        @Override
        public boolean takes(Object object) {
            return object instanceof Map;
        }

        @Override
        public long put(@Nullable Object object, Row row) {
            if (!(object instanceof Map<?, ?> entries)) {
                throw Shape.mismatch("a Map", object);
            }
            long map = 0;
            Class<?> keyClass = null;
            boolean mixed = false;
            for (Map.Entry<?, ?> entry : entries.entrySet()) {
                Object name = entry.getKey();
                try {
                    map = row.append(map, key.put(name, row));
                    map = row.append(map, value.put(entry.getValue(), row));
                } catch (BadRecordException e) {
                    throw e.inElement(Faults.show(String.valueOf(name)));
                }
                if (name != null && name.getClass() != keyClass && name instanceof CharSequence) {
                    mixed |= keyClass != null;
                    keyClass = name.getClass();
                }
            }
            // Texts of two classes are different keys in Java, and the same on the wire.
            if (mixed && Row.size(MapKeys.keepLast(row, map, true)) != Row.size(map)) {
                throw Faults.loss("two keys of the map have the same text");
            }
            return map;
        }

        @Override
        @SuppressWarnings("unchecked") // The maker's map is empty, and of the entries' types.
        public Object get(Row row, long map) {
            int size = Row.size(map);
            Map<@Nullable Object, @Nullable Object> entries =
                    (Map<@Nullable Object, @Nullable Object>) maker.apply(size / 2);
            for (int i = 0; i < size; i += 2) {
                Object name = key.get(row, row.element(map, i));
                try {
                    entries.put(name, value.get(row, row.element(map, i + 1)));
                } catch (RuntimeException e) {
                    throw Shape.thrown("the map", e).inElement(Faults.show(String.valueOf(name)));
                }
            }
            if (entries.size() != size / 2) {
                throw Faults.loss("two keys of the map are the same in Java");
            }
            return entries;
        }
    }
}
