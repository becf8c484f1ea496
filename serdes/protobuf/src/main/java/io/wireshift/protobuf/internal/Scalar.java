package io.wireshift.protobuf.internal;

import com.google.protobuf.Descriptors.FieldDescriptor;
import io.wireshift.spi.model.BytesType;
import io.wireshift.spi.model.IntegerType;
import io.wireshift.spi.model.IntegerType.Hint;
import io.wireshift.spi.model.SimpleType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.row.Input;
import io.wireshift.spi.row.Output;
import io.wireshift.spi.row.Reader;
import io.wireshift.spi.row.Row;
import io.wireshift.spi.row.Writer;
import java.util.Arrays;

/** The scalar types of the language, under its own names, each with its type in the model and its encoding. */
@SuppressWarnings("ImmutableEnumChecker") // The model's scalars and these nodes are all immutable records.
public enum Scalar {
    INT32(IntegerType.INT32, new Int32(), new Varint()),
    UINT32(IntegerType.UINT32, new UInt32(), new Varint()),
    INT64(IntegerType.INT64, new Varint(), new Varint()),
    UINT64(IntegerType.UINT64, new Varint(), new Varint()),
    SINT32(IntegerType.INT32.with(Hint.ZIGZAG), new Zigzag(0xffff_ffffL), new Zigzag(-1)),
    SINT64(IntegerType.INT64.with(Hint.ZIGZAG), new Zigzag(-1), new Zigzag(-1)),
    SFIXED32(IntegerType.INT32.with(Hint.FIXED), new FourBytes(-1), new FourBytes(-1)),
    FIXED32(IntegerType.UINT32.with(Hint.FIXED), new FourBytes(0xffff_ffffL), new FourBytes(-1)),
    SFIXED64(IntegerType.INT64.with(Hint.FIXED), new EightBytes(), new EightBytes()),
    FIXED64(IntegerType.UINT64.with(Hint.FIXED), new EightBytes(), new EightBytes()),
    FLOAT(SimpleType.FLOAT32, new FourBytes(-1), new FourBytes(-1)),
    DOUBLE(SimpleType.FLOAT64, new EightBytes(), new EightBytes()),
    BOOL(SimpleType.BOOLEAN, new Bool(), new Varint()),
    STRING(SimpleType.STRING, new Text(), new Slice()),
    BYTES(BytesType.BYTES, new Slice(), new Slice());

    private final Type type;
    private final Reader reader;
    private final Writer writer;

    Scalar(Type type, Reader reader, Writer writer) {
        this.type = type;
        this.reader = reader;
        this.writer = writer;
    }

    /** Returns how a field that is not a message is encoded. */
    static Scalar of(FieldDescriptor field) {
        return field.getType() == FieldDescriptor.Type.ENUM
                ? INT32
                : valueOf(field.getType().name());
    }

    /** Returns the scalar that is exactly a type of the model. */
    public static Scalar of(Type type) {
        return Arrays.stream(values())
                .filter(scalar -> scalar.type.equals(type))
                .findFirst()
                .orElseThrow();
    }

    Type type() {
        return type;
    }

    Reader reader() {
        return reader;
    }

    Writer writer() {
        return writer;
    }

    private record Varint() implements Reader, Writer {
        @Override
        public long read(Input in, Row row) {
            return in.readVarint();
        }

        @Override
        public void write(Row row, long value, Output out) {
            out.writeVarint(value);
        }
    }

    /** Protobuf reads a wider integer into a narrower field as a cast would. */
    private record Int32() implements Reader {
        @Override
        public long read(Input in, Row row) {
            return (int) in.readVarint();
        }
    }

    private record UInt32() implements Reader {
        @Override
        public long read(Input in, Row row) {
            return in.readVarint() & 0xffff_ffffL;
        }
    }

    private record Bool() implements Reader {
        @Override
        public long read(Input in, Row row) {
            return in.readVarint() == 0 ? 0 : 1;
        }
    }

    private record Zigzag(long readBits) implements Reader, Writer {
        @Override
        public long read(Input in, Row row) {
            long bits = in.readVarint() & readBits;
            return (bits >>> 1) ^ -(bits & 1);
        }

        @Override
        public void write(Row row, long value, Output out) {
            out.writeVarint((value << 1) ^ (value >> 63));
        }
    }

    private record FourBytes(long readBits) implements Reader, Writer {
        @Override
        public long read(Input in, Row row) {
            return in.readInt() & readBits;
        }

        @Override
        public void write(Row row, long value, Output out) {
            out.writeInt((int) value);
        }
    }

    private record EightBytes() implements Reader, Writer {
        @Override
        public long read(Input in, Row row) {
            return in.readLong();
        }

        @Override
        public void write(Row row, long value, Output out) {
            out.writeLong(value);
        }
    }

    private record Text() implements Reader {
        @Override
        public long read(Input in, Row row) {
            return in.readText(in.readVarint());
        }
    }

    private record Slice() implements Reader, Writer {
        @Override
        public long read(Input in, Row row) {
            return in.readSlice(in.readVarint());
        }

        @Override
        public void write(Row row, long value, Output out) {
            out.writeVarint(Row.length(value));
            out.writeSlice(row, value);
        }
    }
}
