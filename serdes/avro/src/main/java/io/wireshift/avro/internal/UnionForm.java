package io.wireshift.avro.internal;

import io.wireshift.spi.row.Input;
import io.wireshift.spi.row.Output;
import io.wireshift.spi.row.Reader;
import io.wireshift.spi.row.Row;
import io.wireshift.spi.row.Writer;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.avro.Schema;

/**
 * How an Avro union lies in the row. On the wire null is a branch like any other, at any index. The model takes it
 * out, and has a union only if several branches are left.
 *
 * @param nullIndex the wire's index of null, or -1
 * @param others the other branches, in order
 */
record UnionForm(int nullIndex, List<Schema> others) {
    static UnionForm of(Schema union) {
        Integer nullIndex = union.getIndexNamed("null");
        return new UnionForm(
                nullIndex == null ? -1 : nullIndex,
                union.getTypes().stream()
                        .filter(branch -> branch.getType() != Schema.Type.NULL)
                        .toList());
    }

    /** Tells whether the model's type for a schema is nullable, so that a field of it may be empty. */
    static boolean isNullable(Schema schema) {
        return schema.isUnion() && of(schema).isNullable();
    }

    boolean isNullable() {
        return nullIndex >= 0 && !others.isEmpty();
    }

    boolean isOnlyNull() {
        return nullIndex >= 0 && others.isEmpty();
    }

    /** Returns the wire's index of one of the {@link #others}. */
    int wireIndex(int other) {
        return nullIndex >= 0 && other >= nullIndex ? other + 1 : other;
    }

    /** Returns, by the wire's index, readers that each read one branch and give a value of the whole union. */
    Reader[] readers(Reader ofNull, Function<Schema, Reader> ofBranch) {
        Reader[] readers = new Reader[others.size() + (nullIndex < 0 ? 0 : 1)];
        if (nullIndex >= 0) {
            readers[nullIndex] = ofNull;
        }
        for (int i = 0; i < others.size(); i++) {
            Reader branch = ofBranch.apply(others.get(i));
            Reader present = others.size() == 1 ? branch : new Paired(i, branch);
            readers[wireIndex(i)] = nullIndex < 0 ? present : new Boxed(present);
        }
        return readers;
    }

    /** Returns the writer of the values that are not null, from a writer for each of the {@link #others}. */
    Writer presentWriter(IntFunction<Writer> ofBranch) {
        return others.size() == 1
                ? ofBranch.apply(0)
                : new Chosen(
                        IntStream.range(0, others.size()).mapToObj(ofBranch).toArray(Writer[]::new));
    }

    /** Returns the writer of the whole union. */
    Writer writer(Writer ofNull, IntFunction<Writer> ofBranch) {
        return isOnlyNull()
                ? ofNull
                : isNullable() ? new Unboxed(ofNull, presentWriter(ofBranch)) : presentWriter(ofBranch);
    }

    private record Paired(int index, Reader branch) implements Reader {
        @Override
        public long read(Input in, Row row) {
            return row.pair(index, branch.read(in, row));
        }
    }

    private record Boxed(Reader present) implements Reader {
        @Override
        public long read(Input in, Row row) {
            return row.box(present.read(in, row));
        }
    }

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Chosen(Writer[] branches) implements Writer {
        @Override
        public void write(Row row, long pair, Output out) {
            branches[(int) row.first(pair)].write(row, row.second(pair), out);
        }
    }

    private record Unboxed(Writer ofNull, Writer present) implements Writer {
        @Override
        public void write(Row row, long box, Output out) {
            if (box == 0) {
                ofNull.write(row, 0, out);
            } else {
                present.write(row, row.first(box), out);
            }
        }
    }

    /** Stores a nullable value in a field's slot, which has no box. */
    static void store(Row row, int record, int slot, long box) {
        if (box == 0) {
            row.clear(record, slot);
        } else {
            row.put(record, slot, row.first(box));
        }
    }
}
