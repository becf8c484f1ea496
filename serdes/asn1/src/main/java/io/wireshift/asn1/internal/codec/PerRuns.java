package io.wireshift.asn1.internal.codec;

import static java.util.Objects.requireNonNull;

import io.wireshift.asn1.internal.types.AsnType;
import io.wireshift.asn1.internal.types.Extent;
import io.wireshift.asn1.internal.types.Repertoire;
import io.wireshift.spi.row.Input;
import io.wireshift.spi.row.Output;
import io.wireshift.spi.row.Reader;
import io.wireshift.spi.row.Row;
import io.wireshift.spi.row.Writer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The strings and lists of PER. Each node both reads and writes, so that the two cannot drift apart. */
final class PerRuns {
    private PerRuns() {}

    /** A value that is a run of items. */
    interface Run extends Reader, Writer {
        /** Counts a value's items. */
        long count(Row row, long value);
    }

    /** Returns the run for a size constraint: with an extension marker, a bit says whether the size is beyond the root. */
    static Run sized(Extent size, Run root, Supplier<Run> beyond) {
        return size.extensible() ? new Extensible(size.least(), size.most(), root, beyond.get()) : root;
    }

    static Run octets(Per per, Extent size) {
        return sized(size, new Octets(PerSize.of(per, size, 8, 0)), () -> new Octets(PerSize.free(per)));
    }

    static Run bits(Per per, Extent size) {
        return sized(size, new Bits(PerSize.of(per, size, 1, 0)), () -> new Bits(PerSize.free(per)));
    }

    static Run characters(Per per, AsnType type) {
        Repertoire text = (Repertoire) type.body();
        boolean time = text == Repertoire.UTC_TIME || text == Repertoire.GENERALIZED_TIME;
        Extent size = time ? Extent.UNBOUNDED : type.size();
        Alphabet alphabet = Alphabet.of(text, time ? text.characters() : type.alphabet(), per.aligned());
        return sized(
                size,
                new Characters(PerSize.of(per, size, alphabet.bits(), 16), alphabet),
                () -> new Characters(PerSize.free(per), alphabet));
    }

    /** Returns a list's run. Whichever of the element's nodes is null is not used. */
    static Run list(Per per, Extent size, @Nullable Reader reader, @Nullable Writer writer) {
        return sized(
                size,
                new Elements(PerSize.of(per, size, 0, 1), reader, writer),
                () -> new Elements(PerSize.free(per), reader, writer));
    }

    private record Extensible(int least, int most, Run root, Run beyond) implements Run {
        @Override
        public long read(Input in, Row row) {
            return in.readBits(1) == 0 ? root.read(in, row) : beyond.read(in, row);
        }

        @Override
        public void write(Row row, long value, Output out) {
            long count = count(row, value);
            boolean inRoot = count >= least && count <= most;
            out.writeBits(inRoot ? 0 : 1, 1);
            (inRoot ? root : beyond).write(row, value, out);
        }

        @Override
        public long count(Row row, long value) {
            return root.count(row, value);
        }
    }

    private record Octets(PerSize size) implements Run {
        @Override
        public long read(Input in, Row row) {
            int count = size.read(in);
            if ((in.bitPosition() & 7) == 0 && !size.goesOn(count)) {
                return in.readSlice(count);
            }
            int start = row.scratch().position();
            Per.copy(in, 8L * count, row.scratch());
            while (size.goesOn(count)) {
                count = size.read(in);
                Per.copy(in, 8L * count, row.scratch());
            }
            return row.scratchSince(start);
        }

        @Override
        public void write(Row row, long slice, Output out) {
            int done = 0;
            int count;
            do {
                count = size.write(Row.length(slice) - done, out);
                Per.copy(row.array(slice), Row.offset(slice) + done, 8L * count, out);
                done += count;
            } while (size.goesOn(count));
        }

        @Override
        public long count(Row row, long slice) {
            return Row.length(slice);
        }
    }

    private record Bits(PerSize size) implements Run {
        @Override
        public long read(Input in, Row row) {
            int start = row.scratch().position();
            long total = 0;
            int count;
            do {
                count = size.read(in);
                Per.copy(in, count, row.scratch());
                total += count;
            } while (size.goesOn(count));
            return row.pair(row.scratchSince(start), total);
        }

        @Override
        public void write(Row row, long bits, Output out) {
            long slice = row.first(bits);
            long done = 0;
            int count;
            do {
                count = size.write(row.second(bits) - done, out);
                Per.copy(row.array(slice), Row.offset(slice) + (int) (done >> 3), count, out);
                done += count;
            } while (size.goesOn(count));
        }

        @Override
        public long count(Row row, long bits) {
            return row.second(bits);
        }
    }

    private record Characters(PerSize size, Alphabet alphabet) implements Run {
        @Override
        public long read(Input in, Row row) {
            int start = row.scratch().position();
            int count;
            do {
                count = size.read(in);
                Per.need(in, (long) count * alphabet.bits());
                if (alphabet.bits() == 0) {
                    Lists.counted(row, row.scratch().position() + (long) count);
                }
                alphabet.read(in, count, row.scratch());
            } while (size.goesOn(count));
            return row.scratchSince(start);
        }

        @Override
        public void write(Row row, long text, Output out) {
            long left = count(row, text);
            int at = Row.offset(text);
            int count;
            do {
                count = size.write(left, out);
                at = alphabet.write(row.array(text), at, count, out);
                left -= count;
            } while (size.goesOn(count));
        }

        @Override
        public long count(Row row, long text) {
            return alphabet.count(row, text);
        }
    }

    private record Elements(
            PerSize size, @Nullable Reader reader, @Nullable Writer writer) implements Run {
        @Override
        public long read(Input in, Row row) {
            Reader element = requireNonNull(reader);
            int count = size.read(in);
            return size.goesOn(count) ? fragments(element, in, row, count) : Lists.read(element, in, row, 0, count);
        }

        private long fragments(Reader element, Input in, Row row, int first) {
            long start = in.bitPosition();
            long list = Lists.read(element, in, row, 0, 1);
            if (in.bitPosition() == start) {
                // Only lengths follow, so the whole count can be had first.
                long total = first;
                for (int count = first; size.goesOn(count); total = Lists.counted(row, total + count)) {
                    count = size.read(in);
                }
                return Lists.read(element, in, row, list, total - 1);
            }
            list = Lists.read(element, in, row, list, first - 1);
            for (int count = first; size.goesOn(count); list = Lists.read(element, in, row, list, count)) {
                count = size.read(in);
            }
            return list;
        }

        @Override
        public void write(Row row, long list, Output out) {
            int done = 0;
            int count;
            do {
                count = size.write(Row.size(list) - done, out);
                Lists.write(requireNonNull(writer), row, list, done, done + count, out);
                done += count;
            } while (size.goesOn(count));
        }

        @Override
        public long count(Row row, long list) {
            return Row.size(list);
        }
    }
}
