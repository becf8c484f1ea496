package io.wireshift.cbor.internal;

/** Floats of 16 bits. */
final class Halves {
    private Halves() {}

    /** Returns the bits of the equal float of 32 bits. */
    static int widen(int half) {
        int sign = (half & 0x8000) << 16;
        int exponent = half >> 10 & 31;
        int fraction = half & 0x3ff;
        return sign
                | (exponent == 0
                        ? Float.floatToRawIntBits(fraction * 0x1p-24f)
                        : (exponent == 31 ? 255 : exponent + 112) << 23 | fraction << 13);
    }

    /** Returns the half that equals a float of 32 bits, or -1 if none does. */
    static int narrow(int bits) {
        int exponent = bits >> 23 & 255;
        int half = (bits >> 16 & 0x8000)
                | (exponent <= 112
                        ? (int) (Math.abs(Float.intBitsToFloat(bits)) * 0x1p24f)
                        : Math.min(31, exponent - 112) << 10 | (bits >> 13 & 0x3ff));
        return widen(half) == bits ? half : -1;
    }
}
