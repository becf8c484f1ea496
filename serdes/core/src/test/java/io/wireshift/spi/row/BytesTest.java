package io.wireshift.spi.row;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

class BytesTest {
    private static final int LONGEST = 110;

    private static byte[] ascii(int length) {
        byte[] text = new byte[length];
        for (int i = 0; i < length; i++) {
            text[i] = (byte) (i + 1);
        }
        return text;
    }

    /** Returns the text at index 3, among bytes that are not ASCII. */
    private static byte[] surrounded(byte[] text, int after) {
        byte[] bytes = new byte[3 + text.length + after];
        Arrays.fill(bytes, (byte) -1);
        System.arraycopy(text, 0, bytes, 3, text.length);
        return bytes;
    }

    @Test
    void aHighBitCountsAtEveryPlaceInsideARangeAndAtNoneOutside() {
        for (int length = 0; length <= LONGEST; length++) {
            for (int high = -1; high < length; high++) {
                byte[] text = ascii(length);
                if (high >= 0) {
                    text[high] |= (byte) 0x80;
                }
                assertThat(Bytes.isAscii(surrounded(text, 0), 3, length)).isEqualTo(high < 0);
                assertThat(Bytes.isAscii(surrounded(text, 40), 3, length)).isEqualTo(high < 0);

                byte[] copy = surrounded(new byte[length], 2);
                assertThat(Bytes.copyIsAscii(text, copy, 3, length)).isEqualTo(high < 0);
                assertThat(copy).isEqualTo(surrounded(text, 2));
            }
        }
    }

    @Test
    void aPrefixOfAnyLengthIsCopiedAndNoMore() {
        for (int length = 0; length <= 20; length++) {
            byte[] bytes = new byte[24];
            Bytes.putPrefix(bytes, ascii(length));
            assertThat(bytes).isEqualTo(Arrays.copyOf(ascii(length), 24));
        }
    }
}
