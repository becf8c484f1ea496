package io.wireshift.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wireshift.BadRecordException;
import io.wireshift.Limits;
import io.wireshift.Value;
import io.wireshift.internal.items.Marks;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Input;
import io.wireshift.spi.row.Numbers;
import io.wireshift.spi.row.Output;
import io.wireshift.spi.row.Row;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;

/** Between {@link Value} and JSON text, with no schema. */
public final class ValueJson {
    private ValueJson() {}

    /** Parses one whole JSON text, or throws {@code BadRecordException}. */
    public static Value parse(String text) {
        byte[] bytes = text.getBytes(UTF_8);
        Row row = new Row();
        row.reset(bytes, Limits.DEFAULT);
        return readWhole(new Input().reset(bytes, 0, bytes.length), row);
    }

    /** Parses a string of the row as one whole JSON text. */
    public static Value parse(Row row, long slice) {
        byte[] bytes = row.bytes(slice);
        byte[] outer = row.swapInput(bytes);
        try {
            return readWhole(new Input().reset(bytes, 0, bytes.length), row);
        } catch (BadRecordException e) {
            // Its offset is into the string, not the record.
            throw new BadRecordException(
                    e.kind(), "the text " + Faults.quote(new String(bytes, UTF_8)) + " is not JSON: " + e.reason());
        } finally {
            row.swapInput(outer);
        }
    }

    /** Reads one value, and refuses anything but white space after it. */
    public static Value readWhole(Input in, Row row) {
        Value value = read(in, row);
        if (JsonIn.peek(in) != JsonIn.END) {
            throw JsonIn.unexpected(in, "nothing after the value");
        }
        return value;
    }

    /** Reads one value. Of two members with the same name, the last counts. */
    public static Value read(Input in, Row row) {
        return read(in, row, name -> {});
    }

    /** Reads one value, and tells {@code repeated} of each name that an object has had before. */
    public static Value read(Input in, Row row, Consumer<String> repeated) {
        row.countObject();
        int b = JsonIn.peek(in);
        if (b == '{' || b == '[') {
            row.enter(in);
            in.skip(1);
            Value container = b == '{' ? readObject(in, row, repeated) : readArray(in, row, repeated);
            row.leave();
            return container;
        } else if (b == '"') {
            return Value.of(row.string(JsonIn.readString(in, row)));
        } else if (b == 't' || b == 'f') {
            return Value.of(JsonIn.readBoolean(in));
        } else if (JsonIn.startsNumber(b)) {
            long number = JsonIn.readNumber(in, row);
            return Numbers.isNegativeZero(row, number) ? Value.of(-0.0) : Value.of(Numbers.toBigDecimal(row, number));
        } else if (JsonIn.takeNull(in)) {
            return Value.NULL;
        }
        throw JsonIn.unexpected(in, "a JSON value");
    }

    private static Value readObject(Input in, Row row, Consumer<String> repeated) {
        Map<String, Value> members = new LinkedHashMap<>();
        if (!JsonIn.take(in, '}')) {
            do {
                String name = row.string(JsonIn.readName(in, row));
                if (members.containsKey(name)) {
                    repeated.accept(name);
                }
                try {
                    members.put(name, read(in, row, repeated));
                } catch (BadRecordException e) {
                    throw e.inField(Faults.show(name));
                }
            } while (JsonIn.more(in, '}'));
        }
        return Value.of(members);
    }

    private static Value readArray(Input in, Row row, Consumer<String> repeated) {
        List<Value> elements = new ArrayList<>();
        if (!JsonIn.take(in, ']')) {
            do {
                try {
                    elements.add(read(in, row, repeated));
                } catch (BadRecordException e) {
                    throw e.inElement(elements.size());
                }
            } while (JsonIn.more(in, ']'));
        }
        return Value.of(elements);
    }

    /** Refuses a value that would read back from its JSON as something else. */
    public static void requirePlain(Value value) {
        switch (value.kind()) {
            case NULL, BOOLEAN, NUMBER, STRING -> {}
            case FLOAT -> {
                if (!Double.isFinite(value.as(Number.class).doubleValue())) {
                    throw notPlain(text(value));
                }
            }
            case LIST -> value.elements().forEach(ValueJson::requirePlain);
            case MAP -> {
                if (Marks.isWrapper(value)) {
                    throw notPlain("a tag, an extension or a simple value");
                }
                value.entries().forEach((key, member) -> {
                    if (key.kind() != Value.Kind.STRING) {
                        throw notPlain("the key " + Faults.show(print(key)) + ", which is not text");
                    }
                    requirePlain(member);
                });
            }
            default -> throw notPlain("a value of kind " + value.kind().name().toLowerCase(Locale.ROOT));
        }
    }

