package io.wireshift.spi.model;

import io.wireshift.spi.row.Conversion;

/**
 * A type that travels as another: an instant as a count of milliseconds, or a nested list as a message of one field.
 * Readers and writers handle the wire type alone. A plan lifts and lowers the value where it must, and passes it through
 * untouched between equal carriers.
 *
 * <p>Both conversions are shallow: the parts of the value keep their forms. Each is exact, or throws
 * {@code BadRecordException}.
 *
 * @param logical what the value means; not itself carried
 * @param wire what is in the row; not itself carried
 * @param name names the convention; two carriers of the same name and logical type are interchangeable. Empty if the
 *     carrier is one of a kind.
 * @param limit the logical values that the wire type cannot hold, such as "instants before 1677 or after 2262"; empty
 *     if it holds them all
 */
public record Carried(
        @Override Type logical, @Override Type wire, Conversion lift, Conversion lower, String name, String limit)
        implements Type {

    /** Makes a carrier that is one of a kind and holds every value. */
    public Carried(Type logical, Type wire, Conversion lift, Conversion lower) {
        this(logical, wire, lift, lower, "", "");
    }

    @Override
    public Kind kind() {
        return Kind.CARRIED;
    }

    @Override
    public String toString() {
        return logical.toString();
    }
}
