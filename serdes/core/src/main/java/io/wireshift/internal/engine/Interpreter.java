package io.wireshift.internal.engine;

import io.wireshift.internal.objects.FromRow;
import io.wireshift.internal.objects.ToRow;
import io.wireshift.internal.plan.RecordStep;
import io.wireshift.spi.row.Reader;
import io.wireshift.spi.row.Writer;
import java.util.List;

/** Joins steps with a loop. It costs nothing to set up, so it serves until a pair of schemas has proved busy. */
public final class Interpreter implements Joiner {
    @Override
    public Reader.Step reads(List<Reader.Step> steps) {
        Reader.Step[] all = steps.toArray(new Reader.Step[0]);
        return (in, row, record) -> {
            for (Reader.Step step : all) {
                step.read(in, row, record);
            }
        };
    }

    @Override
    public Writer.Step writes(List<Writer.Step> steps) {
        Writer.Step[] all = steps.toArray(new Writer.Step[0]);
        return (row, record, out) -> {
            for (Writer.Step step : all) {
                step.write(row, record, out);
            }
        };
    }

    @Override
    public ToRow.Step puts(List<ToRow.Step> steps) {
        ToRow.Step[] all = steps.toArray(new ToRow.Step[0]);
        return (source, row, record) -> {
            for (ToRow.Step step : all) {
                step.put(source, row, record);
            }
        };
    }

    @Override
    public FromRow.Step gets(List<FromRow.Step> steps) {
        FromRow.Step[] all = steps.toArray(new FromRow.Step[0]);
        return (row, record, target) -> {
            for (FromRow.Step step : all) {
                step.get(row, record, target);
            }
        };
    }

    @Override
    public RecordStep converts(List<RecordStep> steps) {
        RecordStep[] all = steps.toArray(new RecordStep[0]);
        return (row, from, to) -> {
            for (RecordStep step : all) {
                step.apply(row, from, to);
            }
        };
    }
}
