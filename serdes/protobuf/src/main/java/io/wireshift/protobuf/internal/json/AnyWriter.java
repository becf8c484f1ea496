package io.wireshift.protobuf.internal.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wireshift.BadRecordException;
import io.wireshift.internal.text.JsonOut;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Input;
import io.wireshift.spi.row.Output;
import io.wireshift.spi.row.Reader;
import io.wireshift.spi.row.Row;
import io.wireshift.spi.row.Writer;

/** Writes an Any: the payload is read from the binary encoding, and written as JSON. */
record AnyWriter(PayloadTypes<Payload> types) implements Writer {
    private static final byte[] TAG = "{\"@type\":".getBytes(UTF_8);
    private static final byte[] VALUE = ",\"value\":".getBytes(UTF_8);

    /** The codecs of one type of payload. */
    record Payload(String name, Form form, Reader binary, Writer json) {
        long decode(Row row, long bytes) {
            try {
                long message = binary.read(new Input().reset(row, bytes), row);
                row.checkValues();
                return message;
            } catch (BadRecordException e) {
                // The fault's offset counts from the payload, so it must not pass for one in the record.
                throw new BadRecordException(e.kind(), "in the Any's " + name + ": " + e.getMessage());
            }
        }
    }

    /** A message inside a payload, of whose depth and unknown fields the plan knows nothing. */
    record Checked(Writer message) implements Writer {
        @Override
        public void write(Row row, long value, Output out) {
            long unknown = row.unknown((int) value);
            if (Row.size(unknown) > 0) {
                throw Faults.loss("the Any's payload has the unknown field " + row.element(unknown, 0)
                        + ", for which Protobuf JSON has no place; add the field to the schema");
            }
            row.enter();
            message.write(row, value, out);
            row.leave();
        }
    }

    @Override
    public void write(Row row, long value, Output out) {
        long url = row.get((int) value, 0);
        long bytes = row.get((int) value, 1);
        if (Row.length(url) == 0 && Row.length(bytes) == 0) {
            out.writeByte('{');
            out.writeByte('}');
            return;
        }
        Payload payload = types.find(row.string(url));
        long message = payload.decode(row, bytes);
        out.writeBytes(TAG);
        JsonOut.writeString(row, url, out);
        if (payload.form() != Form.OBJECT) {
            out.writeBytes(VALUE);
            payload.json().write(row, message, out);
            out.writeByte('}');
            return;
        }
        int start = out.position();
        payload.json().write(row, message, out);
        if (out.position() - start == "{}".length()) {
            out.position(start);
            out.writeByte('}');
        } else {
            out.array()[start] = ',';
        }
    }
}
