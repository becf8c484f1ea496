package io.wireshift.csv.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wireshift.BadRecordException;
import io.wireshift.Limits;
import io.wireshift.Schema;
import io.wireshift.Value;
import io.wireshift.internal.text.ValueJson;
import io.wireshift.spi.FileFormat;
import io.wireshift.spi.model.EnumType;
import io.wireshift.spi.model.Field;
import io.wireshift.spi.model.NullableType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.model.Types;
import io.wireshift.spi.row.Faults;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A file whose rows are handed over as records: with commas, in the schema's order, and spelled in one way. */
final class CsvSource implements FileFormat.Source {
    private final CsvOptions options;
    private final Limits limits;
    private final Table table;
    private final Schema schema;
    private final List<Column> columns;
    private final int[] positions;
    private final List<Spelling> spellings;
    private final boolean keepsEmptyRows;

    CsvSource(FileFormat.Content content, FileFormat.Reading reading) throws IOException {
        options = new CsvOptions(reading.options());
        limits = reading.limits();
        Schema given = reading.schema();
        List<Column> known = given == null ? null : Column.of(Types.plain(given.type()));
        table = new TableFinder(options, known, reading.remarks()).find(content);
        Survey survey = new Survey(table, options, reading);
        List<Integer> wanted = survey.wanted();
        if (given != null && known != null) {
            schema = given;
            columns = known;
            positions = table.header().isEmpty() ? new int[0] : Header.match(table.header(), wanted, known);
            spellings = spellings(
                    survey,
                    known.stream().map(Column::type).toList(),
                    i -> known.get(i).mayBeEmpty(),
                    true);
            keepsEmptyRows = survey.keepsEmptyRows(known.stream().allMatch(Column::mayBeEmpty), true);
        } else if (wanted.isEmpty()) {
            throw Faults.malformed("there is no header to infer a schema from");
        } else {
            positions = wanted.stream().mapToInt(Integer::intValue).toArray();
            spellings = spellings(
                    survey,
                    wanted.stream()
                            .map(at -> Inference.type(survey, at, options))
                            .toList(),
                    i -> true,
                    false);
            keepsEmptyRows = survey.keepsEmptyRows(
                    positions.length == 1
                            || IntStream.range(0, positions.length).allMatch(i -> hasNull(survey, i)),
                    false);
            List<String> names = Inference.names(table.header(), wanted, reading.remarks());
            List<Field> fields = new ArrayList<>();
            for (int i = 0; i < positions.length; i++) {
                Type type = spellings.get(i).type();
                boolean nullable = keepsEmptyRows || hasNull(survey, i);
                fields.add(new Field(names.get(i), nullable ? NullableType.of(type) : type, Field.Presence.REQUIRED));
            }
            schema = Inference.schema(reading.typeName(), fields);
            columns = Column.of(Types.plain(schema.type()));
        }
    }

    private boolean hasNull(Survey survey, int column) {
        Profile profile = survey.profiles.get(positions[column]);
        Spelling spelling = spellings.get(column);
        return profile.hasEmpty
                || !spelling.nulls().isEmpty()
                || (profile.hasQuotedEmpty && !Spelling.isText(spelling.type()));
    }

    private List<Spelling> spellings(Survey survey, List<Type> types, IntPredicate mayBeNull, boolean hasSchema) {
        Set<String> typedNulls = new HashSet<>();
        for (int i = 0; i < positions.length; i++) {
            if (positions[i] != Header.MISSING && mayBeNull.test(i) && !isWords(types.get(i))) {
                typedNulls.addAll(survey.nullsOfTyped(positions[i]));
            }
        }
        List<Spelling> all = new ArrayList<>();
        for (int i = 0; i < positions.length; i++) {
            Type type = types.get(i);
            int at = positions[i];
            boolean present = at != Header.MISSING;
            Set<String> nulls = Set.of();
            if (present && mayBeNull.test(i)) {
                nulls = isWords(type) ? survey.nullsOfText(at, typedNulls) : survey.nullsOfTyped(at);
            }
            boolean dated = List.of(Type.Kind.DATE, Type.Kind.LOCAL_DATE_TIME, Type.Kind.INSTANT)
                    .contains(type.kind());
            all.add(new Spelling(
                    type,
                    nulls,
                    present && Column.Sort.of(type) == Column.Sort.NUMBER && survey.hasDecimalComma(at, hasSchema),
                    present && dated && survey.hasDayFirst(at),
                    options.zone()));
        }
        return all;
    }

    /** Tells whether a word such as {@code NA} could be a value of a type. */
    private static boolean isWords(Type type) {
        return Spelling.isText(type)
                || (type instanceof EnumType symbols
                        && symbols.symbols().stream().anyMatch(symbol -> Profile.isNullWord(symbol.name())));
    }

    @Override
    public Schema schema() {
        return schema;
    }

    @Override
    public FileFormat.Records records() throws IOException {
        return new Pass(table.rows(options, limits));
    }

    private byte[] record(List<Cell> cells) {
        StringBuilder line = new StringBuilder();
        for (int i = 0; i < positions.length; i++) {
            line.append(i == 0 ? "" : ",");
            try {
                Cell cell = positions[i] == Header.MISSING
                        ? fallback(columns.get(i))
                        : spellings.get(i).standard(cells.get(positions[i]), table.allQuoted());
                cell.appendTo(line, ',');
            } catch (BadRecordException e) {
                throw e.inField(Faults.show(columns.get(i).name()));
            }
        }
        return line.toString().getBytes(UTF_8);
    }

    private static Cell fallback(Column column) {
        Value value = column.field().presence() == Field.Presence.OPTIONAL
                ? null
                : column.field().defaultValue();
        if (value == null || value.kind() == Value.Kind.NULL) {
            return Cell.EMPTY;
        }
        String json = ValueJson.print(value);
        return json.startsWith("\"") && column.type().kind() != Type.Kind.ANY
                ? new Cell(ValueJson.parse(json).as(String.class), true)
                : new Cell(json, false);
    }

    private final class Pass implements FileFormat.Records {
        private final Table.Rows rows;
        private long number;

        Pass(Table.Rows rows) {
            this.rows = rows;
        }

        @Override
        public byte @Nullable [] next() throws IOException {
            number++;
            List<Cell> cells = rows.next();
            while (cells != null && (rows.isHeader(cells) || (!keepsEmptyRows && rows.isEmpty(cells)))) {
                cells = rows.next();
            }
            return cells == null ? null : record(cells);
        }

        @Override
        public String position() {
            return "record " + number + ", line " + rows.tokens().line();
        }
    }
}
