package io.wireshift.json.internal;

import static java.util.stream.Collectors.joining;

import io.wireshift.BadRecordException;
import io.wireshift.internal.members.BranchTrial;
import io.wireshift.internal.text.JsonIn;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.model.Types;
import io.wireshift.spi.model.UnionType;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Input;
import io.wireshift.spi.row.NameTable;
import io.wireshift.spi.row.Numbers;
import io.wireshift.spi.row.Reader;
import io.wireshift.spi.row.Row;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The readers of unions. */
final class UnionReaders {
    private UnionReaders() {}

    static Reader tagged(UnionType union, Function<Type, Reader> readers) {
        Map<String, Integer> names = new HashMap<>();
        List<Reader> branches = new ArrayList<>();
        for (UnionType.Branch branch : union.branches()) {
            names.put(branch.name(), branches.size());
            branches.add(new BranchReader(branches.size(), readers.apply(branch.type())));
        }
        String listed =
                union.branches().stream().map(b -> Faults.quote(b.name())).collect(joining(", "));
        return new TaggedReader(new NameTable(names), List.copyOf(branches), listed);
    }

    /**
     * Returns a reader that goes by the first byte, and tries the branches where that leaves several.
     *
     * @param exact the reader itself must be exact
     */
    static Reader untagged(
            UnionType union, boolean exact, Function<Type, Reader> readers, Function<Type, Reader> exactReaders) {
        List<Type> types = Types.parts(union);
        Map<Integer, Reader> built = new HashMap<>();
        Function<Integer, Reader> branch =
                index -> built.computeIfAbsent(index, i -> new BranchReader(i, readers.apply(types.get(i))));
        Map<JsonKind, Reader> byKind = new EnumMap<>(JsonKind.class);
        for (JsonKind kind : JsonKind.values()) {
            List<Integer> fitting = IntStream.range(0, types.size())
                    .filter(i -> JsonKind.of(types.get(i)).contains(kind))
                    .boxed()
                    .toList();
            if (fitting.size() == 1) {
                byKind.put(kind, branch.apply(fitting.get(0)));
            } else if (!fitting.isEmpty()) {
                List<BranchTrial.Candidate> candidates = new ArrayList<>();
                boolean keepsSign = kind == JsonKind.NUMBER && types.stream().anyMatch(UnionReaders::isFloat);
                for (int i : fitting) {
                    Reader exactly = exactReaders.apply(types.get(i));
                    candidates.add(new BranchTrial.Candidate(
                            new BranchReader(
                                    i, keepsSign && !isFloat(types.get(i)) ? new NoNegativeZero(exactly) : exactly),
                            // A text that only its spelling keeps from being exact is still the best there is.
                            exact && !types.get(i).kind().isScalar() ? null : branch.apply(i),
                            types.get(i).kind() == Type.Kind.RECORD));
                }
                boolean nested = fitting.stream().anyMatch(i -> BranchTrial.holdsUnion(types.get(i)));
                byKind.put(kind, new BranchTrial(candidates, nested));
            }
        }
        return new UntaggedReader(byKind, "a value of " + union);
    }

    private static boolean isFloat(Type type) {
        return type.kind() == Type.Kind.FLOAT32 || type.kind() == Type.Kind.FLOAT64;
    }

    /** Leaves -0.0 to a float's branch, since an integer or a decimal would drop its sign. */
    private record NoNegativeZero(Reader value) implements Reader {
        @Override
        public long read(Input in, Row row) {
            if (JsonIn.peek(in) == '-') {
                int start = in.position();
                if (Numbers.isNegativeZero(row, JsonIn.readNumber(in, row))) {
                    throw Faults.loss("-0 would lose its sign");
                }
                in.position(start);
            }
            return value.read(in, row);
        }
    }

    private record BranchReader(int index, Reader value) implements Reader {
        @Override
        public long read(Input in, Row row) {
            return row.pair(index, value.read(in, row));
        }
    }

    private record UntaggedReader(Map<JsonKind, Reader> byKind, String expected) implements Reader {
        @Override
        public long read(Input in, Row row) {
            JsonKind kind = JsonKind.startingWith(JsonIn.peek(in));
            Reader reader = kind == null ? null : byKind.get(kind);
            if (reader == null) {
                throw JsonIn.unexpected(in, expected);
            }
            return reader.read(in, row);
        }
    }

    private record TaggedReader(NameTable names, List<Reader> branches, String listed) implements Reader {
        @Override
        public long read(Input in, Row row) {
            JsonIn.expect(in, '{', "an object of one member");
            int start = in.position();
            long name = JsonIn.readName(in, row);
            int index = names.find(row, name);
            if (index < 0) {
                throw in.malformedAt(
                        start, "expected one of " + listed + " but found " + Faults.quote(row.string(name)));
            }
            long value;
            try {
                value = branches.get(index).read(in, row);
            } catch (BadRecordException e) {
                throw e.inField(Faults.show(row.string(name)));
            }
            JsonIn.expect(in, '}', "'}' after the one member of a choice");
            return value;
        }
    }
}
