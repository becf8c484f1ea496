package io.wireshift.hessian.internal;

import io.wireshift.BadRecordException;
import io.wireshift.internal.items.BigEndian;
import io.wireshift.internal.items.Item;
import io.wireshift.internal.items.ItemIn;
import io.wireshift.internal.items.JavaChars;
import io.wireshift.internal.items.Node;
import io.wireshift.internal.items.Nodes;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Input;
import io.wireshift.spi.row.Row;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Parses one record. Its classes, types and references are its own, so no record depends on an earlier one. */
final class HessianParser {
    private static final int MILLIS_PER_MINUTE = 60_000;

    private final Input in;
    private final Row row;
    private final Nodes nodes;
    private final KnownClasses known;
    private final List<Definition> definitions = new ArrayList<>();
    private final List<String> types = new ArrayList<>();

    /** The lists, maps and objects so far. One that is still being read is null. */
    private final List<@Nullable Node> shared = new ArrayList<>();

    private record Definition(String name, List<Node> fields) {}

    HessianParser(Input in, Row row) {
        this.in = in;
        this.row = row;
        this.nodes = new Nodes(row);
        this.known = new KnownClasses(nodes, row);
    }

    Node value() {
        while (in.take('C')) {
            define();
        }
        int at = in.position();
        int code = in.readByte();
        if (isInt(code)) {
            return nodes.integer(at, integer(code));
        } else if (code >= 0xd8 || (code >= 0x38 && code <= 0x3f) || code == 'L' || code == 'Y') {
            return nodes.integer(at, longInteger(code));
        } else if (isText(code)) {
            return nodes.text(at, text(code));
        } else if (isBytes(code)) {
            return nodes.scalar(Item.BYTES, at, bytes(code));
        }
        return switch (code) {
            case 'N' -> nodes.scalar(Item.NULL, at, 0);
            case 'T', 'F' -> nodes.scalar(Item.BOOLEAN, at, code == 'T' ? 1 : 0);
            case 'D' -> nodes.scalar(Item.FLOAT64, at, BigEndian.readLong(in));
            case 0x5b, 0x5c -> real(at, code - 0x5b);
            case 0x5d -> real(at, (byte) in.readByte());
            case 0x5e -> real(at, (short) BigEndian.readUnsignedShort(in));
            // The specification says a float of 32 bits, but the reference library and all that follow it write
            // thousandths.
            case 0x5f -> real(at, 0.001 * BigEndian.readInt(in));
            case 'J' -> nodes.instant(at, BigEndian.readLong(in));
            case 'K' -> nodes.instant(at, (long) BigEndian.readInt(in) * MILLIS_PER_MINUTE);
            case 'Q' -> {
                Node target = shared.get(index(integer(), shared.size(), "object"));
                yield target == null ? nodes.cycle(at) : target;
            }
            default -> container(code, at);
        };
    }

    private Node real(int at, double value) {
        return nodes.scalar(Item.FLOAT64, at, Double.doubleToRawLongBits(value));
    }

    private Node container(int code, int at) {
        row.enter(in);
        int place = shared.size();
        shared.add(null);
        Node made;
        if (code == 'H' || code == 'M') {
            String type = code == 'M' ? type() : "";
            List<Node> parts = values(ItemIn.UNTIL_END);
            if (parts.size() % 2 != 0) {
                throw in.malformed("the map ends after a key");
            }
            made = known.equivalent(at, type, parts).orElseGet(() -> nodes.map(at, parts));
        } else if (code == 'O' || (code >= 0x60 && code <= 0x6f)) {
            made = object(
                    at, definitions.get(index(code == 'O' ? integer() : code - 0x60, definitions.size(), "class")));
        } else if ((code >= 'U' && code <= 'X') || code >= 0x70) {
            made = list(code, at);
        } else {
            throw in.malformedAt(at, String.format("expected a Hessian 2 value but found the byte 0x%02x", code));
        }
        shared.set(place, made);
        row.leave();
        return made;
    }

    private Node list(int code, int at) {
        if (code == 'U' || code == 'V' || (code >= 0x70 && code <= 0x77)) {
            type();
        }
        List<Node> elements = values(
                code == 'U' || code == 'W'
                        ? ItemIn.UNTIL_END
                        : BigEndian.checkCount(in, code >= 0x70 ? code & 7 : integer(), 1));
        return nodes.list(at, elements);
    }

