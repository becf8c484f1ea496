package io.wireshift.csv.internal;

import io.wireshift.BadRecordException;
import io.wireshift.Value;
import io.wireshift.internal.members.Member;
import io.wireshift.internal.members.Members;
import io.wireshift.spi.Format;
import io.wireshift.spi.Place;
import io.wireshift.spi.model.Field;
import io.wireshift.spi.model.NullableType;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.SimpleType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.model.UnionType;
import io.wireshift.spi.row.Conversion;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Input;
import io.wireshift.spi.row.Reader;
import io.wireshift.spi.row.Row;
import java.util.ArrayList;
import java.util.List;

/** Reads a row, and one line ending if it has any. */
record RowReader(Members members, Reader.Step cells, int width) implements Reader {
    static Reader of(Format.Context context) {
        List<Column> columns = Column.of(context.type());
        RecordType record = (RecordType) context.type();
        Place inside = context.place().enter(record);
        List<Member> members = new ArrayList<>();
        for (int i = 0; i < record.fields().size(); i++) {
            Field field = record.fields().get(i);
            Type type = field.isRest() ? SimpleType.NULL : field.slotType();
            members.add(Member.of(context.schema(), record, i, cell(type, inside.field(field.name())), Cells::isEmpty));
        }
        List<Reader.Step> steps = new ArrayList<>();
        for (Column column : columns) {
            Member member = members.get(column.index());
            boolean readsEmpty = member.nullEmpties()
                    || column.hasTwoEmpties()
                    || (!column.field().mayBeEmpty()
                            && (column.mayBeEmpty() || column.type().kind() == Type.Kind.STRING));
            steps.add(new CellStep(member, steps.size(), columns.size(), readsEmpty));
        }
        return new RowReader(Members.of(record, members, 0), context.steps().reads(steps), columns.size());
    }

    private static Reader cell(Type type, Place place) {
        if (type instanceof NullableType nullable) {
            Reader inner = cell(nullable.inner(), place);
            return (in, row) -> Cells.isEmpty(in) ? 0 : row.box(inner.read(in, row));
        } else if (type instanceof UnionType union) {
            List<Type> types =
                    union.branches().stream().map(UnionType.Branch::type).toList();
            return new UnionCell(
                    types.stream().map(Column.Sort::of).toList(),
                    types.stream().map(each -> CellValues.of(each, place)).toList());
        }
        Reader value = new ScalarCell(CellValues.of(type, place));
        return switch (type.kind()) {
            case NULL -> (in, row) -> Cells.isEmpty(in) ? 0 : value.read(in, row);
            case ANY -> (in, row) -> Cells.isEmpty(in) ? row.addObject(Value.NULL) : value.read(in, row);
            default -> value;
        };
    }

    @Override
    public long read(Input in, Row row) {
        int record = members.begin(in, row);
        cells.read(in, row, record);
        if (in.take(',')) {
            throw in.malformed("expected " + width + " cells but found more");
        }
        in.take('\r');
        in.take('\n');
        members.finish(in, row, record, 0);
        return record;
    }

    /** An empty cell is the member's to read if {@code readsEmpty}, and otherwise a member that is missing. */
    private record CellStep(Member member, int position, int width, boolean readsEmpty) implements Reader.Step {
        @Override
        public void read(Input in, Row row, int record) {
            if (position > 0 && !in.take(',')) {
                throw in.malformed("expected " + width + " cells but found " + position);
            } else if (readsEmpty || !Cells.isEmpty(in)) {
                member.read(in, row, record);
            } else if (member.missing() == Member.Missing.FAULT) {
                throw in.malformed("the cell is empty, but the field cannot be null and has no default")
                        .inField(Faults.show(member.name()));
            }
        }
    }

    private static long convert(Conversion value, Input in, Row row, int start, long text) {
        try {
            return value.apply(row, text);
        } catch (BadRecordException e) {
            in.position(start);
            throw in.locate(e);
        }
    }

    private record ScalarCell(Conversion value) implements Reader {
        @Override
        public long read(Input in, Row row) {
            int start = in.position();
            return convert(value, in, row, start, Cells.read(in, row));
        }
    }

    private record UnionCell(List<Column.Sort> sorts, List<Conversion> branches) implements Reader {
        @Override
        public long read(Input in, Row row) {
            int start = in.position();
            int textual = sorts.indexOf(Column.Sort.TEXT);
            boolean quoted = Cells.isQuoted(in);
            long text = Cells.read(in, row);
            int branch = quoted && textual >= 0 ? textual : sorts.indexOf(CellValues.sortOf(row, text));
            branch = branch < 0 ? Math.max(0, textual) : branch;
            return row.pair(branch, convert(branches.get(branch), in, row, start, text));
        }
    }
}
