package io.wireshift.spi;

import io.wireshift.SchemaException;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.row.Conversion;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Row;

/** A path in the source schema. It knows whether the user has allowed a loss there, and counts the losses. */
public interface Place {
    /**
     * Returns the place of a record's fields. It is the same object wherever the same losses are allowed in that record,
     * so use it as the key under which to remember the record's node.
     */
    Place enter(RecordType record);

    /** Returns the place of a field. Call this on what {@link #enter} returned. */
    Place field(String name);

    /** Returns the place of a list's elements or a map's values. */
    Place element();

    /** Returns this place with no loss allowed and nothing reported, for trying whether a value fits exactly. */
    Place exact();

    /**
     * Returns a conversion between two scalar types. It is exact or refuses the value, unless a loss is allowed here. A
     * text format reads a value in the widest type of its kind, and narrows it with this.
     */
    Conversion conversion(Type from, Type to);

    /** Adds to the plan's report something that users should know of this place. */
    void note(String message);

    /** Adds to the plan's report some values that are refused here, whatever is allowed. */
    default void refuses(String values) {}

    /** Reports that no plan can be built. */
    default void block(String message) {
        throw new SchemaException(message);
    }

    /** Counts a loss that the format's standard bids readers accept, whether loss is allowed here or not. */
    default void count(Row row) {}

    /** Counts a loss that only a record can show, if loss is allowed here, and otherwise refuses the record. */
    default void lose(Row row, String what) {
        throw Faults.loss(what);
    }
}
