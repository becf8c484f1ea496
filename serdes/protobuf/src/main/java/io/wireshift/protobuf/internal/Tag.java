package io.wireshift.protobuf.internal;

import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.WireFormat;
import io.wireshift.spi.row.Bytes;
import io.wireshift.spi.row.Input;
import io.wireshift.spi.row.Output;

/**
 * A field's number and wire type, encoded ahead of time.
 *
 * @param value the number and the wire type in 32 bits, to be read as unsigned
 * @param bytes the encoding, first byte lowest
 * @param size the count of those bytes
 */
record Tag(int value, long bytes, int size) {
    static final Tag ITEM_START = of(1, WireFormat.WIRETYPE_START_GROUP);
    static final Tag ITEM_END = of(1, WireFormat.WIRETYPE_END_GROUP);
    static final Tag ITEM_TYPE = of(2, WireFormat.WIRETYPE_VARINT);
    static final Tag ITEM_MESSAGE = of(3, WireFormat.WIRETYPE_LENGTH_DELIMITED);

    static final int LAST_NUMBER = (1 << 29) - 1;

    private static final int LONGEST = 5;

    static Tag of(int number, int wireType) {
        long value = (long) number << 3 | wireType;
        long bytes = 0;
        int size = 0;
        for (long rest = value; rest != 0; rest >>>= 7) {
            bytes |= (rest > 0x7f ? (rest & 0x7f) | 0x80 : rest) << (8 * size++);
        }
        return new Tag((int) value, bytes, size);
    }

    /** Returns the tag of one value of a field. */
    static Tag of(FieldDescriptor field) {
        return of(field.getNumber(), field.getLiteType().getWireType());
    }

    static Tag packed(FieldDescriptor field) {
        return of(field.getNumber(), WireFormat.WIRETYPE_LENGTH_DELIMITED);
    }

    static Tag endOf(int groupNumber) {
        return of(groupNumber, WireFormat.WIRETYPE_END_GROUP);
    }

    /** Tells whether a field is an item of a message set, which has a group around it in place of a tag. */
    static boolean isItem(FieldDescriptor field) {
        return field.isExtension()
                && field.getType() == FieldDescriptor.Type.MESSAGE
                && !field.isRepeated()
                && field.getContainingType().toProto().getOptions().getMessageSetWireFormat();
    }

    /** Reads any tag, and returns its {@link #value}. */
    static int read(Input in) {
        int at = in.position();
        long tag = in.readVarint();
        if (tag >>> 3 == 0 || tag >>> 32 != 0 || in.position() - at > LONGEST) {
            throw in.malformedAt(
                    at,
                    in.position() - at > LONGEST
                            ? "expected a tag of at most 5 bytes but found one of " + (in.position() - at)
                            : "expected a field number from 1 to " + LAST_NUMBER + " but found " + (tag >>> 3));
        }
        return (int) tag;
    }

    /** Passes over this tag if it comes next. */
    boolean skip(Input in) {
        int at = in.position();
        byte[] array = in.array();
        if (at > in.limit() - size
                || array[at] != (byte) bytes
                || (size > 1 && array[at + 1] != (byte) (bytes >> 8))
                || (size > 2 && !restMatches(array, at))) {
            return false;
        }
        in.position(at + size);
        return true;
    }

    private boolean restMatches(byte[] array, int at) {
        for (int i = 2; i < size; i++) {
            if (array[at + i] != (byte) (bytes >> (8 * i))) {
                return false;
            }
        }
        return true;
    }

    void write(Output out) {
        int at = out.position();
        if (size == 1) {
            out.ensure(1)[at] = (byte) bytes;
        } else {
            Bytes.putLong(out.ensure(8), at, bytes);
        }
        out.position(at + size);
    }
}
