package io.wireshift.internal.engine;

import io.wireshift.Limits;
import io.wireshift.Schema;
import io.wireshift.Violation;
import io.wireshift.internal.constraints.Checker;
import io.wireshift.internal.plan.LossCounts;
import io.wireshift.internal.plan.Report;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.row.Input;
import io.wireshift.spi.row.Reader;
import io.wireshift.spi.row.Row;
import java.util.List;
import java.util.Objects;

/** A constrained schema's compiled checks apart from its reader, so that a benchmark can time them by themselves. */
public final class ChecksAlone {
    private final Reader reader;
    private final Checker checker;

    /** A record in a row of its own. */
    public record Parsed(Row row, long value) {}

    /** Compiles both as a busy pipeline does. */
    public ChecksAlone(String format, Schema schema) {
        Side side = new Side(Plugins.format(format), schema);
        Joiner joiner = new BytecodeCompiler();
        Type type = side.rowType();
        Report report = new Report(side.rootName(), false, List.of(), new LossCounts());
        reader = side.format().reader(side.context(type, joiner, report.root()));
        checker = Objects.requireNonNull(Checker.of(type, schema.constraint(), side.rootName(), joiner::converts));
    }

    /** Reads a record. */
    public Parsed parse(byte[] record) {
        Row row = new Row();
        row.reset(record, Limits.DEFAULT);
        return new Parsed(row, reader.read(new Input().reset(record, 0, record.length), row));
    }

    /** Returns what a record breaks. */
    public List<Violation> violations(Parsed record) {
        return checker.violations(record.row, record.value, false);
    }
}
