package io.wireshift.avro.internal;

import io.wireshift.spi.row.Output;
import io.wireshift.spi.row.Row;
import io.wireshift.spi.row.Steps;
import io.wireshift.spi.row.Writer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.avro.Schema;

/**
 * What the writers of both encodings share: records and unions. A writer fails only when the whole record grows too
 * large, which is no one field's fault, so none adds to the path.
 */
abstract class Writers {
    private final Steps steps;
    private final Map<String, Writer.Forward> records = new HashMap<>();

    Writers(Steps steps) {
        this.steps = steps;
    }

    abstract Writer writer(Schema schema);

    /** Returns the writer of a union's branch, with what tells it from the others. */
    abstract Writer branch(int wireIndex, Schema branch);

    /** Returns a record's steps, from one for each field's value. */
    abstract List<Writer.Step> frame(Schema record, List<Writer.Step> values);

    final Writer record(Schema schema) {
        Writer.Forward forward = new Writer.Forward();
        Writer.Forward known = records.putIfAbsent(schema.getFullName(), forward);
        if (known != null) {
            return known.shortest();
        }
        List<Writer.Step> values = schema.getFields().stream().map(this::field).toList();
        return forward.resolve(new RecordWriter(steps.writes(frame(schema, values))));
    }

    final Writer union(Schema schema) {
        UnionForm form = UnionForm.of(schema);
        return form.writer(nullBranch(form), other -> branch(form, other));
    }

    private Writer.Step field(Schema.Field field) {
        if (!UnionForm.isNullable(field.schema())) {
            return new PlainField(field.pos(), writer(field.schema()));
        }
        UnionForm form = UnionForm.of(field.schema());
        return new NullableField(field.pos(), nullBranch(form), form.presentWriter(other -> branch(form, other)));
    }

    private Writer nullBranch(UnionForm form) {
        return branch(form.nullIndex(), Schema.create(Schema.Type.NULL));
    }

    private Writer branch(UnionForm form, int other) {
        return branch(form.wireIndex(other), form.others().get(other));
    }

    private record RecordWriter(Writer.Step fields) implements Writer {
        @Override
        public void write(Row row, long record, Output out) {
            fields.write(row, (int) record, out);
        }
    }

    private record PlainField(int slot, Writer value) implements Writer.Step {
        @Override
        public void write(Row row, int record, Output out) {
            value.write(row, row.get(record, slot), out);
        }
    }

    private record NullableField(int slot, Writer ofNull, Writer present) implements Writer.Step {
        @Override
        public void write(Row row, int record, Output out) {
            if (row.has(record, slot)) {
                present.write(row, row.get(record, slot), out);
            } else {
                ofNull.write(row, 0, out);
            }
        }
    }
}
