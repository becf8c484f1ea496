package io.wireshift.asn1.internal.codec;

import io.wireshift.BadRecordException;
import io.wireshift.asn1.internal.types.AsnType;
import io.wireshift.asn1.internal.types.Body;
import io.wireshift.asn1.internal.types.Component;
import io.wireshift.asn1.internal.types.Structure;
import io.wireshift.asn1.internal.types.Tags;
import io.wireshift.spi.row.Input;
import io.wireshift.spi.row.Reader;
import io.wireshift.spi.row.Row;
import io.wireshift.spi.row.Steps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Builds readers of BER, or with {@code strict} of DER. Each takes a whole value, tag and all. */
final class BerReaders {
    private final Steps steps;
    private final boolean strict;
    private final Kept kept;
    private final Memo memo = new Memo();

    BerReaders(Steps steps, boolean strict) {
        this.steps = steps;
        this.strict = strict;
        this.kept = new Kept(strict ? Rules.DER : Rules.BER);
    }

    Reader of(AsnType type) {
        List<Integer> tags = type.tags();
        int wrappers = type.hasOwnTag() ? tags.size() - 1 : tags.size();
        Reader reader = type.hasOwnTag() ? tagged(type, tags.get(wrappers)) : untagged(type.body());
        for (int i = wrappers - 1; i >= 0; i--) {
            reader = new Constructed(tags.get(i), strict, reader);
        }
        return reader;
    }

    private Reader tagged(AsnType type, int tag) {
        if (type.body() instanceof Structure structure) {
            Reader contents = memo.reader(
                    structure,
                    () -> Records.reader(
                            structure, structure.form() == Structure.Form.SET ? set(structure) : sequence(structure)));
            return new Constructed(tag, strict, contents);
        } else if (type.body() instanceof Body.ListOf list) {
            return new Constructed(tag, strict, new Elements(of(list.element()), strict && list.set()));
        } else if (type.body() instanceof Body.Containing containing) {
            return Records.containing(
                    containing,
                    containing.bits() ? BerScalars.bits(tag, strict) : BerScalars.octets(tag, strict),
                    of(containing.inner()));
        }
        return BerScalars.of(type, tag, strict);
    }

    private Reader untagged(Body body) {
        if (body instanceof Structure choice) {
            return memo.reader(
                    choice,
                    () -> Records.reader(choice, new Choice(table(choice), choice.extensible() ? this::keep : null)));
        } else if (body instanceof Body.Open open) {
            return memo.reader(
                    open.alternatives(),
                    () -> Records.openReader(open, alternative -> step(open.alternatives(), alternative), this::keep));
        }
        return (in, row) -> Ber.any(in, row, strict);
    }

    private void keep(Input in, Row row, int record) {
        kept.add(row, record, Tags.number(Ber.peek(in)), Ber.any(in, row, strict));
    }

    private Reader.Step step(Structure owner, Component component) {
        Slot slot = Slot.of(owner, component);
        Reader.Step step = slot.reading(of(component.type()));
        return !strict || slot.fallback() == null
                ? step
                : (in, row, record) -> {
                    step.read(in, row, record);
                    if (!slot.isWritten(row, record)) {
                        throw Ber.notDer("that a component equal to its DEFAULT be left out")
                                .inField(slot.name());
                    }
                };
    }

    private Reader.Step sequence(Structure sequence) {
        List<Component> components = sequence.components();
        List<Reader.Step> all = new ArrayList<>();
        for (Component component : components) {
            Reader.Step step = step(sequence, component);
            all.add(
                    component.mayBeOmitted() || component.isAddition()
                            ? new Optional(Starts.of(List.of(component)), Slot.of(sequence, component), step)
                            : step);
        }
        if (sequence.extensible()) {
            int point = (int) components.stream()
                    .filter(component -> component.markers() < 2)
                    .count();
            int run = point;
            while (run > 0
                    && (components.get(run - 1).mayBeOmitted()
                            || components.get(run - 1).isAddition())) {
                run--;
            }
            // No addition can have the tag of a component that could come next, and automatic tags never repeat.
            boolean distinct = components.stream()
                    .flatMap(c -> c.type().firstTags().stream())
                    .allMatch(tag -> Tags.tagClass(tag) == Tags.CONTEXT);
            all.add(
                    point,
                    new Additions(Starts.of(components.subList(distinct ? 0 : run, components.size())), this::keep));
        }
        return steps.reads(all);
    }

