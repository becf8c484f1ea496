package io.wireshift.internal.plan;

import io.wireshift.BadRecordException;
import io.wireshift.internal.value.Values;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.row.Conversion;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Row;

/** Conversions of what is inside a list, a map or a box. They work in place. */
public final class Containers {
    /** Makes a nullable value of a plain one. */
    public static final Conversion BOX = Row::box;

    private Containers() {}

    /** Converts each element of a list. */
    public static Conversion elements(Conversion element) {
        return element.isIdentity() ? element : new Elements(element);
    }

    /** Converts each key and each value of a map. */
    public static Conversion entries(Type keyType, Conversion key, Conversion value) {
        return key.isIdentity() && value.isIdentity() ? key : new Entries(keyType, key, value);
    }

    /** Converts a nullable value, unless it is null. */
    public static Conversion boxed(Conversion inner) {
        return inner.isIdentity() ? inner : new Boxed(inner);
    }

    /** Opens a box, and refuses null. */
    static Conversion unbox(Type expected) {
        return (row, value) -> {
            if (value == 0) {
                throw Faults.loss("expected " + expected + " but found null");
            }
            return row.first(value);
        };
    }

    private record Elements(Conversion element) implements Conversion {
        @Override
        public long apply(Row row, long list) {
            int i = 0;
            try {
                for (; i < Row.size(list); i++) {
                    row.setElement(list, i, element.apply(row, row.element(list, i)));
                }
            } catch (BadRecordException e) {
                throw e.inElement(i);
            }
            return list;
        }
    }

    private record Entries(Type keyType, Conversion key, Conversion value) implements Conversion {
        @Override
        public long apply(Row row, long map) {
            for (int i = 0; i < Row.size(map); i += 2) {
                long original = row.element(map, i);
                try {
                    row.setElement(map, i + 1, value.apply(row, row.element(map, i + 1)));
                    row.setElement(map, i, key.apply(row, original));
                } catch (BadRecordException e) {
                    boolean simple = keyType.kind() == Type.Kind.STRING || keyType.kind() == Type.Kind.INTEGER;
                    throw e.inElement(
                            simple
                                    ? Faults.show(
                                            Values.read(row, keyType, original).toString())
                                    : i / 2);
                }
            }
            return map;
        }
    }

    private record Boxed(Conversion inner) implements Conversion {
        @Override
        public long apply(Row row, long value) {
            return value == 0 ? 0 : row.box(inner.apply(row, row.first(value)));
        }
    }
}
