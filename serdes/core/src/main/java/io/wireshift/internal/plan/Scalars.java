package io.wireshift.internal.plan;

import io.wireshift.internal.derive.Carriers;
import io.wireshift.internal.text.ScalarText;
import io.wireshift.spi.model.BytesType;
import io.wireshift.spi.model.DecimalType;
import io.wireshift.spi.model.IntegerType;
import io.wireshift.spi.model.TimeType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.row.Bytes;
import io.wireshift.spi.row.Conversion;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Row;
import org.jspecify.annotations.Nullable;

/** Conversions between scalar types. */
public final class Scalars {
    private Scalars() {}

    /** Tells whether some values of one type can become values of another, both being scalars. */
    static boolean exists(Type from, Type to) {
        return between(from, to, Site.EXACT) != null;
    }

    /** Returns the conversion, or null if there is none. */
    public static @Nullable Conversion between(Type from, Type to, Site site) {
        if (!from.kind().isScalar() || !to.kind().isScalar()) {
            return null;
        } else if (from.equals(to)) {
            return Conversion.IDENTITY;
        } else if (Numerics.covers(from) && Numerics.covers(to)) {
            return Numerics.between(from, to, site);
        } else if (from instanceof TimeType source && to instanceof TimeType target) {
            return source.kind() == target.kind() ? coarsen(source, target, site) : null;
        } else if (to instanceof BytesType target && (from instanceof BytesType || from.kind() == Type.Kind.STRING)) {
            return sized(from instanceof BytesType source ? source.size() : -1, target.size(), site);
        } else if (to.kind() == Type.Kind.STRING) {
            return toText(from, site);
        } else if (from.kind() == Type.Kind.STRING && hasText(to)) {
            site.refuses(
                    "text that is not " + (to instanceof DecimalType ? "a decimal" : ScalarText.describe(to.kind())));
            Type widest = widest(to);
            return Carriers.text(widest).lift().then(site.conversion(widest, to));
        }
        return null;
    }

    /** Returns the type of the same kind that holds all of its values. */
    public static Type widest(Type type) {
        return type instanceof TimeType time
                ? time.in(TimeType.Unit.NANOS)
                : type instanceof BytesType
                        ? BytesType.BYTES
                        : type instanceof DecimalType || type instanceof IntegerType ? DecimalType.EXACT : type;
    }

    private static boolean hasText(Type type) {
        return type instanceof DecimalType decimal ? !decimal.usuallyDouble() : ScalarText.covers(type.kind());
    }

    private static @Nullable Conversion toText(Type from, Site site) {
        if (!(from instanceof BytesType)) {
            return hasText(from) ? Carriers.text(from).lower() : null;
        }
        site.refuses("bytes that are not UTF-8");
        return (row, slice) -> {
            if (Bytes.firstInvalidUtf8(row.array(slice), Row.offset(slice), Row.length(slice)) >= 0) {
                throw Faults.loss("expected text but found bytes that are not UTF-8");
            }
            return slice;
        };
    }

    private static @Nullable Conversion sized(int from, int to, Site site) {
        if (to < 0 || from == to) {
            return Conversion.IDENTITY;
        } else if (from >= 0) {
            return null;
        }
        site.refuses("a value that is not " + to + " bytes long");
        return (row, slice) -> {
            if (Row.length(slice) != to) {
                throw Faults.loss("expected " + to + " bytes but found " + Row.length(slice));
            }
            return slice;
        };
    }

    private static Conversion coarsen(TimeType from, TimeType to, Site site) {
        int step = to.unit().nanos();
        if (step <= from.unit().nanos()) {
            return Conversion.IDENTITY;
        }
        Loss loss = site.loss("a time finer than " + to.unit(), "rounded down");
        return (row, time) -> {
            long extra = row.second(time) % step;
            if (extra == 0) {
                return time;
            }
            loss.accept(row, () -> ScalarText.print(row, from.kind(), time) + " would be cut to " + to.unit());
            return row.pair(row.first(time), row.second(time) - extra);
        };
    }
}
