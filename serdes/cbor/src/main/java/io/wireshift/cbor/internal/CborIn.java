package io.wireshift.cbor.internal;

import io.wireshift.internal.items.BigEndian;
import io.wireshift.internal.items.Item;
import io.wireshift.internal.items.ItemIn;
import io.wireshift.internal.members.Literal;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.row.Input;
import io.wireshift.spi.row.Numbers;
import io.wireshift.spi.row.Row;
import java.math.BigDecimal;
import java.math.BigInteger;

/** Reads CBOR's items, in any of their encodings. */
record CborIn() implements ItemIn {
    /** The tag that says only that this is CBOR. */
    private static final Literal MAGIC = Literal.of(new byte[] {(byte) 0xd9, (byte) 0xd9, (byte) 0xf7});

    @Override
    public Input open(Input in, Row row) {
        MAGIC.take(in);
        return in;
    }

    @Override
    public Item peek(Input in, Row row) {
        int first = Head.peek(in);
        return switch (Head.major(first)) {
            case Head.UNSIGNED, Head.NEGATIVE -> Item.INTEGER;
            case Head.BYTES -> Item.BYTES;
            case Head.TEXT -> Item.STRING;
            case Head.ARRAY -> Item.LIST;
            case Head.MAP -> Item.MAP;
            case Head.TAG -> Tags.peek(this, in, row);
            default ->
                switch (first) {
                    case Head.FALSE, Head.TRUE -> Item.BOOLEAN;
                    case Head.NULL -> Item.NULL;
                    case Head.HALF, Head.SINGLE -> Item.FLOAT32;
                    case Head.DOUBLE -> Item.FLOAT64;
                    default -> Item.SIMPLE;
                };
        };
    }

    @Override
    public long read(Item item, Input in, Row row) {
        int first = in.readByte();
        return switch (Head.major(first)) {
            case Head.UNSIGNED, Head.NEGATIVE -> integer(first, Head.argument(first, in), row);
            case Head.BYTES, Head.TEXT ->
                Head.isIndefinite(first) ? chunks(Head.major(first), in, row) : string(first, in);
            case Head.ARRAY -> count(first, in, 1);
            case Head.MAP -> count(first, in, 2);
            case Head.TAG ->
                item == Item.TAG ? Head.argument(first, in) : Tags.read(this, Head.argument(first, in), in, row);
            default -> simple(first, in);
        };
    }

    private static long integer(int first, long argument, Row row) {
        boolean negative = Head.major(first) == Head.NEGATIVE;
        if (argument >= 0) {
            return Numbers.of(row, negative ? ~argument : argument, 0);
        }
        BigInteger magnitude = new BigInteger(Long.toUnsignedString(argument));
        return Numbers.of(row, new BigDecimal(negative ? magnitude.not() : magnitude));
    }

    private static long string(int first, Input in) {
        long length = Head.argument(first, in);
        return Head.major(first) == Head.TEXT ? in.readText(length) : in.readSlice(length);
    }

    private long chunks(int major, Input in, Row row) {
        int start = row.scratch().position();
        while (!takeEnd(in)) {
            if (Head.major(Head.peek(in)) != major) {
                throw in.malformed("expected a further chunk of the string, or its end");
            }
            row.scratch().writeSlice(row, string(in.readByte(), in));
        }
        return row.scratchSince(start);
    }

    private static long count(int first, Input in, int bytesEach) {
        return Head.isIndefinite(first) ? UNTIL_END : BigEndian.checkCount(in, Head.argument(first, in), bytesEach);
    }

    private static long simple(int first, Input in) {
        long argument = Head.argument(first, in);
        if (first == Head.SIMPLE + 24 && argument < Head.LONG_SIMPLE) {
            throw in.malformedAt(
                    in.position() - 2, "the simple value " + argument + " is not well-formed in two bytes");
        }
        return switch (first) {
            case Head.FALSE, Head.NULL -> 0;
            case Head.TRUE -> 1;
            case Head.HALF -> Halves.widen((int) argument);
            case Head.SINGLE -> (int) argument;
            default -> argument;
        };
    }

    @Override
    public boolean takeNull(Input in) {
        return in.take(Head.NULL);
    }

    @Override
    public boolean takeEnd(Input in) {
        return in.take(Head.BREAK);
    }

    @Override
    public long tryBoolean(Input in) {
        int first = in.readByte();
        return (first | 1) == Head.TRUE ? first & 1 : NONE;
    }

    @Override
    public long tryInteger(Input in) {
        int first = in.readByte();
        long argument = first < Head.BYTES ? Head.argument(first, in) : -1;
        return argument < 0 ? NONE : argument ^ -(first >> 5);
    }

    @Override
    public long tryFloat32(Input in) {
        int first = in.readByte();
        return first == Head.SINGLE
                ? BigEndian.readInt(in)
                : first == Head.HALF ? Halves.widen(BigEndian.readUnsignedShort(in)) : NONE;
    }

    @Override
    public long tryFloat64(Input in) {
        if (in.take(Head.DOUBLE)) {
            return BigEndian.readLong(in);
        }
        long single = tryFloat32(in);
        return single == NONE ? NONE : Double.doubleToRawLongBits(Float.intBitsToFloat((int) single));
    }

    @Override
    public long tryText(Input in) {
        int first = in.readByte();
        return Head.major(first) == Head.TEXT && !Head.isIndefinite(first)
                ? in.readText(Head.argument(first, in))
                : NONE;
    }

    @Override
    public long tryList(Input in) {
        int first = in.readByte();
        return Head.major(first) == Head.ARRAY ? count(first, in, 1) : NONE;
    }

    @Override
    public long tryMap(Input in) {
        int first = in.readByte();
        return Head.major(first) == Head.MAP ? count(first, in, 2) : NONE;
    }

    @Override
    public boolean implies(Type type, long tag) {
        return tag == Tags.SELF_DESCRIBED
                || (tag == Tags.SET && type.kind() == Type.Kind.LIST)
                || (tag == Tags.TIME_TEXT && (type.kind() == Type.Kind.INSTANT || type.kind() == Type.Kind.STRING));
    }
}
