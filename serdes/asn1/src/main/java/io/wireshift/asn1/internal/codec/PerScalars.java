package io.wireshift.asn1.internal.codec;

import static java.util.Objects.requireNonNull;

import io.wireshift.BadRecordException;
import io.wireshift.asn1.internal.types.AsnType;
import io.wireshift.asn1.internal.types.Body;
import io.wireshift.asn1.internal.types.Extent;
import io.wireshift.asn1.internal.types.IntegerForm;
import io.wireshift.asn1.internal.types.Meanings;
import io.wireshift.spi.model.IntegerType;
import io.wireshift.spi.row.Input;
import io.wireshift.spi.row.Output;
import io.wireshift.spi.row.Reader;
import io.wireshift.spi.row.Row;
import io.wireshift.spi.row.Writer;
import java.math.BigInteger;

/** The integers and enumerations of PER. */
final class PerScalars {
    private PerScalars() {}

    /** A node that both reads and writes. */
    interface Node extends Reader, Writer {}

    static Node integer(Per per, AsnType type) {
        Extent range = type.range();
        IntegerForm form = IntegerForm.of(type);
        PerRuns.Run octets = PerRuns.octets(per, Extent.UNBOUNDED);
        Node free = new Free(octets, form);
        IntegerType domain = form.storage() == IntegerType.Storage.UNSIGNED ? IntegerType.UINT64 : IntegerType.INT64;
        BigInteger min = range.min();
        BigInteger max = range.max();
        Node root = min == null
                ? free
                : max != null && domain.contains(range.asType())
                        ? new Ranged(
                                range,
                                form,
                                min.longValue(),
                                per.whole(max.subtract(min).longValue()))
                        : new Offset(per, range, min, form, octets);
        return range.extensible() ? new Extensible(IntegerForm.of(range.asType()), form, root, free) : root;
    }

    static Node enumerated(Per per, Body.Enumerated type) {
        return new Item(per, Items.of(type), type.numbersByIndex(), type.roots(), per.whole(type.roots() - 1L));
    }

    private record Ranged(Extent range, IntegerForm form, long min, Per.Whole field) implements Node {
        @Override
        public long read(Input in, Row row) {
            long offset = field.read(in);
            if (!field.holds(offset)) {
                throw beyond(in, range, new BigInteger(Long.toUnsignedString(offset)));
            }
            return form.storage() == IntegerType.Storage.NUMBER ? form.of(row, min + offset) : min + offset;
        }

        @Override
        public void write(Row row, long value, Output out) {
            long offset = form.toLong(row, value) - min;
            if (!field.holds(offset) || (form.storage() == IntegerType.Storage.NUMBER && !form.isLong(row, value))) {
                throw Integers.outside(range, form.toBig(row, value));
            }
            field.write(offset, out);
        }
    }

    private static BadRecordException beyond(Input in, Extent range, BigInteger offset) {
        return in.malformed(
                "expected " + range.asType().range() + " but found " + offset.add(requireNonNull(range.min())));
    }

    private record Free(PerRuns.Run octets, IntegerForm form) implements Node {
        @Override
        public long read(Input in, Row row) {
            return Integers.decode(row, octets.read(in, row), form);
        }

        @Override
        public void write(Row row, long value, Output out) {
            octets.write(row, Integers.encode(row, value, form), out);
        }
    }

    /** A number with no upper bound, or with bounds beyond 64 bits. */
    private record Offset(Per per, Extent range, BigInteger min, IntegerForm form, PerRuns.Run octets) implements Node {
        @Override
        public long read(Input in, Row row) {
            BigInteger max = range.max();
            BigInteger offset =
                    max == null ? Integers.big(row, octets.read(in, row), false) : bounded(in, max.subtract(min));
            if (max != null && min.add(offset).compareTo(max) > 0) {
                throw beyond(in, range, offset);
            }
            return form.of(row, min.add(offset));
        }

        private BigInteger bounded(Input in, BigInteger span) {
            if (span.bitLength() <= 64) {
                return new BigInteger(
                        Long.toUnsignedString(per.whole(span.longValue()).read(in)));
            }
            int left = per.aligned() ? 8 * ((int) sizes(span).read(in) + 1) : span.bitLength();
            per.align(in);
            BigInteger offset = BigInteger.ZERO;
            for (; left > 0; left -= 56) {
                offset = offset.shiftLeft(Math.min(56, left)).or(BigInteger.valueOf(in.readBits(Math.min(56, left))));
            }
            return offset;
        }

        private Per.Whole sizes(BigInteger span) {
            return per.whole((span.bitLength() - 1) / 8);
        }

        @Override
        public void write(Row row, long value, Output out) {
            BigInteger number = form.toBig(row, value);
            BigInteger offset = number.subtract(min);
            BigInteger span = range.max() == null ? null : range.max().subtract(min);
            if (!range.asType().contains(number)) {
                throw Integers.outside(range, number);
            } else if (span == null) {
                octets.write(row, Integers.magnitude(row, offset), out);
            } else if (span.bitLength() <= 64) {
                per.whole(span.longValue()).write(offset.longValue(), out);
            } else {
                int left = per.aligned() ? Math.max(8, (offset.bitLength() + 7) & ~7) : span.bitLength();
                if (per.aligned()) {
                    sizes(span).write(left / 8 - 1, out);
                    out.align();
                }
                while (left-- > 0) {
                    out.writeBits(offset.testBit(left) ? 1 : 0, 1);
                }
            }
        }
    }

    private record Extensible(IntegerForm range, IntegerForm form, Node root, Node beyond) implements Node {
        @Override
        public long read(Input in, Row row) {
            return in.readBits(1) == 0 ? root.read(in, row) : beyond.read(in, row);
        }

        @Override
        public void write(Row row, long value, Output out) {
            long small = form.toLong(row, value);
            boolean inRoot = form.isLong(row, value)
                    ? small >= range.min() && small <= range.max()
                    : range.type().contains(form.toBig(row, value));
            out.writeBits(inRoot ? 0 : 1, 1);
            (inRoot ? root : beyond).write(row, value, out);
        }
    }

    @SuppressWarnings("ArrayRecordComponent") // A record so that the JIT folds it; never compared.
    private record Item(Per per, Items items, int[] numbers, int roots, Per.Whole field) implements Node {
        @Override
        public long read(Input in, Row row) {
            if (items.extensible() && in.readBits(1) != 0) {
                int addition = per.small(in);
                return roots + addition < numbers.length ? numbers[roots + addition] : Items.BY_INDEX + addition;
            }
            long index = field.read(in);
            if (!field.holds(index)) {
                throw in.malformed(items.name() + " has no item with the index " + index);
            }
            return numbers[(int) index];
        }

        @Override
        public void write(Row row, long number, Output out) {
            int index = Items.isByIndex(number)
                    ? roots + (int) (number - Items.BY_INDEX)
                    : items.numbers().find(number);
            if (index < 0) {
                throw Meanings.unknownItem(items.name());
            } else if (items.extensible()) {
                out.writeBits(index < roots ? 0 : 1, 1);
            }
            if (index < roots) {
                field.write(index, out);
            } else {
                per.small(index - roots, out);
            }
        }
    }
}
