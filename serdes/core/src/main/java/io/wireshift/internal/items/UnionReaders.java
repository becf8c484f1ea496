package io.wireshift.internal.items;

import io.wireshift.BadRecordException;
import io.wireshift.internal.members.BranchTrial;
import io.wireshift.spi.model.NamedType;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.model.Types;
import io.wireshift.spi.model.UnionType;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Input;
import io.wireshift.spi.row.NameTable;
import io.wireshift.spi.row.Reader;
import io.wireshift.spi.row.Row;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The readers of unions. */
final class UnionReaders {
    private UnionReaders() {}

    /** Returns the reader of the expected union; {@code exact} says that it must itself be exact. */
    static Reader of(
            Expected expected, boolean exact, Function<Type, Reader> readers, Function<Type, Reader> exactReaders) {
        UnionType union = (UnionType) expected.type();
        List<Type> types = Types.parts(union);
        List<Reader> branches = branches(types, readers);
        Map<String, Integer> names = new HashMap<>();
        if (union.tagged()) {
            union.branches().forEach(branch -> names.put(branch.name(), names.size()));
            return new Tagged(expected, new NameTable(names), branches);
        }
        Map<Integer, Reader> exactBranches = new HashMap<>();
        Map<Item, Reader> byItem = new EnumMap<>(Item.class);
        for (Item item : Item.values()) {
            List<Integer> fitting = IntStream.range(0, types.size())
                    .boxed()
                    .filter(i -> Fit.of(item, types.get(i)) != Fit.NONE)
                    .sorted(Comparator.comparing(i -> Fit.of(item, types.get(i))))
                    .toList();
            if (fitting.size() == 1) {
                byItem.put(item, branches.get(fitting.get(0)));
            } else if (!fitting.isEmpty()) {
                List<BranchTrial.Candidate> candidates = fitting.stream()
                        .map(i -> new BranchTrial.Candidate(
                                exactBranches.computeIfAbsent(
                                        i, key -> new Branch(i, exactReaders.apply(types.get(i)))),
                                exact ? null : branches.get(i),
                                types.get(i) instanceof RecordType))
                        .toList();
                byItem.put(
                        item,
                        new BranchTrial(
                                candidates, fitting.stream().map(types::get).anyMatch(BranchTrial::holdsUnion)));
            }
        }
        return new Untagged(expected, byItem, byClass(types, branches));
    }

    private static List<Reader> branches(List<Type> types, Function<Type, Reader> readers) {
        return IntStream.range(0, types.size())
                .<Reader>mapToObj(i -> new Branch(i, readers.apply(types.get(i))))
                .toList();
    }

    /** Indexes the records and enums by their full names, and by the simple names that only one of them has. */
    private static Map<String, Reader> byClass(List<Type> types, List<Reader> branches) {
        Map<String, Reader> byName = new HashMap<>();
        Set<String> shared = new HashSet<>();
        for (int i = 0; i < types.size(); i++) {
            if (types.get(i) instanceof NamedType named) {
                for (String name : new HashSet<>(List.of(
                        named.declaration().fullName(), named.declaration().simpleName()))) {
                    if (byName.put(name, branches.get(i)) != null) {
                        shared.add(name);
                    }
                }
            }
        }
        byName.keySet().removeAll(shared);
        return byName;
    }

    private record Branch(int index, Reader value) implements Reader {
        @Override
        public long read(Input in, Row row) {
            return row.pair(index, value.read(in, row));
        }
    }

    private record Untagged(Expected expected, Map<Item, Reader> byItem, Map<String, Reader> byClass)
            implements Reader {
        @Override
        public long read(Input in, Row row) {
            Item item = expected.source().peek(in, row);
            if (item == Item.TAG && !byItem.containsKey(item)) {
                item = expected.next(in, row);
            }
            Reader reader = byItem.get(item);
            String name = item == Item.MAP ? expected.source().className(in, row) : null;
            if (name != null) {
                String simple = name.substring(Math.max(name.lastIndexOf('.'), name.lastIndexOf('$')) + 1);
                reader = byClass.getOrDefault(name, byClass.getOrDefault(simple, reader));
            }
            if (reader == null) {
                throw expected.mismatch(in, row);
            }
            return reader.read(in, row);
        }
    }

    /** Reads a map of one entry, whose key names the branch. */
    private record Tagged(Expected expected, NameTable names, List<Reader> branches) implements Reader {
        @Override
        public long read(Input in, Row row) {
            ItemIn source = expected.source();
            int start = in.position();
            long count = expected.open(Item.MAP, in, start, row);
            if (!source.more(in, count, 0) || source.peek(in, row) != Item.STRING) {
                throw notOne(in, start);
            }
            long name = source.read(Item.STRING, in, row);
            int index = names.find(row, name);
            if (index < 0) {
                throw in.malformedAt(
                        start, "expected one of " + listed() + " but found " + Faults.quote(row.string(name)));
            }
            long value;
            try {
                value = branches.get(index).read(in, row);
            } catch (BadRecordException e) {
                throw e.inField(Faults.show(row.string(name)));
            }
            if (source.more(in, count, 1)) {
                throw notOne(in, start);
            }
            return value;
        }

        private BadRecordException notOne(Input in, int start) {
            return in.malformedAt(start, "expected a map of exactly one of " + listed());
        }

        private String listed() {
            return ((UnionType) expected.type())
                    .branches().stream()
                            .map(branch -> Faults.quote(branch.name()))
                            .collect(Collectors.joining(", "));
        }
    }
}
