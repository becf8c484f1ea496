package io.wireshift.internal.items;

import io.wireshift.BadRecordException;
import io.wireshift.spi.row.Bytes;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Input;
import io.wireshift.spi.row.Row;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * The items of a format whose bytes cannot be read one item at a time, since they refer to earlier ones. A record is parsed
 * whole and then laid out as tokens of one size: the kind, the offset in the record, and the value.
 *
 * @param parser reads one whole record
 */
public record Tape(BiFunction<Input, Row, Node> parser) implements ItemIn {
    /** The bit, above a map's count, of an object that may be an enum's symbol. */
    static final long SYMBOL = 1L << 31;

    private static final int OFFSET = 1;
    private static final int VALUE = 5;
    private static final int TOKEN = 13;
    private static final List<Item> ITEMS = List.of(Item.values());

    @Override
    public Input open(Input in, Row row) {
        int origin = in.position();
        Node root;
        try {
            root = parser.apply(in, row);
        } catch (BadRecordException e) {
            throw in.locate(e);
        }
        byte[] tape = allocate((root.count() + 1) * TOKEN);
        int end = lay(root, tape, 0, origin);
        Bytes.putInt(tape, end + OFFSET, in.position() - origin);
        return new Input(index -> Bytes.intAt(tape, index + OFFSET)).reset(tape, 0, end);
    }

    private static byte[] allocate(long size) {
        try {
            return new byte[(int) Math.min(size, Integer.MAX_VALUE)];
        } catch (OutOfMemoryError e) {
            throw Faults.outOfHeap();
        }
    }

    private static int lay(Node node, byte[] tape, int at, int origin) {
        tape[at] = (byte) ITEMS.indexOf(node.item());
        Bytes.putInt(tape, at + OFFSET, node.offset() - origin);
        Bytes.putLong(tape, at + VALUE, node.value());
        int next = at + TOKEN;
        for (Node part : node.parts()) {
            next = lay(part, tape, next, origin);
        }
        return next;
    }

    @Override
    public Item peek(Input in, Row row) {
        return ITEMS.get(in.array()[in.position()]);
    }

    @Override
    public long read(Item item, Input in, Row row) {
        long value = Bytes.longAt(in.array(), in.skip(TOKEN) + VALUE);
        if (item == Item.INTEGER || item == Item.DECIMAL || (item.hasText() && item != Item.DATE)) {
            // A conversion may change a pair, and this one may be shared.
            return row.pair(row.first(value), row.second(value));
        }
        return item == Item.MAP ? value & (SYMBOL - 1) : value;
    }

    @Override
    public boolean takeNull(Input in) {
        boolean isNull = ITEMS.get(in.array()[in.position()]) == Item.NULL;
        if (isNull) {
            in.skip(TOKEN);
        }
        return isNull;
    }

    @Override
    public long tryText(Input in) {
        byte[] tape = in.array();
        Item item = ITEMS.get(tape[in.position()]);
        if (item == Item.MAP && (Bytes.longAt(tape, in.position() + VALUE) & SYMBOL) != 0) {
            in.skip(2L * TOKEN);
        } else if (item != Item.STRING) {
            return NONE;
        }
        return Bytes.longAt(tape, in.skip(TOKEN) + VALUE);
    }

    @Override
    public boolean meansFloatWidth() {
        return true;
    }

    @Override
    public @Nullable String className(Input in, Row row) {
        long index = Bytes.longAt(in.array(), in.position() + VALUE) >>> 32;
        return index == 0 ? null : (String) row.object(index - 1);
    }
}
