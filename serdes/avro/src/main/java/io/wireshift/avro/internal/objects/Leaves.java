package io.wireshift.avro.internal.objects;

import io.wireshift.SchemaException;
import io.wireshift.internal.objects.shapes.Adapted;
import io.wireshift.internal.objects.shapes.Handles;
import io.wireshift.internal.objects.shapes.Primitives;
import io.wireshift.internal.objects.shapes.Shape;
import io.wireshift.internal.objects.shapes.Slices;
import io.wireshift.spi.row.Bytes;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Output;
import io.wireshift.spi.row.Row;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericContainer;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericEnumSymbol;
import org.apache.avro.generic.GenericFixed;
import org.apache.avro.util.Utf8;
import org.jspecify.annotations.Nullable;

/** The shapes of the Avro types that have no parts. */
final class Leaves {
    /** Takes any text, and gives a {@code String}. */
    static final Shape STRING = new Text(false);

    private static final Shape UTF8 = new Text(true);

    private Leaves() {}

    static Shape generic(Schema schema) {
        return switch (schema.getType()) {
            case BOOLEAN -> Primitives.BOOLEAN;
            case INT -> Primitives.INT;
            case LONG -> Primitives.LONG;
            case FLOAT -> Primitives.FLOAT;
            case DOUBLE -> Primitives.DOUBLE;
            case STRING -> text(schema);
            case BYTES -> Slices.BUFFER;
            case FIXED -> fixed(schema, bytes -> new GenericData.Fixed(schema, bytes));
            case ENUM ->
                symbols(
                        schema,
                        schema.getEnumSymbols().stream()
                                .map(symbol -> new GenericData.EnumSymbol(schema, symbol))
                                .toArray());
            default -> Primitives.NULL;
        };
    }

    /** Returns the shape of a string, or of a map's keys. */
    static Shape text(Schema schema) {
        return "String".equals(schema.getProp(GenericData.STRING_PROP)) ? STRING : UTF8;
    }

    /** Returns the shape of a class that is made from its text by a constructor. */
    static Shape stringable(Class<?> type) {
        if (type.isAssignableFrom(String.class)) {
            return STRING;
        }
        try {
            Function<@Nullable Object[], Object> creator = Handles.creator(type.getDeclaredConstructor(String.class));
            return Adapted.text(type, text -> creator.apply(new Object[] {text}));
        } catch (NoSuchMethodException e) {
            throw new SchemaException(type.getName() + " travels as a string; give it a constructor that takes one", e);
        }
    }

    static Shape fixed(Schema schema, Function<byte[], Object> maker) {
        return new Fixed(schema, maker);
    }

    /** Returns the shape of an enum, given the object for each symbol. */
    static Shape symbols(Schema schema, Object[] objects) {
        Map<String, Integer> positions = new HashMap<>();
        for (int i = 0; i < objects.length; i++) {
            positions.put(objects[i].toString(), i);
            positions.put(schema.getEnumSymbols().get(i), i);
        }
        return new Symbols(schema.getFullName(), positions, List.of(objects));
    }

    /** Makes a map that holds a count of entries without growing. */
    static Map<Object, Object> newMap(int entries) {
        return new HashMap<>(entries + entries / 3 + 1);
    }

    private static boolean isNamed(Object object, String name) {
        return ((GenericContainer) object).getSchema().getFullName().equals(name);
    }

    private record Text(boolean utf8) implements Shape {
        @Override
        public boolean takes(Object object) {
            return object instanceof CharSequence;
        }

        @Override
        public long put(@Nullable Object object, Row row) {
            return object instanceof Utf8 text ? copy(text, row) : Slices.STRING.put(object, row);
        }

        private static long copy(Utf8 text, Row row) {
            byte[] bytes = text.getBytes();
            int length = text.getByteLength();
            Output out = row.scratch();
            int start = out.position();
            if (!Bytes.copyIsAscii(bytes, out.ensure(length), start, length)
                    && Bytes.firstInvalidUtf8(bytes, 0, length) >= 0) {
                throw Faults.malformed("expected text but found a Utf8 whose bytes are not UTF-8");
            }
            out.position(start + length);
            return row.scratchSince(start);
        }

        @Override
        public Object get(Row row, long slice) {
            return utf8 ? new Utf8(row.bytes(slice)) : row.string(slice);
        }
    }

    private record Fixed(Schema schema, Function<byte[], Object> maker) implements Shape {
        @Override
        public boolean takes(Object object) {
            return object instanceof GenericFixed && isNamed(object, schema.getFullName());
        }

        @Override
        public long put(@Nullable Object object, Row row) {
            if (!(object instanceof GenericFixed fixed)) {
                throw Shape.mismatch("a GenericFixed", object);
            }
            byte[] bytes = fixed.bytes();
            if (bytes == null || bytes.length != schema.getFixedSize()) {
                throw Faults.malformed(
                        "expected " + schema.getFixedSize() + " bytes but found " + (bytes == null ? 0 : bytes.length));
            }
            return row.copy(bytes);
        }

        @Override
        public Object get(Row row, long slice) {
            return maker.apply(row.bytes(slice));
        }
    }

    private record Symbols(String name, Map<String, Integer> positions, List<Object> objects) implements Shape {
        @Override
        public boolean takes(Object object) {
            return object instanceof GenericEnumSymbol && isNamed(object, name);
        }

        @Override
        public long put(@Nullable Object object, Row row) {
            String symbol;
            if (object instanceof GenericData.EnumSymbol generic) {
                symbol = generic.toString();
            } else if (object instanceof Enum<?> constant) {
                symbol = constant.name();
            } else if (object instanceof GenericEnumSymbol) {
                symbol = object.toString();
            } else {
                throw Shape.mismatch("a symbol of " + name + " (a GenericData.EnumSymbol or an enum)", object);
            }
            Integer position = positions.get(symbol);
            if (position == null) {
                throw Faults.malformed(
                        "expected a symbol of " + name + " but found " + Faults.quote(String.valueOf(symbol)));
            }
            return position;
        }

        @Override
        public Object get(Row row, long position) {
            return objects.get((int) position);
        }
    }
}