    private static BadRecordException notPlain(String what) {
        return Faults.loss("an untyped value travels here as JSON text, which cannot hold " + what
                + "; give it a type in the schema");
    }

    /** Returns a value as JSON on one line. */
    public static String print(Value value) {
        return print(value, Purpose.SHOW);
    }

    private static String print(Value value, Purpose purpose) {
        Output out = new Output();
        write(value, out, purpose);
        return new String(out.array(), 0, out.position(), UTF_8);
    }

    /**
     * Writes a value. Bytes are base64, times are ISO 8601, and a key that is no string is its JSON text. A map in which two
     * keys have the same text is refused.
     */
    public static void write(Value value, Output out) {
        write(value, out, Purpose.RECORD);
    }

    private static void write(Value value, Output out, Purpose purpose) {
        switch (value.kind()) {
            case NULL -> out.writeText("null");
            case BOOLEAN -> out.writeText(value.as(Boolean.class).toString());
            case NUMBER -> out.writeText(JsonOut.text(value.as(BigDecimal.class)));
            case FLOAT -> {
                Number number = value.as(Number.class);
                if (number instanceof Float single) {
                    JsonOut.writeFloat(single, out);
                } else {
                    JsonOut.writeDouble(number.doubleValue(), out);
                }
            }
            case LIST -> writeAll(value.elements(), '[', out, element -> write(element, out, purpose));
            case MAP -> {
                if (purpose == Purpose.RECORD) {
                    requireDistinct(value.entries());
                }
                writeAll(value.entries().entrySet(), '{', out, entry -> {
                    writeKey(entry.getKey(), out, purpose);
                    out.writeByte(':');
                    write(entry.getValue(), out, purpose);
                });
            }
            default -> out.writeBytes(JsonOut.quoted(text(value)));
        }
    }

    private enum Purpose {
        RECORD,
        SHOW,
        KEY
    }

    private static void requireDistinct(Map<Value, Value> entries) {
        Set<String> others = null;
        for (Value key : entries.keySet()) {
            if (key.kind() != Value.Kind.STRING) {
                String name = keyText(key);
                others = others == null ? new HashSet<>() : others;
                if (!others.add(name) || entries.containsKey(Value.of(name))) {
                    throw Faults.loss("two keys of an untyped map are both " + Faults.quote(name)
                            + " in JSON; give the map a type in the schema");
                }
            }
        }
    }

    /** Quoting a key doubles the escapes of the keys within it, so those go bare. They are inside its quotes all the same. */
    private static void writeKey(Value key, Output out, Purpose purpose) {
        if (purpose == Purpose.KEY && isContainer(key)) {
            write(key, out, purpose);
        } else {
            out.writeBytes(JsonOut.quoted(keyText(key)));
        }
    }

    private static String keyText(Value key) {
        return isContainer(key) ? print(key, Purpose.KEY) : text(key);
    }

    private static boolean isContainer(Value value) {
        return value.kind() == Value.Kind.LIST || value.kind() == Value.Kind.MAP;
    }

    private static <T> void writeAll(Collection<T> parts, char open, Output out, Consumer<T> writer) {
        out.writeByte(open);
        int start = out.position();
        for (T part : parts) {
            if (out.position() > start) {
                out.writeByte(',');
            }
            writer.accept(part);
        }
        out.writeByte(open + 2);
    }

    /** Returns what stands between the quotes, for a value that is a string in JSON, and otherwise its JSON. */
    public static String text(Value value) {
        return switch (value.kind()) {
            case BYTES -> Base64.getEncoder().encodeToString(value.as(byte[].class));
            case TIME -> TimeText.print(value.as(LocalTime.class));
            case LOCAL_DATE_TIME -> TimeText.print(value.as(LocalDateTime.class));
            case STRING, UUID, DATE, INSTANT, DURATION -> value.as(Object.class).toString();
            case NULL, BOOLEAN, NUMBER, FLOAT, LIST, MAP -> print(value);
        };
    }
}
