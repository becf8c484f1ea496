package io.wireshift.xml.internal.wire;

import io.wireshift.BadRecordException;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Row;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A part of a content model. It fills some fields of its element's record. */
public interface Particle {
    /** Tells whether the present tag belongs to it. */
    boolean starts(XmlIn in);

    /** Tells whether it may have no elements. */
    boolean isEmptiable();

    /** Describes the tags with which it may start. */
    Stream<String> first();

    /** Reads as many elements as belong to it, or throws if it needs more. */
    void read(XmlIn in, Row row, int record);

    /** Tells whether it would write any element. */
    boolean isSet(Row row, int record);

    /** Writes its elements, or throws if the fields make none that the model allows. */
    void write(Row row, int record, XmlOut out);

    /** Returns the fault of a tag that is not what was expected. */
    default BadRecordException unexpected(XmlIn in, String expected) {
        return Faults.malformed("expected " + expected + " but found " + in.found()
                + (in.atStart() ? "; check its name, its namespace and its place in the schema's order" : ""));
    }

    private static String oneOf(Stream<String> first) {
        return first.limit(20).collect(Collectors.joining(" or "));
    }

    /** A term that occurs at most once. */
    record One(Slot slot, Term term, @Override boolean isEmptiable, boolean omitsEmpty) implements Particle {
        @Override
        public boolean starts(XmlIn in) {
            return term.starts(in);
        }

        @Override
        public Stream<String> first() {
            return term.first();
        }

        @Override
        public void read(XmlIn in, Row row, int record) {
            try {
                if (term.starts(in)) {
                    slot.store(row, record, term.read(in, row));
                } else if (isEmptiable) {
                    slot.fill(row, record);
                } else {
                    throw unexpected(in, oneOf(first()));
                }
            } catch (BadRecordException e) {
                throw e.inField(slot.name());
            }
        }

        @Override
        public boolean isSet(Row row, int record) {
            return slot.isSet(row, record) && !(omitsEmpty && row.get(record, slot.index()) == 0);
        }

        @Override
        public void write(Row row, int record, XmlOut out) {
            try {
                if (isSet(row, record)) {
                    term.write(row, slot.load(row, record), out);
                } else if (!isEmptiable) {
                    throw Faults.loss("the element is required where others of its group are set, but is missing");
                }
            } catch (BadRecordException e) {
                throw e.inField(slot.name());
            }
        }
    }

    /** A term that repeats, as a list. Where a constraint states the counts, they are not checked here. */
    record Many(int index, String name, Term term, int least, int most) implements Particle {
        @Override
        public boolean starts(XmlIn in) {
            return term.starts(in);
        }

        @Override
        public boolean isEmptiable() {
            return least == 0;
        }

        @Override
        public Stream<String> first() {
            return term.first();
        }

        @Override
        public void read(XmlIn in, Row row, int record) {
            long list = 0;
            try {
                while (Row.size(list) < most && term.starts(in)) {
                    list = row.append(list, term.read(in, row));
                }
                if (Row.size(list) < least) {
                    throw unexpected(in, oneOf(first()));
                }
            } catch (BadRecordException e) {
                throw e.inElement(Row.size(list)).inField(name);
            }
            row.set(record, index, list);
        }

        @Override
        public boolean isSet(Row row, int record) {
            return Row.size(row.get(record, index)) > 0;
        }

        @Override
        public void write(Row row, int record, XmlOut out) {
            long list = row.get(record, index);
            int size = Row.size(list);
            if (size < least || size > most) {
                throw Faults.loss("expected " + (size < least ? "at least " + least : "at most " + most)
                                + " elements but found " + size)
                        .inField(name);
            }
            for (int i = 0; i < size; i++) {
                try {
                    term.write(row, row.element(list, i), out);
                } catch (BadRecordException e) {
                    throw e.inElement(i).inField(name);
                }
            }
        }
    }

    /** A particle made of others. It may be left out as a whole if it is optional. */
    interface Compound extends Particle {
        List<Particle> parts();

        boolean optional();

        @Override
        default boolean starts(XmlIn in) {
            return starter(in) >= 0;
        }

        /** Returns the index of the first part to which the present tag belongs, or -1. */
        default int starter(XmlIn in) {
            for (int i = 0; i < parts().size(); i++) {
                if (parts().get(i).starts(in)) {
                    return i;
                }
            }
            return -1;
        }

        @Override
        default boolean isEmptiable() {
            return optional() || parts().stream().allMatch(Particle::isEmptiable);
        }

        @Override
        default Stream<String> first() {
            return parts().stream().flatMap(Particle::first);
        }

        @Override
        default boolean isSet(Row row, int record) {
            return parts().stream().anyMatch(part -> part.isSet(row, record));
        }

        @Override
        default void write(Row row, int record, XmlOut out) {
            if (!optional() || isSet(row, record)) {
                for (Particle part : parts()) {
                    part.write(row, record, out);
                }
            }
        }
    }

    /** Parts in their order. */
    record Sequence(
            @Override List<Particle> parts, @Override boolean optional) implements Compound {
        @Override
        public boolean starts(XmlIn in) {
            for (Particle part : parts) {
                if (part.starts(in)) {
                    return true;
                } else if (!part.isEmptiable()) {
                    return false;
                }
            }
            return false;
        }

        @Override
        public Stream<String> first() {
            long leading = parts.stream().takeWhile(Particle::isEmptiable).count() + 1;
            return parts.stream().limit(leading).flatMap(Particle::first);
        }

        @Override
        public void read(XmlIn in, Row row, int record) {
            if (!optional || starts(in)) {
                for (Particle part : parts) {
                    part.read(in, row, record);
                }
            }
        }
    }

    /** Parts in any order. */
    record All(@Override List<Particle> parts, @Override boolean optional) implements Compound {
        @Override
        public void read(XmlIn in, Row row, int record) {
            BitSet seen = new BitSet();
            for (int i = starter(in); i >= 0; i = starter(in)) {
                if (seen.get(i)) {
                    throw Faults.malformed(in.found() + " stands twice, and the schema allows it once");
                }
                seen.set(i);
                parts.get(i).read(in, row, record);
            }
            for (int i = 0; i < parts.size() && !(optional && seen.isEmpty()); i++) {
                if (!seen.get(i)) {
                    parts.get(i).read(in, row, record);
                }
            }
        }
    }

    /** One of the parts. */
    record Choice(@Override List<Particle> parts, @Override boolean optional) implements Compound {
        @Override
        public boolean isEmptiable() {
            return optional || parts.stream().anyMatch(Particle::isEmptiable);
        }

        @Override
        public void read(XmlIn in, Row row, int record) {
            int chosen = starter(in);
            if (chosen >= 0) {
                parts.get(chosen).read(in, row, record);
            } else if (!isEmptiable()) {
                throw unexpected(in, oneOf(first()));
            }
        }

        @Override
        public void write(Row row, int record, XmlOut out) {
            int set = 0;
            for (Particle part : parts) {
                if (part.isSet(row, record) && set++ == 0) {
                    part.write(row, record, out);
                }
            }
            if (set > 1 || (set == 0 && !isEmptiable())) {
                throw Faults.loss("expected one of the choice " + oneOf(first()) + " but found " + set);
            }
        }
    }
}
