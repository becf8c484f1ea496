package io.wireshift.protobuf.internal.json;

import io.wireshift.BadRecordException;
import io.wireshift.internal.text.JsonIn;
import io.wireshift.spi.row.Input;
import io.wireshift.spi.row.Layout;
import io.wireshift.spi.row.NameTable;
import io.wireshift.spi.row.Row;
import io.wireshift.spi.row.Writer;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads an Any: the payload is read from JSON, and kept in the binary encoding. */
record AnyReader(PayloadTypes<Payload> types) implements Node {
    private static final Layout LAYOUT = Layout.of(2, slot -> true);
    private static final NameTable VALUE = new NameTable(Map.of("value", 0));

    /** The codecs of one type of payload. */
    record Payload(Form form, boolean isEmpty, Node json, Writer binary) {}

    @Override
    public long read(Input in, Row row, @Nullable AnyScope outer) {
        row.enter(in);
        int record = row.newZeroedRecord(LAYOUT);
        JsonIn.peek(in);
        int start = in.position();
        if (!JsonIn.take(in, '{') || !JsonIn.take(in, '}')) {
            in.position(start);
            fill(in, row, record, outer == null ? new AnyScope(record) : outer);
        }
        row.leave();
        return record;
    }

    private void fill(Input in, Row row, int record, AnyScope any) {
        int start = in.position();
        int tag = any.findTag(in, row);
        if (tag == AnyScope.NO_TAG) {
            throw in.malformedAt(start, "an Any that is not empty needs the member \"@type\"");
        }
        in.position(tag);
        long url = JsonIn.readString(in, row);
        Payload payload = types.find(row.string(url));
        in.position(start);
        long message = payload.form() == Form.OBJECT && !payload.isEmpty()
                ? ((MessageReader) payload.json()).read(in, row, any, tag)
                : readValueMember(in, row, record, payload, any, tag);
        int from = row.scratch().position();
        if (!payload.isEmpty()) {
            payload.binary().write(row, message, row.scratch());
        }
        row.set(record, 0, url);
        row.set(record, 1, row.scratchSince(from));
    }

    /** Empty has no special form, yet some writers give it a "value" as if it had. */
    private static long readValueMember(Input in, Row row, int record, Payload payload, AnyScope any, int tag) {
        long message = 0;
        JsonIn.expect(in, '{', "an object");
        do {
            long name = JsonIn.readName(in, row);
            if (VALUE.find(row, name) < 0) {
                MessageReader.passOver(in, row, record, name, any, tag);
            } else if (message != 0) {
                throw in.malformed("\"value\" stands twice");
            } else {
                try {
                    message = payload.json().read(in, row, any);
                } catch (BadRecordException e) {
                    throw e.inField("value");
                }
            }
        } while (JsonIn.more(in, '}'));
        if (message == 0 && !payload.isEmpty()) {
            throw in.malformedAt(in.position() - 1, "an Any of a well-known type needs the member \"value\"");
        }
        return message;
    }
}
