package io.wireshift.protobuf.internal;

import io.wireshift.spi.model.DecimalType;
import io.wireshift.spi.row.Conversion;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Layout;
import io.wireshift.spi.row.Numbers;
import io.wireshift.spi.row.Row;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Map;
import java.util.stream.LongStream;

/** Converts between {@code confluent.type.Decimal} and a number in the row. */
final class Decimals {
    static final String PRECISION = "precision";
    static final String SCALE = "scale";

    private static final int VALUE_SLOT = 0;
    private static final int PRECISION_SLOT = 1;
    private static final int SCALE_SLOT = 2;
    private static final Layout LAYOUT = Layout.of(3, field -> true);
    private static final long[] POWERS_OF_TEN =
            LongStream.iterate(1, power -> power * 10).limit(19).toArray();

    private Decimals() {}

    /** Returns the type that a field's params describe. Without both of them, each value brings its own scale. */
    static DecimalType typeOf(Map<String, String> params) {
        String precision = params.getOrDefault(PRECISION, "");
        String scale = params.getOrDefault(SCALE, "");
        return precision.matches("[1-9][0-9]{0,8}") && scale.matches("-?[0-9]{1,9}")
                ? DecimalType.of(Integer.parseInt(precision), Integer.parseInt(scale))
                : DecimalType.EXACT;
    }

    private static int digits(Row row, long number) {
        if (!Numbers.isSmall(row, number)) {
            return Numbers.toBigDecimal(row, number).precision();
        }
        long negative = -Math.abs(Numbers.unscaled(row, number));
        int digits = 1;
        while (digits < POWERS_OF_TEN.length && negative <= -POWERS_OF_TEN[digits]) {
            digits++;
        }
        return digits;
    }

    /** The message's own precision is left aside: a reader could only round by it. */
    record Lift(DecimalType type) implements Conversion {
        @Override
        public long apply(Row row, long value) {
            int record = (int) value;
            int scale = (int) row.get(record, SCALE_SLOT);
            long number = Numbers.fromBytes(row, row.get(record, VALUE_SLOT), scale);
            return !type.bounded() || (scale == type.scale() && digits(row, number) <= type.precision())
                    ? number
                    : rescale(row, Numbers.toBigDecimal(row, number));
        }

        private long rescale(Row row, BigDecimal number) {
            if (Math.abs(type.scale()) > row.limits().numberDigits()) {
                throw Numbers.tooLong(row);
            }
            BigDecimal scaled = number.setScale(type.scale(), RoundingMode.DOWN);
            if (scaled.compareTo(number) != 0 || scaled.precision() > type.precision()) {
                throw Faults.malformed("expected a " + type + " but found " + Faults.show(number.toString()));
            }
            return Numbers.of(row, scaled);
        }
    }

    record Lower() implements Conversion {
        @Override
        public long apply(Row row, long number) {
            int record = row.newRecord(LAYOUT);
            row.set(record, VALUE_SLOT, Numbers.toBytes(row, number, 1));
            row.set(record, PRECISION_SLOT, digits(row, number));
            row.set(record, SCALE_SLOT, Numbers.scale(row, number));
            return record;
        }
    }
}
