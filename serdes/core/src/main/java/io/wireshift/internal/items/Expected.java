package io.wireshift.internal.items;

import io.wireshift.BadRecordException;
import io.wireshift.spi.Place;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.row.Input;
import io.wireshift.spi.row.Row;

/** The general way to the item of one type at one place. */
record Expected(ItemIn source, Type type, Place place) {
    /** Returns the kind of the next item, after any tags. A tag that the type does not imply is a loss. */
    Item next(Input in, Row row) {
        Item item = source.peek(in, row);
        while (item == Item.TAG) {
            int start = in.position();
            long tag = source.read(item, in, row);
            int end = in.position();
            row.countValue();
            if (!source.implies(type, tag)) {
                in.position(start);
                place.lose(row, item.describe(row, tag) + " would be dropped, since the schema has " + type + " here");
                in.position(end);
            }
            item = source.peek(in, row);
        }
        return item;
    }

    /** Reads the count of the list or map that must stand at {@code start}. */
    long open(Item container, Input in, int start, Row row) {
        in.position(start);
        if (next(in, row) != container) {
            throw mismatch(in, row);
        }
        return source.read(container, in, row);
    }

    /** Returns the fault of a next item that is not of the type. */
    BadRecordException mismatch(Input in, Row row) {
        int start = in.position();
        Item item = source.peek(in, row);
        String found = item.describe(row, source.read(item, in, row));
        in.position(start);
        return in.malformed("expected " + type + " but found " + found);
    }
}
