package io.wireshift.internal.objects.shapes;

import io.wireshift.Value;
import io.wireshift.internal.value.Values;
import io.wireshift.spi.model.IntegerType;
import io.wireshift.spi.model.SimpleType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.row.Row;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** Null, booleans, and numbers of fixed size. Each number also takes another class of number that it holds exactly. */
public final class Primitives {
    public static final Shape NULL = new Nothing();
    public static final Shape BOOLEAN = new Truth();
    public static final Shape INT = new Int32();
    public static final Shape LONG = new Int64();
    public static final Shape FLOAT = new Float32();
    public static final Shape DOUBLE = new Float64();
    public static final Shape BYTE = Adapted.of(Byte.class, INT, Byte::intValue, n -> exact(n).byteValueExact());
    public static final Shape SHORT = Adapted.of(Short.class, INT, Short::intValue, n -> exact(n).shortValueExact());

    private Primitives() {}

    private static BigInteger exact(Object integer) {
        return BigInteger.valueOf((Integer) integer);
    }

    private static long otherNumber(Type type, String expected, @Nullable Object object, Row row) {
        if (object instanceof Number && object.getClass().getPackageName().matches("java\\.(lang|math)")) {
            return Values.write(row, type, Value.of(object));
        }
        throw Shape.mismatch(expected, object);
    }

    private record Nothing() implements Shape {
        @Override
        public boolean takes(Object object) {
            return false;
        }

        @Override
        public long put(@Nullable Object object, Row row) {
            if (object != null) {
                throw Shape.mismatch("null", object);
            }
            return 0;
        }

        @Override
        public @Nullable Object get(Row row, long value) {
            return null;
        }
    }

    private record Truth() implements Shape {
        /** Boxing would branch on the data, which the processor cannot predict. */
        private static final Boolean[] BOXES = {false, true};

        @Override
        public boolean takes(Object object) {
            return object instanceof Boolean;
        }

        @Override
        public long put(@Nullable Object object, Row row) {
            if (object instanceof Boolean truth) {
                return truth ? 1 : 0;
            }
            throw Shape.mismatch("a Boolean", object);
        }

        @Override
        public Object get(Row row, long value) {
            return BOXES[(int) ((value | -value) >>> 63)];
        }
    }

    private record Int32() implements Shape {
        @Override
        public boolean takes(Object object) {
            return object instanceof Integer;
        }

        @Override
        public long put(@Nullable Object object, Row row) {
            return object instanceof Integer number
                    ? number
                    : otherNumber(IntegerType.INT32, "an Integer", object, row);
        }

        @Override
        public Object get(Row row, long value) {
            return (int) value;
        }
    }

    private record Int64() implements Shape {
        @Override
        public boolean takes(Object object) {
            return object instanceof Long;
        }

        @Override
        public long put(@Nullable Object object, Row row) {
            if (object instanceof Long number) {
                return number;
            }
            return object instanceof Integer number ? number : otherNumber(IntegerType.INT64, "a Long", object, row);
        }

        @Override
        public Object get(Row row, long value) {
            return value;
        }
    }

    private record Float32() implements Shape {
        @Override
        public boolean takes(Object object) {
            return object instanceof Float;
        }

        @Override
        public long put(@Nullable Object object, Row row) {
            return object instanceof Float number
                    ? Float.floatToRawIntBits(number)
                    : otherNumber(SimpleType.FLOAT32, "a Float", object, row);
        }

        @Override
        public Object get(Row row, long value) {
            return Float.intBitsToFloat((int) value);
        }
    }

    private record Float64() implements Shape {
        @Override
        public boolean takes(Object object) {
            return object instanceof Double;
        }

        @Override
        public long put(@Nullable Object object, Row row) {
            return object instanceof Double number
                    ? Double.doubleToRawLongBits(number)
                    : otherNumber(SimpleType.FLOAT64, "a Double", object, row);
        }

        @Override
        public Object get(Row row, long value) {
            return Double.longBitsToDouble(value);
        }
    }
}
