package io.wireshift.capnp.internal;

import io.wireshift.spi.row.Bytes;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Input;
import io.wireshift.spi.row.Row;

/**
 * The segments of one message, and the object that was last reached in them. Every pointer is checked, and all that is reached
 * counts towards the limit on a record's bytes, since many pointers may lead to one object.
 */
final class Message {
    static final int STRUCT = 0;
    static final int LIST = 1;
    static final int BYTE_LIST = 2;
    static final int POINTER_LIST = 6;
    static final int STRUCT_LIST = 7;

    private static final int FAR = 2;
    private static final int MOST_SEGMENTS = 512;
    private static final int[] ELEMENT_BITS = {0, 1, 8, 16, 32, 64, 64, 0};

    final Input in = new Input();
    /** Where the object starts, and in which segment. */
    int at;

    int segment;
    /** The size of a struct, or of each element of a list. */
    int dataBits;

    int pointers;
    /** Of a list: its count of elements, and the code for their size. */
    int count;

    int elementSize;

    private final int[] starts;
    private int segments;
    private long tag;
    private long target;
    private long wordsLeft;
    private int limit;

    /** Makes a reader of messages that have a segment table, or else of single segments. */
    Message(boolean tabled) {
        starts = new int[tabled ? MOST_SEGMENTS + 1 : 2];
    }

    /** Opens the message in a slice of the row, and returns where its root pointer is. */
    int open(Row row, long slice) {
        in.reset(row, slice);
        limit = row.limits().recordBytes();
        wordsLeft = limit / 8;
        if (starts.length == 2) {
            segments = 1;
            starts[0] = in.position();
            starts[1] = starts[0] + in.remaining() / 8 * 8;
            in.position(starts[1]);
        } else {
            readTable();
        }
        if (in.remaining() > 0) {
            throw in.malformed("expected the end of the record but found " + in.remaining() + " more bytes");
        } else if (starts[1] == starts[0]) {
            throw in.malformed("the message has no root pointer");
        }
        return starts[0];
    }

    private void readTable() {
        long counted = Integer.toUnsignedLong(in.readInt()) + 1;
        if (counted > MOST_SEGMENTS) {
            throw in.malformedAt(
                    in.position() - 4,
                    "expected at most " + MOST_SEGMENTS + " segments but found " + counted + "; is the record packed?");
        }
        segments = (int) counted;
        int table = in.skip(4L * (segments | 1));
        for (int i = 0; i < segments; i++) {
            starts[i] = in.skip(8 * Integer.toUnsignedLong(Bytes.intAt(in.array(), table + 4 * i)));
        }
        starts[segments] = in.position();
    }

    long word(int index) {
        return Bytes.longAt(in.array(), index);
    }

    /** Returns the bits at an offset in some data, or zero if the data ends before them. */
    long bits(int data, long length, long offset, int width) {
        if (offset + width > length || width == 0) {
            return 0;
        }
        byte[] bytes = in.array();
        int index = data + (int) (offset >> 3);
        return switch (width) {
            case 1 -> bytes[index] >> (int) (offset & 7) & 1;
            case 8 -> bytes[index] & 0xff;
            case 16 -> (bytes[index] & 0xff) | (bytes[index + 1] & 0xff) << 8;
            case 32 -> Integer.toUnsignedLong(Bytes.intAt(bytes, index));
            default -> word(index);
        };
    }

    /** Goes to what a pointer leads to, and returns its kind. The pointer must not be null. */
    int follow(int pointer, int inSegment) {
        tag = word(pointer);
        segment = inSegment;
        target = pointer + 8 + 8L * ((int) tag >> 2);
        if ((tag & 3) == FAR) {
            boolean twice = (tag & 4) != 0;
            jump(tag, pointer);
            claim(twice ? 2 : 1, pointer);
            tag = word(at);
            target = at + 8 + 8L * ((int) tag >> 2);
            if (twice) {
                if ((tag & 7) != FAR) {
                    throw in.malformedAt(at, "expected a far pointer in a landing pad of two words");
                }
                jump(tag, at);
                tag = word(at + 8);
            }
        }
        int kind = (int) tag & 3;
        if (kind == STRUCT) {
            sizeFrom(tag);
            claim(dataBits / 64 + pointers, pointer);
        } else if (kind == LIST) {
            openList(pointer);
        } else if (kind == FAR) {
            throw in.malformedAt(pointer, "a far pointer leads to another");
        } else {
            throw in.malformedAt(pointer, "found a capability, which means nothing outside its RPC connection");
        }
        return kind;
    }

    /** As {@link #follow}, for a pointer that must be of one kind. */
    void follow(int pointer, int inSegment, int kind) {
        if (follow(pointer, inSegment) != kind) {
            throw in.malformedAt(
                    pointer,
                    kind == STRUCT ? "expected a struct but found a list" : "expected a list but found a struct");
        }
    }

    private void jump(long far, int pointer) {
        if (far >>> 32 >= segments) {
            throw in.malformedAt(pointer, "a pointer leads to segment " + (far >>> 32) + " of " + segments);
        }
        segment = (int) (far >>> 32);
        target = starts[segment] + (far & 0xffff_fff8L);
    }

    private void sizeFrom(long structTag) {
        dataBits = 64 * ((int) (structTag >>> 32) & 0xffff);
        pointers = (int) (structTag >>> 48);
    }

    private void openList(int pointer) {
        elementSize = (int) (tag >>> 32) & 7;
        count = (int) (tag >>> 35);
        if (elementSize != STRUCT_LIST) {
            pointers = elementSize == POINTER_LIST ? 1 : 0;
            dataBits = pointers == 1 ? 0 : ELEMENT_BITS[elementSize];
            claim(((long) count * ELEMENT_BITS[elementSize] + 63) / 64, pointer);
            return;
        }
        int words = count;
        claim(words + 1L, pointer);
        long header = word(at);
        sizeFrom(header);
        count = (int) header >>> 2;
        if ((header & 3) != STRUCT || (long) count * (dataBits / 64 + pointers) > words) {
            throw in.malformedAt(at, "the tag of a list of structs does not agree with its " + words + " words");
        }
        at += 8;
    }

    private void claim(long words, int pointer) {
        if (target < starts[segment] || target + 8 * words > starts[segment + 1]) {
            throw in.malformedAt(pointer, "a pointer leads outside its segment");
        }
        at = (int) target;
        wordsLeft -= words;
        if (wordsLeft < 0) {
            throw in.locate(
                    Faults.limit("the record's pointers lead to more than " + limit + " bytes", "record-bytes"));
        }
    }

    /** Returns the code for the size of a list's elements that have so many bits. */
    static int sizeCode(int bits) {
        return bits <= 1 ? bits : Integer.numberOfTrailingZeros(bits) - 1;
    }
}