    private List<Node> values(long count) {
        List<Node> values = new ArrayList<>();
        while (count < 0 ? !in.take('Z') : values.size() < count) {
            values.add(value());
        }
        return values;
    }

    private Node object(int at, Definition definition) {
        List<Node> parts = new ArrayList<>();
        for (Node name : definition.fields()) {
            nodes.spend(name.bytes());
            parts.add(name);
            try {
                parts.add(value());
            } catch (BadRecordException e) {
                throw e.inField(Faults.show(row.string(name.value())));
            }
        }
        // An enum is written exactly as an object whose one field is its name, so only a schema can tell which it is.
        boolean mayBeSymbol = parts.size() == 2
                && parts.get(1).item() == Item.STRING
                && row.string(parts.get(0).value()).equals("name");
        return known.equivalent(at, definition.name(), parts)
                .orElseGet(() -> nodes.object(at, definition.name(), parts, mayBeSymbol));
    }

    private void define() {
        int at = in.position();
        row.countObject();
        String name = text(in.readByte());
        List<String> fields = new ArrayList<>();
        for (long left = BigEndian.checkCount(in, integer(), 1); left > 0; left--) {
            row.countObject();
            fields.add(text(in.readByte()));
        }
        definitions.add(new Definition(name, nodes.fieldNames(at, fields)));
    }

    private String type() {
        int code = in.readByte();
        if (!isText(code)) {
            return types.get(index(integer(code), types.size(), "type"));
        }
        String name = text(code);
        types.add(name);
        return name;
    }

    private int index(int index, int size, String what) {
        if (index < 0 || index >= size) {
            throw in.malformed(
                    "found a reference to the " + what + " " + index + ", which this record has not defined");
        }
        return index;
    }

    private static boolean isInt(int code) {
        return (code >= 0x80 && code <= 0xd7) || code == 'I';
    }

    private int integer() {
        return integer(in.readByte());
    }

    private int integer(int code) {
        expect(isInt(code), "an int", code);
        if (code == 'I') {
            return BigEndian.readInt(in);
        }
        return code < 0xc0
                ? code - 0x90
                : code < 0xd0
                        ? (code - 0xc8) << 8 | in.readByte()
                        : (code - 0xd4) << 16 | BigEndian.readUnsignedShort(in);
    }

    private long longInteger(int code) {
        if (code == 'L' || code == 'Y') {
            return code == 'L' ? BigEndian.readLong(in) : BigEndian.readInt(in);
        }
        return code >= 0xf0
                ? (code - 0xf8) << 8 | in.readByte()
                : code >= 0xd8 ? code - 0xe0 : (code - 0x3c) << 16 | BigEndian.readUnsignedShort(in);
    }

    private static boolean isText(int code) {
        return code < 0x20 || (code >= 0x30 && code <= 0x33) || code == 'R' || code == 'S';
    }

    private String text(int first) {
        StringBuilder text = new StringBuilder();
        for (int code = first; ; code = in.readByte()) {
            expect(isText(code), "text", code);
            int length = code < 0x20
                    ? code
                    : code <= 0x33 ? (code - 0x30) << 8 | in.readByte() : BigEndian.readUnsignedShort(in);
            for (int end = text.length() + length; text.length() < end; ) {
                JavaChars.appendNext(in, text);
            }
            if (code != 'R') {
                return text.toString();
            }
        }
    }

    private static boolean isBytes(int code) {
        return (code >= 0x20 && code <= 0x2f) || (code >= 0x34 && code <= 0x37) || code == 'A' || code == 'B';
    }

    private long bytes(int first) {
        int start = row.scratch().position();
        for (int code = first; ; code = in.readByte()) {
            expect(isBytes(code), "bytes", code);
            int length = code <= 0x2f
                    ? code - 0x20
                    : code <= 0x37 ? (code - 0x34) << 8 | in.readByte() : BigEndian.readUnsignedShort(in);
            row.scratch().writeSlice(row, in.readSlice(length));
            if (code != 'A') {
                return row.scratchSince(start);
            }
        }
    }

    private void expect(boolean found, String what, int code) {
        if (!found) {
            throw in.malformedAt(in.position() - 1, String.format("expected %s but found the byte 0x%02x", what, code));
        }
    }
}
