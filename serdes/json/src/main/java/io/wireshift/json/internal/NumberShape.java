package io.wireshift.json.internal;

import io.wireshift.internal.text.Floats;
import io.wireshift.spi.model.DecimalType;
import io.wireshift.spi.model.IntegerType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.row.Numbers;
import io.wireshift.spi.row.Row;
import java.math.BigInteger;
import java.util.Map;

/** Which types hold all the numbers seen at one place. */
final class NumberShape {

    private boolean integers = true;
    private boolean signed = true;
    private boolean unsigned = true;
    private boolean doubles = true;

    void add(Row row, long number) {
        integers &= Numbers.scale(row, number) == 0 && !Numbers.isNegativeZero(row, number);
        if (Numbers.isSmall(row, number)) {
            unsigned &= Numbers.unscaled(row, number) >= 0;
        } else {
            BigInteger digits = Numbers.toBigDecimal(row, number).unscaledValue();
            signed = false;
            unsigned &= IntegerType.UINT64.contains(digits);
        }
        doubles = doubles && Floats.survivesAsDouble(row, number);
    }

    void merge(NumberShape other) {
        integers &= other.integers;
        signed &= other.signed;
        unsigned &= other.unsigned;
        doubles &= other.doubles;
    }

    void describe(Map<String, Object> schema) {
        schema.put("type", integers ? "integer" : "number");
        if (integers ? !signed : !doubles) {
            Type exact = !integers ? DecimalType.EXACT : unsigned ? IntegerType.UINT64 : IntegerType.UNBOUNDED;
            schema.put(Marks.KEYWORD, Map.of(Marks.TYPE, exact.toString()));
        }
    }
}
