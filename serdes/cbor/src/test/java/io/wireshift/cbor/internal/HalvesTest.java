package io.wireshift.cbor.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class HalvesTest {
    @Test
    void everyHalfIsWrittenAsOne() {
        for (int half = 0; half < 1 << 16; half++) {
            assertThat(Halves.narrow(Halves.widen(half))).isEqualTo(half);
        }
        assertThat(Stream.of(65520f, 0x1p-25f, 1.0001f, 1e30f)
                        .map(Float::floatToIntBits)
                        .map(Halves::narrow))
                .containsOnly(-1);
    }
}
