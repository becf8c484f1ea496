package io.wireshift.avro.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wireshift.internal.text.JsonOut;
import io.wireshift.spi.row.Output;
import io.wireshift.spi.row.Row;
import io.wireshift.spi.row.Steps;
import io.wireshift.spi.row.Writer;
import java.util.ArrayList;
import java.util.List;
import org.apache.avro.Schema;

/** Builds the writers of the JSON encoding. */
@SuppressWarnings("ArrayRecordComponent") // The nodes are never compared.
final class JsonWriters extends Writers {
    JsonWriters(Steps steps) {
        super(steps);
    }

    @Override
    Writer writer(Schema schema) {
        return switch (schema.getType()) {
            case NULL -> words(List.of("null"));
            case BOOLEAN -> words(List.of("false", "true"));
            case ENUM ->
                words(schema.getEnumSymbols().stream().map(JsonWriters::quoted).toList());
            case INT, LONG -> (row, value, out) -> JsonOut.writeLong(value, out);
            case FLOAT -> (row, bits, out) -> JsonOut.writeFloat(Float.intBitsToFloat((int) bits), out);
            case DOUBLE -> (row, bits, out) -> JsonOut.writeDouble(Double.longBitsToDouble(bits), out);
            case STRING -> JsonOut::writeString;
            case BYTES, FIXED -> JsonWriters::writeBytes;
            case ARRAY -> new ArrayWriter(writer(schema.getElementType()));
            case MAP -> new MapWriter(writer(schema.getValueType()));
            case UNION -> union(schema);
            case RECORD -> record(schema);
        };
    }

    @Override
    Writer branch(int wireIndex, Schema branch) {
        return branch.getType() == Schema.Type.NULL
                ? writer(branch)
                : new Branch(("{" + quoted(branch.getFullName()) + ":").getBytes(UTF_8), writer(branch));
    }

    @Override
    List<Writer.Step> frame(Schema record, List<Writer.Step> values) {
        List<Writer.Step> steps = new ArrayList<>();
        for (Schema.Field field : record.getFields()) {
            steps.add(new Literal(((steps.isEmpty() ? "{" : ",") + quoted(field.name()) + ":").getBytes(UTF_8)));
            steps.add(values.get(field.pos()));
        }
        steps.add(new Literal((steps.isEmpty() ? "{}" : "}").getBytes(UTF_8)));
        return steps;
    }

    private static String quoted(String name) {
        return new String(JsonOut.quoted(name), UTF_8);
    }

    private static Writer words(List<String> words) {
        return new Words(words.stream().map(word -> word.getBytes(UTF_8)).toArray(byte[][]::new));
    }

    /** Each byte is the character of that number, which takes two bytes of UTF-8 from 128 on. */
    private static void writeBytes(Row row, long slice, Output out) {
        Output text = row.scratch();
        int start = text.position();
        byte[] bytes = row.array(slice);
        for (int at = Row.offset(slice), end = at + Row.length(slice); at < end; at++) {
            int b = bytes[at] & 0xff;
            if (b >= 0x80) {
                text.writeByte(0xc0 | b >> 6);
            }
            text.writeByte(b < 0x80 ? b : b & 0xbf);
        }
        JsonOut.writeString(row, row.scratchSince(start), out);
        text.position(start);
    }

    private record Literal(byte[] text) implements Writer.Step {
        @Override
        public void write(Row row, int record, Output out) {
            out.writeBytes(text);
        }
    }

    private record Words(byte[][] words) implements Writer {
        @Override
        public void write(Row row, long index, Output out) {
            out.writeBytes(words[(int) index]);
        }
    }

    private record Branch(byte[] opening, Writer branch) implements Writer {
        @Override
        public void write(Row row, long value, Output out) {
            out.writeBytes(opening);
            branch.write(row, value, out);
            out.writeByte('}');
        }
    }

    private record ArrayWriter(Writer element) implements Writer {
        @Override
        public void write(Row row, long list, Output out) {
            out.writeByte('[');
            for (int i = 0; i < Row.size(list); i++) {
                if (i > 0) {
                    out.writeByte(',');
                }
                element.write(row, row.element(list, i), out);
            }
            out.writeByte(']');
        }
    }

    private record MapWriter(Writer value) implements Writer {
        @Override
        public void write(Row row, long map, Output out) {
            out.writeByte('{');
            for (int i = 0; i < Row.size(map); i += 2) {
                if (i > 0) {
                    out.writeByte(',');
                }
                JsonOut.writeString(row, row.element(map, i), out);
                out.writeByte(':');
                value.write(row, row.element(map, i + 1), out);
            }
            out.writeByte('}');
        }
    }
}
