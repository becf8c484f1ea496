package io.wireshift.avro.internal;

import io.wireshift.spi.row.Output;
import io.wireshift.spi.row.Row;
import io.wireshift.spi.row.Steps;
import io.wireshift.spi.row.Writer;
import java.util.List;
import org.apache.avro.Schema;

/** Builds the writers of the binary encoding. As Apache Avro does, they write an array or a map as one block. */
final class BinaryWriters extends Writers {
    /** The lengths and indexes below this take one byte. */
    private static final int ONE_BYTE = 64;

    BinaryWriters(Steps steps) {
        super(steps);
    }

    @Override
    Writer writer(Schema schema) {
        return switch (schema.getType()) {
            case NULL -> new NullWriter();
            case BOOLEAN -> new BooleanWriter();
            case INT, LONG, ENUM -> new IntegerWriter();
            case FLOAT -> new FloatWriter();
            case DOUBLE -> new DoubleWriter();
            case STRING, BYTES -> new SliceWriter();
            case FIXED -> new FixedWriter();
            case ARRAY -> new ArrayWriter(writer(schema.getElementType()));
            case MAP -> new MapWriter(writer(schema.getValueType()));
            case UNION -> union(schema);
            case RECORD -> record(schema);
        };
    }

    @Override
    Writer branch(int wireIndex, Schema branch) {
        Writer value = writer(branch);
        return wireIndex < ONE_BYTE ? new NearBranch(wireIndex * 2, value) : new FarBranch(wireIndex, value);
    }

    @Override
    List<Writer.Step> frame(Schema record, List<Writer.Step> values) {
        return values;
    }

    private static void writeSlice(Row row, long slice, Output out) {
        int length = Row.length(slice);
        if (length < ONE_BYTE) {
            byte[] bytes = out.ensure(length + 1);
            int at = out.position();
            bytes[at] = (byte) (length << 1);
            System.arraycopy(row.array(slice), Row.offset(slice), bytes, at + 1, length);
            out.position(at + 1 + length);
        } else {
            writeLongSlice(row, slice, out);
        }
    }

    private static void writeLongSlice(Row row, long slice, Output out) {
        Zigzag.write(Row.length(slice), out);
        out.writeSlice(row, slice);
    }

    private record NearBranch(int tag, Writer branch) implements Writer {
        @Override
        public void write(Row row, long value, Output out) {
            out.writeByte(tag);
            branch.write(row, value, out);
        }
    }

    private record FarBranch(int index, Writer branch) implements Writer {
        @Override
        public void write(Row row, long value, Output out) {
            Zigzag.write(index, out);
            branch.write(row, value, out);
        }
    }

    private record ArrayWriter(Writer element) implements Writer {
        @Override
        public void write(Row row, long list, Output out) {
            int size = Row.size(list);
            if (size > 0) {
                Zigzag.write(size, out);
                for (int i = 0; i < size; i++) {
                    element.write(row, row.element(list, i), out);
                }
            }
            out.writeByte(0);
        }
    }

    private record MapWriter(Writer value) implements Writer {
        @Override
        public void write(Row row, long map, Output out) {
            int size = Row.size(map);
            if (size > 0) {
                Zigzag.write(size / 2, out);
                for (int i = 0; i < size; i += 2) {
                    writeSlice(row, row.element(map, i), out);
                    value.write(row, row.element(map, i + 1), out);
                }
            }
            out.writeByte(0);
        }
    }

    private record NullWriter() implements Writer {
        @Override
        public void write(Row row, long value, Output out) {}
    }

    private record BooleanWriter() implements Writer {
        @Override
        public void write(Row row, long value, Output out) {
            out.writeByte((int) value);
        }
    }

    private record IntegerWriter() implements Writer {
        @Override
        public void write(Row row, long value, Output out) {
            Zigzag.write(value, out);
        }
    }

    private record FloatWriter() implements Writer {
        @Override
        public void write(Row row, long bits, Output out) {
            out.writeInt((int) bits);
        }
    }

    private record DoubleWriter() implements Writer {
        @Override
        public void write(Row row, long bits, Output out) {
            out.writeLong(bits);
        }
    }

    private record SliceWriter() implements Writer {
        @Override
        public void write(Row row, long slice, Output out) {
            writeSlice(row, slice, out);
        }
    }

    private record FixedWriter() implements Writer {
        @Override
        public void write(Row row, long slice, Output out) {
            out.writeSlice(row, slice);
        }
    }
}
