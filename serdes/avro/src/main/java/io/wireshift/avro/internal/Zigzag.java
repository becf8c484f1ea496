package io.wireshift.avro.internal;

import io.wireshift.spi.row.Input;
import io.wireshift.spi.row.Output;

/** Avro's integers, lengths and indexes: varints with the sign in the lowest bit. */
final class Zigzag {
    private Zigzag() {}

    static long decode(long bits) {
        return (bits >>> 1) ^ -(bits & 1);
    }

    static long read(Input in) {
        return decode(in.readVarint());
    }

    static void write(long value, Output out) {
        out.writeVarint((value << 1) ^ (value >> 63));
    }
}
