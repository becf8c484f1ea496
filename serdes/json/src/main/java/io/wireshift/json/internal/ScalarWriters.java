package io.wireshift.json.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wireshift.Value;
import io.wireshift.internal.members.Literal;
import io.wireshift.internal.text.Base64Text;
import io.wireshift.internal.text.JsonOut;
import io.wireshift.internal.text.ScalarText;
import io.wireshift.internal.text.ValueJson;
import io.wireshift.spi.model.EnumType;
import io.wireshift.spi.model.IntegerType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.row.NumberTable;
import io.wireshift.spi.row.Output;
import io.wireshift.spi.row.Row;
import io.wireshift.spi.row.Writer;
import java.util.List;

/** The writers of scalars and enums. */
final class ScalarWriters {
    private static final Literal TRUE = Literal.of("true".getBytes(UTF_8));
    private static final Literal FALSE = Literal.of("false".getBytes(UTF_8));

    private ScalarWriters() {}

    static Writer of(Type type) {
        return switch (type.kind()) {
            case NULL -> (row, value, out) -> JsonWriters.NULL.write(out);
            case BOOLEAN -> (row, value, out) -> (value == 0 ? FALSE : TRUE).write(out);
            case INTEGER -> integer((IntegerType) type);
            case DECIMAL -> JsonOut::writeNumber;
            case FLOAT32 -> (row, value, out) -> JsonOut.writeFloat(Float.intBitsToFloat((int) value), out);
            case FLOAT64 -> (row, value, out) -> JsonOut.writeDouble(Double.longBitsToDouble(value), out);
            case STRING -> JsonOut::writeString;
            case ANY -> (row, value, out) -> ValueJson.write((Value) row.object(value), out);
            case ENUM ->
                new EnumWriter(
                        NumberTable.of((EnumType) type),
                        ((EnumType) type)
                                .symbols().stream()
                                        .map(symbol -> Literal.of(JsonOut.quoted(symbol.name())))
                                        .toList());
            default -> new TextWriter(type.kind());
        };
    }

    private static Writer integer(IntegerType type) {
        return switch (type.storage()) {
            case SIGNED -> (row, value, out) -> JsonOut.writeLong(value, out);
            case UNSIGNED -> (row, value, out) -> JsonOut.writeUnsigned(value, out);
            case NUMBER -> JsonOut::writeNumber;
        };
    }

    private record EnumWriter(NumberTable positions, List<Literal> names) implements Writer {
        @Override
        public void write(Row row, long value, Output out) {
            int position = positions.find(value);
            if (position < 0) {
                JsonOut.writeLong(value, out);
            } else {
                names.get(position).write(out);
            }
        }
    }

    private record TextWriter(Type.Kind kind) implements Writer {
        @Override
        public void write(Row row, long value, Output out) {
            out.writeByte('"');
            if (kind == Type.Kind.BYTES) {
                Base64Text.write(row, value, out);
            } else {
                out.writeText(ScalarText.print(row, kind, value));
            }
            out.writeByte('"');
        }
    }
}
