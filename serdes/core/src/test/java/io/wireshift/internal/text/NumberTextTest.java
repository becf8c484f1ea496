package io.wireshift.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.wireshift.BadRecordException;
import io.wireshift.Limits;
import io.wireshift.spi.row.Input;
import io.wireshift.spi.row.Output;
import io.wireshift.spi.row.Row;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The hand-written number paths, with the JDK's parser and BigDecimal as judges. */
class NumberTextTest {
    private final Row row = new Row();
    private final Random random = new Random(7);

    private long read(String text) {
        byte[] bytes = text.getBytes(UTF_8);
        row.reset(bytes, Limits.DEFAULT);
        return JsonIn.readNumber(new Input().reset(bytes, 0, bytes.length), row);
    }

    private static String written(Consumer<Output> writer) {
        Output out = new Output();
        writer.accept(out);
        return new String(out.toByteArray(), UTF_8);
    }

    private BigDecimal anyDecimal() {
        return new BigDecimal(new BigInteger(1 + random.nextInt(70), random), random.nextInt(28) - 3)
                .multiply(BigDecimal.valueOf(random.nextBoolean() ? 1 : -1));
    }

    @Test
    void aNumberIsReadAndWrittenWithAllItsDigitsAndItsScale() {
        for (int i = 0; i < 20_000; i++) {
            BigDecimal value = anyDecimal();
            long number = read(value.scale() < 0 ? value.toString() : value.toPlainString());
            assertThat(new BigDecimal(written(out -> JsonOut.writeNumber(row, number, out))))
                    .isEqualTo(value);
        }
    }

    @Test
    void everyDoubleIsWrittenInItsShortestFormAndReadBack() {
        for (int i = 0; i < 60_000; i++) {
            double value = i % 3 == 0
                    ? Double.longBitsToDouble(random.nextLong())
                    : i % 3 == 1 ? anyDecimal().doubleValue() : Math.scalb(1.0, random.nextInt(120) - 60);
            if (Double.isFinite(value)) {
                String text = written(out -> JsonOut.writeDouble(value, out));
                assertThat(new BigDecimal(text)).isEqualByComparingTo(Floats.shortest(value));
                assertThat(Floats.toDouble(row, read(text))).as(text).isEqualTo(value);
            }
        }
    }

    @Test
    void aFloatHoldsADecimalOnlyIfItPrintsAsThatDecimal() {
        for (int i = 0; i < 60_000; i++) {
            BigDecimal decimal = anyDecimal().stripTrailingZeros();
            long number = read(decimal.toPlainString());
            assertHolds(
                    decimal,
                    Floats.toDouble(row, number),
                    Double.parseDouble(decimal.toString()),
                    Floats.shortest(Double.parseDouble(decimal.toString())));
            float single = Floats.toFloat(row, number);
            if (single != Floats.toDouble(row, number)) {
                assertHolds(
                        decimal,
                        single,
                        Float.parseFloat(decimal.toString()),
                        Floats.shortest(Float.parseFloat(decimal.toString())));
            }
        }
    }

    private static void assertHolds(BigDecimal decimal, double ours, double nearest, String shortest) {
        boolean prints = Stream.of(RoundingMode.HALF_UP, RoundingMode.HALF_DOWN)
                .anyMatch(mode ->
                        new BigDecimal(nearest).setScale(decimal.scale(), mode).compareTo(decimal) == 0);
        boolean holds = prints || new BigDecimal(shortest).compareTo(decimal) == 0;
        assertThat((Object) ours).as(decimal.toPlainString()).isEqualTo(holds ? nearest : Double.NaN);
    }

    @ParameterizedTest
    @ValueSource(strings = {"9007199254740993", "0.12345678901234567890", "1e400", "1e-400"})
    void noDoubleHolds(String text) {
        assertThat(Floats.toDouble(row, read(text))).isNaN();
    }

    @Test
    void zeroKeepsItsSign() {
        assertThat(Double.doubleToRawLongBits(Floats.toDouble(row, read("-0.0"))))
                .isEqualTo(Long.MIN_VALUE);
        assertThat(written(out -> JsonOut.writeDouble(-0.0, out))).isEqualTo("-0.0");
    }

    @Test
    void aNumberOverTheLimitIsRefusedByName() {
        for (String text :
                List.of("1e999999999", "1e99999999999", "1e-10001", "9".repeat(10_001), "9".repeat(5_000_000))) {
            assertThatThrownBy(() -> read(text))
                    .isInstanceOf(BadRecordException.class)
                    .hasMessageContaining("'number-digits'");
        }
    }
}
