package io.wireshift.capnp.internal;

import io.wireshift.spi.row.Output;
import io.wireshift.spi.row.Row;

/** Copies what a pointer leads to, with no schema, in canonical form. */
record Copier(Message from, Row row, Output out) {
    /** Writes the copy's pointer at {@code to}, and its objects at the end of the output. */
    void copy(int pointer, int inSegment, int to) {
        if (from.word(pointer) == 0) {
            return;
        }
        row.enter(from.in);
        if (from.follow(pointer, inSegment) == Message.STRUCT) {
            structs(1, false, to);
        } else if (from.elementSize == Message.STRUCT_LIST) {
            structs(from.count, true, to);
        } else {
            int at = from.at;
            int count = from.count;
            int segment = from.segment;
            int copy = Segment.newList(out, to, from.elementSize, count, from.dataBits + 64 * from.pointers);
            if (from.pointers == 0) {
                System.arraycopy(
                        from.in.array(), at, out.array(), copy, (int) (((long) count * from.dataBits + 7) / 8));
            } else {
                pointers(at, segment, count, copy);
            }
        }
        row.leave();
    }

    private void structs(int count, boolean listed, int to) {
        byte[] bytes = from.in.array();
        int at = from.at;
        int segment = from.segment;
        int dataBytes = from.dataBits / 8;
        int step = dataBytes + 8 * from.pointers;
        int words = 0;
        int pointers = 0;
        for (int i = 0; i < count && step > 0; i++) {
            words = Math.max(words, Segment.trimmed(bytes, at + i * step, dataBytes / 8));
            pointers = Math.max(pointers, Segment.trimmed(bytes, at + i * step + dataBytes, from.pointers));
        }
        int copy = listed
                ? Segment.newStructList(out, to, count, words, pointers)
                : Segment.allocate(out, words + pointers);
        if (!listed) {
            Segment.pointAtStruct(out, to, copy, words, pointers);
        }
        for (int i = 0; i < count && words + pointers > 0; i++) {
            int element = copy + 8 * i * (words + pointers);
            System.arraycopy(bytes, at + i * step, out.array(), element, 8 * words);
            pointers(at + i * step + dataBytes, segment, pointers, element + 8 * words);
        }
    }

    private void pointers(int first, int segment, int count, int to) {
        for (int i = 0; i < count; i++) {
            copy(first + 8 * i, segment, to + 8 * i);
        }
    }
}