    private Reader.Step set(Structure set) {
        Table table = table(set);
        List<Slot> slots = Slot.all(set);
        return (in, row, record) -> {
            for (int last = 0, tag = Ber.peek(in); tag > 0; last = tag, tag = Ber.peek(in)) {
                int index = table.find(tag);
                if (strict && tag <= last) {
                    throw Ber.notDer("the components of a SET in the order of their tags");
                } else if (index < 0 ? !set.extensible() : row.has(record, index)) {
                    throw Ber.unexpected(in, "another component of " + set);
                } else if (index < 0) {
                    keep(in, row, record);
                } else {
                    table.steps[index].read(in, row, record);
                }
            }
            for (int i = 0; i < slots.size(); i++) {
                if (!row.has(record, i)) {
                    slots.get(i).absent(row, record);
                }
            }
        };
    }

    private Table table(Structure structure) {
        List<Component> components = structure.components();
        return new Table(
                ByTag.of(components),
                components.stream().map(component -> step(structure, component)).toArray(Reader.Step[]::new),
                structure.toString());
    }

    @SuppressWarnings("ArrayRecordComponent") // A record so that the JIT folds it; never compared.
    private record Table(ByTag owners, Reader.Step[] steps, String name) {
        int find(int tag) {
            return owners.find(tag);
        }
    }

    /** The tags with which some components can start. Most often that is {@code only} one. */
    private record Starts(int only, ByTag tags) {
        static Starts of(List<Component> components) {
            List<Integer> first =
                    components.size() == 1 ? components.get(0).type().firstTags() : List.of();
            return new Starts(first.size() == 1 ? first.get(0) : 0, ByTag.of(components));
        }

        boolean has(int tag) {
            return only > 0 ? tag == only : tag > 0 && tags.find(tag) >= 0;
        }
    }

    private record Optional(Starts starts, Slot slot, Reader.Step step) implements Reader.Step {
        @Override
        public void read(Input in, Row row, int record) {
            if (starts.has(Ber.peek(in))) {
                step.read(in, row, record);
            } else {
                slot.absent(row, record);
            }
        }
    }

    private record Additions(Starts known, Reader.Step keep) implements Reader.Step {
        @Override
        public void read(Input in, Row row, int record) {
            for (int tag = Ber.peek(in); tag > 0 && !known.has(tag); tag = Ber.peek(in)) {
                keep.read(in, row, record);
            }
        }
    }

    private record Choice(Table table, Reader.@Nullable Step unknown) implements Reader.Step {
        @Override
        public void read(Input in, Row row, int record) {
            int index = table.find(Ber.peek(in));
            Reader.Step step = index < 0 ? unknown : table.steps[index];
            if (step == null) {
                throw Ber.unexpected(in, "an alternative of " + table.name);
            }
            step.read(in, row, record);
        }
    }

    private record Constructed(int tag, boolean strict, Reader contents) implements Reader {
        @Override
        public long read(Input in, Row row) {
            int outer = Ber.enter(in, tag, strict);
            long value = contents.read(in, row);
            Ber.leave(in, outer);
            return value;
        }
    }

    private record Elements(Reader element, boolean sorted) implements Reader {
        @Override
        public long read(Input in, Row row) {
            long list = 0;
            try {
                for (int last = in.position(); Ber.peek(in) > 0; ) {
                    int start = in.position();
                    long value = element.read(in, row);
                    if (sorted
                            && Arrays.compareUnsigned(in.array(), last, start, in.array(), start, in.position()) > 0) {
                        throw Ber.notDer("the elements of a SET OF in the order of their encodings");
                    }
                    list = row.append(list, value);
                    last = start;
                }
            } catch (BadRecordException e) {
                throw e.inElement(Row.size(list));
            }
            return list;
        }
    }
}
