package io.wireshift.msgpack.internal;

import io.wireshift.internal.items.Marks;

/** The first bytes of items. Each sized code is followed by those for the next sizes, which double. */
final class Codes {
    static final int FIX_MAP = 0x80;
    static final int FIX_ARRAY = 0x90;
    static final int FIX_TEXT = 0xa0;
    static final int NIL = 0xc0;
    static final int FALSE = 0xc2;
    static final int TRUE = 0xc3;
    static final int BYTES_8 = 0xc4;
    static final int EXTENSION_8 = 0xc7;
    static final int FLOAT_32 = 0xca;
    static final int FLOAT_64 = 0xcb;
    static final int UNSIGNED_8 = 0xcc;
    static final int UNSIGNED_64 = 0xcf;
    static final int SIGNED_8 = 0xd0;
    static final int FIX_EXTENSION_1 = 0xd4;
    static final int TEXT_8 = 0xd9;
    static final int ARRAY_16 = 0xdc;
    static final int MAP_16 = 0xde;
    static final int NEGATIVE = 0xe0;

    /** The extension type of a timestamp. */
    static final int TIMESTAMP = -1;

    /** A timestamp of eight bytes has its seconds in this many low bits. */
    static final int SECONDS_BITS = 34;

    /** The extension type of a mark. Other users of the type do not start their data with {@link #BEFORE_MARK}. */
    static final int MARK = 'W';

    static final String BEFORE_MARK = Marks.NAME + ":";

    private Codes() {}

    static boolean isExtension(int first) {
        return (first >= EXTENSION_8 && first < FLOAT_32) || (first >= FIX_EXTENSION_1 && first < TEXT_8);
    }
}
