package io.wireshift.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.wireshift.BadRecordException;
import io.wireshift.spi.row.Output;
import io.wireshift.spi.row.Row;
import java.util.Base64;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class Base64TextTest {
    private final Row row = new Row();

    @Test
    void agreesWithTheJdkAtEveryLength() {
        Random random = new Random(3);
        for (int length = 0; length < 300; length++) {
            byte[] bytes = new byte[length];
            random.nextBytes(bytes);
            Output out = new Output();
            Base64Text.write(row, row.copy(bytes), out);
            assertThat(out.toByteArray()).isEqualTo(Base64.getEncoder().encode(bytes));
            assertThat(decode(out.toByteArray())).isEqualTo(bytes);
            assertThat(decode(Base64.getUrlEncoder().withoutPadding().encode(bytes)))
                    .isEqualTo(bytes);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"A", "=", "====", "A===", "AA=", "AA=A", "AAAA=", "AA==AAAA", "AA A", "AAé"})
    void refusesWhatIsNotBase64(String text) {
        assertThatExceptionOfType(BadRecordException.class)
                .isThrownBy(() -> decode(text.getBytes(UTF_8)))
                .withMessage("expected bytes in base64 but found \"%s\"", text);
    }

    private byte[] decode(byte[] text) {
        return row.bytes(Base64Text.decode(row, row.copy(text)));
    }
}
