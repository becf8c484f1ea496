package io.wireshift.avro.internal;

import io.wireshift.BadRecordException;
import io.wireshift.spi.row.Input;
import io.wireshift.spi.row.Layout;
import io.wireshift.spi.row.Reader;
import io.wireshift.spi.row.Row;
import io.wireshift.spi.row.Steps;
import java.util.HashMap;
import java.util.Map;
import org.apache.avro.Schema;

/** Builds the readers of the binary encoding. */
final class BinaryReaders {
    private final AvroSchema root;
    private final Steps steps;
    private final Map<String, Reader.Forward> records = new HashMap<>();
    private final Map<String, Boolean> emptyRecords = new HashMap<>();

    BinaryReaders(AvroSchema root, Steps steps) {
        this.root = root;
        this.steps = steps;
    }

    Reader reader(Schema schema) {
        return switch (schema.getType()) {
            case NULL -> new NullReader();
            case BOOLEAN -> new BooleanReader();
            case INT -> new IntReader();
            case LONG -> new LongReader();
            case FLOAT -> new FloatReader();
            case DOUBLE -> new DoubleReader();
            case STRING -> new StringReader();
            case BYTES -> new BytesReader();
            case FIXED -> new FixedReader(schema.getFixedSize());
            case ENUM -> new EnumReader(schema.getEnumSymbols().size());
            case ARRAY ->
                new Blocks.ArrayReader(reader(schema.getElementType()), takesNoBytes(schema.getElementType()));
            case MAP -> new Blocks.MapReader(reader(schema.getValueType()));
            case UNION -> new UnionReader(UnionForm.of(schema).readers(new NullReader(), this::reader));
            case RECORD -> record(schema);
        };
    }

    private Reader record(Schema schema) {
        Reader.Forward forward = new Reader.Forward();
        Reader.Forward known = records.putIfAbsent(schema.getFullName(), forward);
        if (known != null) {
            return known.shortest();
        }
        Reader.Step fields =
                steps.reads(schema.getFields().stream().map(this::field).toList());
        return forward.resolve(new RecordReader(Layout.of(root.record(schema)), fields));
    }

    private Reader.Step field(Schema.Field field) {
        if (!UnionForm.isNullable(field.schema())) {
            return new PlainField(field.pos(), field.name(), reader(field.schema()));
        }
        UnionForm form = UnionForm.of(field.schema());
        return form.others().size() == 1
                ? new OptionalField(
                        field.pos(),
                        field.name(),
                        form.wireIndex(0) * 2,
                        reader(form.others().get(0)))
                : new NullableUnionField(field.pos(), field.name(), reader(field.schema()));
    }

    private boolean takesNoBytes(Schema schema) {
        if (schema.getType() != Schema.Type.RECORD) {
            return schema.getType() == Schema.Type.NULL
                    || (schema.getType() == Schema.Type.FIXED && schema.getFixedSize() == 0);
        }
        Boolean empty = emptyRecords.putIfAbsent(schema.getFullName(), false);
        if (empty == null) {
            empty = schema.getFields().stream().allMatch(field -> takesNoBytes(field.schema()));
            emptyRecords.put(schema.getFullName(), empty);
        }
        return empty;
    }

    private static int readIndex(Input in, int count, String of) {
        int at = in.position();
        // Rotating leaves a negative index negative, and halves any other.
        long index = Long.rotateRight(in.readVarint(), 1);
        if (index < 0 || index >= count) {
            throw badIndex(in, at, count, of);
        }
        return (int) index;
    }

    private static BadRecordException badIndex(Input in, int at, int count, String of) {
        in.position(at);
        return in.malformedAt(at, "expected the index of one of " + count + " " + of + " but found " + Zigzag.read(in));
    }

    private record RecordReader(Layout layout, Reader.Step fields) implements Reader {
        @Override
        public long read(Input in, Row row) {
            row.enter(in);
            int record = row.newRecord(layout);
            fields.read(in, row, record);
            row.leave();
            return record;
        }
    }

    private record PlainField(int slot, String name, Reader value) implements Reader.Step {
        @Override
        public void read(Input in, Row row, int record) {
            try {
                row.set(record, slot, value.read(in, row));
            } catch (BadRecordException e) {
                throw e.inField(name);
            }
        }
    }

    /** Null or one other type. The index is compared as it is encoded, 0 or 2, and the value needs no box. */
    private record OptionalField(int slot, String name, int presentTag, Reader value) implements Reader.Step {
        @Override
        public void read(Input in, Row row, int record) {
            try {
                int at = in.position();
                long tag = in.readVarint();
                if (tag == presentTag) {
                    row.put(record, slot, value.read(in, row));
                } else if (tag != 2 - presentTag) {
                    throw badIndex(in, at, 2, "union branches");
                }
            } catch (BadRecordException e) {
                throw e.inField(name);
            }
        }
    }

    private record NullableUnionField(int slot, String name, Reader union) implements Reader.Step {
        @Override
        public void read(Input in, Row row, int record) {
            try {
                UnionForm.store(row, record, slot, union.read(in, row));
            } catch (BadRecordException e) {
                throw e.inField(name);
            }
        }
    }

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record UnionReader(Reader[] branches) implements Reader {
        @Override
        public long read(Input in, Row row) {
            return branches[readIndex(in, branches.length, "union branches")].read(in, row);
        }
    }

    private record EnumReader(int symbols) implements Reader {
        @Override
        public long read(Input in, Row row) {
            return readIndex(in, symbols, "enum symbols");
        }
    }

    private record NullReader() implements Reader {
        @Override
        public long read(Input in, Row row) {
            return 0;
        }
    }

    private record BooleanReader() implements Reader {
        @Override
        public long read(Input in, Row row) {
            int value = in.readByte();
            if (value > 1) {
                throw notABoolean(in, value);
            }
            return value;
        }

        private static BadRecordException notABoolean(Input in, int value) {
            return in.malformedAt(in.position() - 1, "expected a boolean, 0 or 1, but found " + value);
        }
    }

    private record IntReader() implements Reader {
        @Override
        public long read(Input in, Row row) {
            int at = in.position();
            long value = Zigzag.decode(in.readLongVarint());
            if (value != (int) value) {
                throw notAnInt(in, at, value);
            }
            return value;
        }

        private static BadRecordException notAnInt(Input in, int at, long value) {
            return in.malformedAt(at, "expected an int of 32 bits but found " + value);
        }
    }

    private record LongReader() implements Reader {
        @Override
        public long read(Input in, Row row) {
            return Zigzag.decode(in.readLongVarint());
        }
    }

    private record FloatReader() implements Reader {
        @Override
        public long read(Input in, Row row) {
            return in.readInt();
        }
    }

    private record DoubleReader() implements Reader {
        @Override
        public long read(Input in, Row row) {
            return in.readLong();
        }
    }

    private record StringReader() implements Reader {
        @Override
        public long read(Input in, Row row) {
            return in.readText(Zigzag.read(in));
        }
    }

    private record BytesReader() implements Reader {
        @Override
        public long read(Input in, Row row) {
            return in.readSlice(Zigzag.read(in));
        }
    }

    private record FixedReader(int size) implements Reader {
        @Override
        public long read(Input in, Row row) {
            return in.readSlice(size);
        }
    }
}
