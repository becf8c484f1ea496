package io.wireshift.protobuf.internal.json;

import io.wireshift.internal.text.JsonIn;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Input;
import io.wireshift.spi.row.Output;
import io.wireshift.spi.row.Row;

/** A FieldMask is one string: its paths in lower camel case, joined by commas. */
final class FieldMasks {
    private static final int TO_LOWER = 'a' - 'A';

    private FieldMasks() {}

    static void read(Input in, Row row, int record) {
        JsonIn.peek(in);
        int start = in.position();
        long text = JsonIn.readString(in, row);
        byte[] bytes = row.array(text);
        int end = Row.offset(text) + Row.length(text);
        Output scratch = row.scratch();
        long paths = 0;
        int path = scratch.position();
        for (int at = Row.offset(text); at <= end && Row.length(text) > 0; at++) {
            int b = at < end ? bytes[at] : ',';
            if (b == ',' && scratch.position() > path) {
                paths = row.append(paths, row.scratchSince(path));
                path = scratch.position();
            } else if (b >= 'A' && b <= 'Z') {
                scratch.writeByte('_');
                scratch.writeByte(b + TO_LOWER);
            } else if (standsForItself(b)) {
                scratch.writeByte(b);
            } else {
                throw Scalars.unexpected(
                        in, start, "paths in lower camel case, such as \"id,user.displayName\",", row, text);
            }
        }
        row.set(record, 0, paths);
    }

    static void write(Row row, long record, Output out) {
        long paths = row.get((int) record, 0);
        out.writeByte('"');
        for (int i = 0; i < Row.size(paths); i++) {
            if (i > 0) {
                out.writeByte(',');
            }
            long path = row.element(paths, i);
            if (!writePath(row.array(path), Row.offset(path), Row.offset(path) + Row.length(path), out)) {
                throw Faults.loss("the path " + Faults.quote(row.string(path))
                        + " would not come back from the lower camel case of Protobuf JSON");
            }
        }
        out.writeByte('"');
    }

    private static boolean writePath(byte[] bytes, int from, int end, Output out) {
        int at = from;
        while (at < end) {
            int b = bytes[at++];
            if (standsForItself(b)) {
                out.writeByte(b);
            } else if (b == '_' && at < end && bytes[at] >= 'a' && bytes[at] <= 'z') {
                out.writeByte(bytes[at++] - TO_LOWER);
            } else {
                return false;
            }
        }
        return end > from;
    }

    /** The wildcard is no field's name, but many APIs use it. */
    private static boolean standsForItself(int b) {
        return (b >= 'a' && b <= 'z') || (b >= '0' && b <= '9') || b == '.' || b == '*';
    }
}
