package io.wireshift.capnp.internal;

import static io.wireshift.capnp.internal.Fixtures.HEX;
import static io.wireshift.capnp.internal.Fixtures.message;
import static io.wireshift.capnp.internal.Fixtures.same;
import static io.wireshift.capnp.internal.Fixtures.schema;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.wireshift.BadRecordException;
import io.wireshift.Limits;
import io.wireshift.Schema;
import io.wireshift.Transcoder;
import io.wireshift.Value;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MessagesTest {
    private static final Schema OLD = schema("struct Fan { rpm @0 :UInt16; name @1 :Text; }");
    private static final Schema NEW =
            schema("struct Fan { rpm @0 :UInt16; name @1 :Text; on @2 :Bool; hours @3 :Int64; parts @4 :List(Fan); }");

    /** FF-24. */
    @Test
    void aValueIsReadWithItsWritersDefault() {
        Schema first = schema("struct Fan { rpm @0 :UInt16 = 900; }");
        Schema second = schema("struct Fan { rpm @0 :UInt16 = 1200; }");
        byte[] record = HEX.parseHex("000000000200000000000000010000006c00000000000000");
        assertThat(same(first).read(record)).hasToString("{\"rpm\":1000}");
        byte[] moved = Transcoder.builder()
                .from("capnp", first)
                .to("capnp", second)
                .build()
                .transcode(record);
        assertThat(same(second).read(moved)).hasToString("{\"rpm\":1000}");
    }

    @Test
    void aLaterVersionsFieldsAreKeptWithinTheFormatAndAreOtherwiseALoss() {
        for (Map<String, ?> later :
                List.of(Map.of("on", true), Map.of("hours", -1), Map.of("parts", List.of(Map.of("name", "blade"))))) {
            byte[] record = same(NEW).write(Value.of(later).with("rpm", 7).with("name", "top"));
            assertThat(same(OLD).transcode(record)).isEqualTo(record);
            Transcoder.Builder packing = Transcoder.builder().from("capnp", OLD).to("capnp-packed");
            assertThatThrownBy(() -> packing.build().transcode(record)).hasMessageStartingWith("Fan.#0: ");
            Transcoder lossy = packing.allowAllLoss().build();
            lossy.transcode(record);
            assertThat(lossy.losses()).isEqualTo(Map.of("Fan.#0", 1L));
            assertThatThrownBy(() -> Transcoder.builder()
                            .from("capnp", OLD)
                            .to("capnp", NEW)
                            .build()
                            .transcode(record))
                    .hasMessageContaining("where the target has fields of its own");
        }
    }

    @Test
    void aUnionsUnknownMemberIsALossAndNoMemberIsRefused() {
        Schema two = schema("struct A { union { x @0 :Int8; y @1 :Text; } }");
        Schema three = schema("struct A { union { x @0 :Int8; y @1 :Text; z @2 :Void; } }");
        byte[] record = same(three).write(Value.of(Map.of("z", Value.NULL)));
        assertThatThrownBy(() -> same(two).transcode(record)).hasMessageStartingWith("A.case2: ");
        assertThatThrownBy(() -> same(two).write(Value.of(Map.of()))).hasMessageContaining("set one of [x, y]");
        assertThat(same(two).read(message("0000000001000000 0000010000000000"))).hasToString("{\"y\":\"\"}");
    }

    @Test
    void aListThatBecameOneOfStructsIsReadEitherWayUnlessThatDropsAField() {
        Schema numbers = schema("struct A { v @0 :List(Int16); }");
        Schema structs = schema("struct A { v @0 :List(B); } struct B { n @0 :Int16; more @1 :Text; }");
        byte[] old = same(numbers).write(Value.of(Map.of("v", List.of(-2, 3))));
        assertThat(same(structs).read(old)).hasToString("{\"v\":[{\"n\":-2},{\"n\":3}]}");
        assertThat(same(numbers).transcode(same(structs).transcode(old))).isEqualTo(old);
        byte[] fuller = same(structs).write(Value.of(Map.of("v", List.of(Map.of("n", 1, "more", "x")))));
        assertThatThrownBy(() -> same(numbers).read(fuller))
                .hasMessageStartingWith("A.v[0]: the element is a struct with further fields");
    }

    @Test
    void anUntypedPointerIsTheBytesOfACanonicalMessage() {
        Schema untyped = schema("struct Box(T) { item @0 :T; }");
        Schema typed = schema("struct Box { item @0 :List(Text); }");
        byte[] record = same(typed).write(Value.of(Map.of("item", List.of("a"))));
        assertThat(same(untyped).read(record).get("item"))
                .isEqualTo(Value.of(HEX.parseHex("010000000e000000" + "0100000012000000" + "6100000000000000")));
        assertThat(same(untyped).transcode(record)).isEqualTo(record);
        assertThatThrownBy(() -> same(untyped).write(Value.of(Map.of("item", new byte[3]))))
                .hasMessageStartingWith("Box.item: the bytes of an untyped pointer");
    }

    @Test
    void aFarPointerWithALandingPadOfTwoWordsIsFollowed() {
        byte[] record = HEX.parseHex("02000000010000000200000001000000" + "0600000001000000" + "0200000002000000"
                + "0000000001000000" + "2a00000000000000");
        assertThat(same(OLD).read(record)).hasToString("{\"rpm\":42}");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0000000005000000                                   | a pointer leads outside its segment (at byte 8)
            f0ffffff01000000                                   | a pointer leads outside its segment
            0200000009000000                                   | segment 9 of 1
            0200000000000000                                   | a far pointer leads to another
            0300000000000000                                   | found a capability
            0100000000000000                                   | expected a struct but found a list
            0000000000000100 010000000a000000 4100000000000000 | Fan.name: the text does not end in a zero byte
            0000000000000100 0100000012000000 ff00000000000000 | UTF-8
            0000000000000100 010000000b000000 4100000000000000 | expected Text
            0000000000000200 0000000000000000 0100000007000000 0400000001000000 | does not agree with its 0 words
            0000000000000200 0000000000000000 0100000007000000 fcffffff00000000 | values
            0000000000000200 0000000000000000 0100000017000000 0400000000000200 0000000000000000 f5ffffff17000000 | nested more than 200 deep
            """)
    void damageIsRefusedByName(String words, String reason) {
        assertThatThrownBy(() -> same(NEW).transcode(message(words)))
                .isInstanceOf(BadRecordException.class)
                .hasMessageContaining(reason);
    }

    @Test
    void manyPointersToOneObjectMeetTheLimitOnBytes() {
        ByteBuffer words = ByteBuffer.allocate(8 * (2 + 100 + 1000)).order(ByteOrder.LITTLE_ENDIAN);
        words.putLong(1L << 48).putLong(1 | 6L << 32 | 100L << 35);
        IntStream.range(0, 100).forEach(i -> words.putLong((99L - i) << 2 | 1 | 2L << 32 | 8000L << 35));
        Transcoder.Builder builder = Transcoder.builder().from("capnp", schema("struct A { v @0 :List(Data); }"));
        byte[] record = message(HEX.formatHex(words.array()));
        assertThat(builder.build().read(record).get("v").elements()).hasSize(100);
        assertThatThrownBy(() -> builder.limits(new Limits(100_000, 200, 1000, 10))
                        .build()
                        .read(record))
                .hasMessageContaining("pointers lead to more than 100000 bytes");
    }

    @ParameterizedTest
    @ValueSource(strings = {"capnp", "capnp-packed"})
    void changedBytesAreReadOrRefusedAndWhatIsReadIsWrittenAgain(String format) {
        Transcoder transcoder = Transcoder.builder().from(format, OLD).build();
        byte[] sound = Transcoder.builder()
                .from(format, NEW)
                .build()
                .write(Value.of(
                        Map.of("name", "top", "hours", 5, "parts", List.of(Map.of("name", "a"), Map.of("on", true)))));
        Random random = new Random(1);
        int read = 0;
        for (int i = 0; i < 20_000; i++) {
            byte[] record = Arrays.copyOf(sound, i % 10 == 0 ? 1 + random.nextInt(sound.length) : sound.length);
            record[random.nextInt(record.length)] = (byte) random.nextInt();
            byte[] again;
            try {
                again = transcoder.transcode(record);
            } catch (BadRecordException refused) {
                continue;
            }
            assertThat(transcoder.transcode(again)).isEqualTo(again);
            read++;
        }
        assertThat(read).isBetween(1000, 19_000);
    }
}
