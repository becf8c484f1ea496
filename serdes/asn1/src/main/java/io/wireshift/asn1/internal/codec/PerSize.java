package io.wireshift.asn1.internal.codec;

import io.wireshift.asn1.internal.types.Extent;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Input;
import io.wireshift.spi.row.Output;
import org.jspecify.annotations.Nullable;

/**
 * How PER says the count of a string's or a list's items (X.691, 11.9).
 *
 * @param field the count less {@code least}; null where a length with fragments is used
 * @param padded the items, if there are any, start at an octet
 */
record PerSize(Per per, int least, Per.@Nullable Whole field, boolean padded) {
    private static final int MOST_CONSTRAINED = 65_535;

    /** Returns that of a root. Its items are aligned if the most of them take {@code threshold} bits, or more than 16 at a fixed size. */
    static PerSize of(Per per, Extent size, int itemBits, int threshold) {
        if (size.most() > MOST_CONSTRAINED) {
            return free(per);
        }
        long bits = (long) size.most() * itemBits;
        boolean padded = per.aligned() && (size.least() == size.most() ? bits > 16 : bits >= threshold);
        return new PerSize(per, size.least(), per.whole(size.most() - (long) size.least()), padded);
    }

    static PerSize free(Per per) {
        return new PerSize(per, 0, null, false);
    }

    /** Reads the count of the items that come next. */
    int read(Input in) {
        if (field == null) {
            return per.length(in);
        }
        long offset = field.read(in);
        if (!field.holds(offset)) {
            throw in.malformed("expected a size of " + range(field) + " but found " + (least + offset));
        } else if (padded && least + offset > 0) {
            in.align();
        }
        return least + (int) offset;
    }

    /** Writes the count of as many of the items left as may come next, and returns it. */
    int write(long left, Output out) {
        if (field == null) {
            return per.length(left, out);
        } else if (!field.holds(left - least)) {
            throw Faults.loss("expected a size of " + range(field) + " but found " + left + ", which has no encoding");
        }
        field.write(left - least, out);
        if (padded && left > 0) {
            out.align();
        }
        return (int) left;
    }

    /** Tells whether another count follows so many items. */
    boolean goesOn(int count) {
        return field == null && count >= Per.FRAGMENT;
    }

    private String range(Per.Whole whole) {
        return least + ".." + (least + whole.span());
    }
}
