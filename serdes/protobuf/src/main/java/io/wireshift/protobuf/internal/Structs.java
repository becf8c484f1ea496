package io.wireshift.protobuf.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wireshift.BadRecordException;
import io.wireshift.Value;
import io.wireshift.internal.text.Floats;
import io.wireshift.spi.row.Conversion;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Layout;
import io.wireshift.spi.row.Numbers;
import io.wireshift.spi.row.Row;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Converts between {@code google.protobuf.Value} and an untyped value. Only what JSON can say crosses. */
final class Structs {
    private static final int NULL = 0;
    private static final int NUMBER = 1;
    private static final int STRING = 2;
    private static final int BOOL = 3;
    private static final int STRUCT = 4;
    private static final int LIST = 5;
    private static final Layout KINDS = Layout.of(6, field -> false);
    private static final Layout ONE_FIELD = Layout.of(1, field -> true);
    private static final double EXACT_INTEGERS = 0x1p53;

    private Structs() {}

    record Lift() implements Conversion {
        @Override
        public long apply(Row row, long value) {
            return row.addObject(lift(row, value));
        }
    }

    record Lower() implements Conversion {
        @Override
        public long apply(Row row, long value) {
            return lower(row, (Value) row.object(value));
        }
    }

    private static Value lift(Row row, long message) {
        int record = open(row, message, WellKnown.VALUE);
        int kind = Long.numberOfTrailingZeros(row.presence(record, 0));
        if (kind > LIST) {
            throw Faults.malformed("a " + WellKnown.VALUE + " has no kind set");
        }
        long held = row.get(record, kind);
        return switch (kind) {
            case NUMBER -> liftNumber(Double.longBitsToDouble(held));
            case STRING -> Value.of(row.string(held));
            case BOOL -> Value.of(held != 0);
            case STRUCT -> liftMembers(row, row.get(open(row, held, "google.protobuf.Struct"), 0));
            case LIST -> liftElements(row, row.get(open(row, held, "google.protobuf.ListValue"), 0));
            default -> {
                new WellKnown.FromNullValue().apply(row, held);
                yield Value.NULL;
            }
        };
    }

    /** A double here stands for a JSON number, so 1 comes back as 1 and not as 1.0. Only a float has minus zero. */
    private static Value liftNumber(double number) {
        if (Double.doubleToRawLongBits(finite(number)) == Long.MIN_VALUE) {
            return Value.of(number);
        }
        return Math.abs(number) <= EXACT_INTEGERS && number == Math.rint(number)
                ? Value.of((long) number)
                : Value.of(new BigDecimal(Floats.shortest(number)));
    }

    private static Value liftMembers(Row row, long map) {
        Map<String, Value> members = new LinkedHashMap<>();
        for (int i = 0; i < Row.size(map); i += 2) {
            String name = row.string(row.element(map, i));
            try {
                members.put(name, lift(row, row.element(map, i + 1)));
            } catch (BadRecordException e) {
                throw e.inElement(Faults.quote(name));
            }
        }
        return Value.of(members);
    }

    private static Value liftElements(Row row, long list) {
        List<Value> elements = new ArrayList<>();
        try {
            while (elements.size() < Row.size(list)) {
                elements.add(lift(row, row.element(list, elements.size())));
            }
        } catch (BadRecordException e) {
            throw e.inElement(elements.size());
        }
        return Value.of(elements);
    }

    private static long lower(Row row, Value value) {
        return switch (value.kind()) {
            case NULL -> message(row, NULL, 0);
            case BOOLEAN -> message(row, BOOL, value.as(Boolean.class) ? 1 : 0);
            case NUMBER, FLOAT -> message(row, NUMBER, Double.doubleToRawLongBits(lowerNumber(row, value)));
            case STRING -> message(row, STRING, text(row, value));
            case MAP -> message(row, STRUCT, wrap(row, lowerMembers(row, value.entries())));
            case LIST -> message(row, LIST, wrap(row, lowerElements(row, value.elements())));
            default -> throw cannotHold("a value of kind " + value.kind().name().toLowerCase(Locale.ROOT));
        };
    }

    private static double lowerNumber(Row row, Value value) {
        if (value.kind() == Value.Kind.FLOAT) {
            return finite(value.as(Number.class).doubleValue());
        }
        double number = Floats.toDouble(row, Numbers.of(row, value.as(BigDecimal.class)));
        if (Double.isNaN(number)) {
            throw cannotHold(Faults.show(value.toString()) + ", which no double is");
        }
        return number;
    }

    private static long lowerMembers(Row row, Map<Value, Value> members) {
        long map = 0;
        for (Map.Entry<Value, Value> member : members.entrySet()) {
            Value name = member.getKey();
            if (name.kind() != Value.Kind.STRING) {
                throw cannotHold("the key " + Faults.show(name.toString()) + ", which is not a string");
            }
            try {
                map = row.append(row.append(map, text(row, name)), lower(row, member.getValue()));
            } catch (BadRecordException e) {
                throw e.inElement(Faults.quote(name.as(String.class)));
            }
        }
        return map;
    }

    private static long lowerElements(Row row, List<Value> elements) {
        long list = 0;
        try {
            for (Value element : elements) {
                list = row.append(list, lower(row, element));
            }
        } catch (BadRecordException e) {
            throw e.inElement(Row.size(list));
        }
        return list;
    }

    private static long text(Row row, Value value) {
        String text = value.as(String.class);
        if (text.codePoints().anyMatch(c -> Character.getType(c) == Character.SURROGATE)) {
            throw cannotHold("a string with half of a surrogate pair");
        }
        return row.copy(text.getBytes(UTF_8));
    }

    private static long message(Row row, int kind, long held) {
        int record = row.newRecord(KINDS);
        row.put(record, kind, held);
        return record;
    }

    /** The plan looks for unknown fields in the outermost message only, so those within are refused here. */
    private static int open(Row row, long message, String name) {
        long unknown = row.unknown((int) message);
        if (unknown != 0) {
            throw Faults.loss("a " + name + " has the unknown field " + row.element(unknown, 0)
                    + ", which its value cannot keep");
        }
        return (int) message;
    }

    private static long wrap(Row row, long value) {
        int record = row.newRecord(ONE_FIELD);
        row.set(record, 0, value);
        return record;
    }

    private static double finite(double number) {
        if (!Double.isFinite(number)) {
            throw cannotHold(number + ", which is not a JSON number");
        }
        return number;
    }

    private static BadRecordException cannotHold(String what) {
        return Faults.loss("a " + WellKnown.VALUE + " cannot carry " + what);
    }
}
