package io.wireshift.spi.row;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.wireshift.BadRecordException;
import io.wireshift.Limits;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RowTest {
    private final Random random = new Random(11);
    private final Row row = new Row();

    @Test
    void varintsAgreeWithTheirDefinitionAtEveryLengthAndNearTheEndOfTheArray() {
        for (int i = 0; i < 5_000; i++) {
            long value = random.nextLong() >>> random.nextInt(64);
            ByteArrayOutputStream expected = new ByteArrayOutputStream();
            long rest = value;
            for (; rest >>> 7 != 0; rest >>>= 7) {
                expected.write((int) rest | 0x80);
            }
            expected.write((int) rest);
            Output out = new Output();
            out.writeVarint(value);
            assertThat(out.toByteArray()).isEqualTo(expected.toByteArray());
            byte[] padded = Arrays.copyOf(expected.toByteArray(), expected.size() + random.nextInt(10));
            Input in = new Input().reset(padded, 0, expected.size());
            assertThat(in.readVarint()).isEqualTo(value);
            assertThat(in.remaining()).isZero();
            assertThatThrownBy(new Input().reset(padded, 0, expected.size() - 1)::readVarint)
                    .isInstanceOf(BadRecordException.class);
        }
    }

    @Test
    void textIsValidExactlyWhenTheJdkSaysSo() {
        int[] edges = {
            0x41, 0x41, 0x41, 0x7f, 0x80, 0x8f, 0x90, 0x9f, 0xa0, 0xbf, 0xc1, 0xc2, 0xdf, 0xe0, 0xed, 0xef, 0xf0, 0xf4,
            0xf5
        };
        for (int i = 0; i < 50_000; i++) {
            byte[] bytes = "x".repeat(4 + random.nextInt(30)).getBytes(UTF_8);
            int at = random.nextInt(bytes.length - 3);
            for (int n = random.nextInt(4); n >= 0; n--) {
                bytes[at + n] = (byte) edges[random.nextInt(edges.length)];
            }
            int length = random.nextInt(bytes.length + 1);
            assertThat(accepts(() -> new Input().reset(bytes, 0, bytes.length).readText(length)))
                    .as(HexFormat.of().formatHex(bytes, 0, length))
                    .isEqualTo(accepts(() -> UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes, 0, length))));
        }
    }

    private interface Decoding {
        void run() throws CharacterCodingException;
    }

    private static boolean accepts(Decoding decoding) {
        try {
            decoding.run();
            return true;
        } catch (BadRecordException | CharacterCodingException e) {
            return false;
        }
    }

    @Test
    void listsThatGrowInTurnKeepTheirElements() {
        long[] lists = {0, row.newList(0), row.newList(1)};
        row.setElement(lists[2], 0, 0);
        for (int i = 0; i < 9_000; i++) {
            int which = random.nextInt(3);
            lists[which] = row.append(lists[which], Row.size(lists[which]) * 3L * (which + 1));
        }
        for (int which = 0; which < 3; which++) {
            for (int i = 0; i < Row.size(lists[which]); i++) {
                assertThat(row.element(lists[which], i)).isEqualTo(i * 3L * (which + 1));
            }
        }
    }

    @Test
    void aReusedRowKeepsNothingFromThePreviousRecord() {
        int first = row.newRecord(Layout.of(130, i -> true));
        row.addUnknown(first, 9, 0);
        row.reset(new byte[0], Limits.DEFAULT);
        int second = row.newRecord(Layout.of(130, i -> i == 128));
        assertThat(IntStream.range(0, 130).filter(i -> row.has(second, i))).containsExactly(128);
        assertThat(row.unknown(second)).isZero();
        assertThat(row.hasUnknown()).isFalse();
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 500})
    void aKeyThatStandsTwiceKeepsItsPlaceAndItsLastValue(int size) {
        long map = 0;
        for (int i = 0; i <= size; i++) {
            map = row.append(row.append(map, row.copy(("k" + i % size).getBytes(UTF_8))), i);
        }
        long merged = MapKeys.keepLast(row, map, true);
        assertThat(Row.size(merged)).isEqualTo(2 * size);
        assertThat(row.string(row.element(merged, 0))).isEqualTo("k0");
        assertThat(row.element(merged, 1)).isEqualTo(size);
    }
}
