package io.wireshift.asn1.internal.codec;

import io.wireshift.asn1.internal.types.Body;
import io.wireshift.asn1.internal.types.Meanings;
import io.wireshift.spi.row.Conversion;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.NameTable;
import io.wireshift.spi.row.NumberTable;
import io.wireshift.spi.row.Writer;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The items of an ENUMERATED, as the binary rules meet them. */
record Items(NumberTable numbers, boolean extensible, String name) {
    /** The row has an addition that PER could give only the index of as this plus that index. No item has such a number. */
    static final int BY_INDEX = Integer.MIN_VALUE;

    static final int MOST_INDEX = 1 << 24;

    /** Indexes the items in PER's order. */
    static Items of(Body.Enumerated type) {
        return new Items(
                NumberTable.of(type.numbersByIndex()),
                type.extensible(),
                type.symbols().declaration().name());
    }

    static boolean isByIndex(long number) {
        return number <= BY_INDEX + MOST_INDEX;
    }

    /** Checks a number that was read. */
    long read(long number) {
        if (numbers.find(number) < 0 && !(extensible && number == (int) number && !isByIndex(number))) {
            throw Faults.malformed(name + " has no item with the number " + number);
        }
        return number;
    }

    /** Checks a number that is to be written as it is. */
    long written(long number) {
        if (isByIndex(number)) {
            throw Meanings.unknownItem(name);
        }
        return number;
    }

    /** Returns the names of a type's items for writing, each as {@code spelling} makes it. */
    static Writer names(Body.Enumerated type, Function<String, byte[]> spelling) {
        NumberTable numbers = NumberTable.of(type.symbols());
        List<byte[]> names = type.names().stream().map(spelling).toList();
        return (row, number, out) -> {
            int position = numbers.find(number);
            if (position < 0) {
                throw Meanings.unknownItem(type.symbols().declaration().name());
            }
            out.writeBytes(names.get(position));
        };
    }

    /** Returns what gives the number of the item that a slice names. */
    static Conversion byName(Body.Enumerated type) {
        NameTable table = table(type.names());
        return (row, name) -> {
            int position = table.find(row, name);
            if (position < 0) {
                throw Faults.malformed(
                        type.symbols().declaration().name() + " has no item " + Faults.quote(row.string(name)));
            }
            return type.symbols().symbols().get(position).number();
        };
    }

    /** Indexes names by position. */
    static NameTable table(List<String> names) {
        return new NameTable(IntStream.range(0, names.size()).boxed().collect(Collectors.toMap(names::get, i -> i)));
    }
}
