package io.wireshift.protobuf.internal.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wireshift.internal.text.JsonIn;
import io.wireshift.spi.row.Input;
import io.wireshift.spi.row.NameTable;
import io.wireshift.spi.row.Row;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the readers inside one outermost Any share. */
final class AnyScope {
    static final int NO_TAG = -1;

    private static final int SHORT_SEARCH = 256;
    private static final NameTable TAG = new NameTable(Map.of("@type", 0));

    private final int record;
    private final Map<Integer, Integer> tags = new HashMap<>();

    AnyScope(int record) {
        this.record = record;
    }

    /**
     * Notes a name that the schema lacks. The plan sees a payload only as bytes, so inside an Any the note goes on the
     * outermost Any's own record.
     */
    static void addUnknown(Row row, int record, long name, @Nullable AnyScope any) {
        row.addUnknown(any == null ? record : any.record, Row.BY_NAME, name);
    }

    /** Notes an enum's value that the schema lacks, as {@code field=VALUE}. */
    static void addUnknown(Row row, int record, String field, long value, @Nullable AnyScope any) {
        addUnknown(row, record, row.copy((field + "=" + row.string(value)).getBytes(UTF_8)), any);
    }

    static boolean isTag(Row row, long name) {
        return TAG.find(row, name) == 0;
    }

    /**
     * Returns where the value of "@type" is in the object that comes next, or {@link #NO_TAG}, and leaves the position
     * anywhere. It remembers the far tags of the objects that it passes, so the work is linear however Any nests.
     */
    int findTag(Input in, Row row) {
        Integer known = tags.get(in.position());
        return known != null ? known : search(in, row, true);
    }

    private int search(Input in, Row row, boolean stop) {
        int tag = NO_TAG;
        JsonIn.expect(in, '{', "an object");
        if (!JsonIn.take(in, '}')) {
            do {
                if (isTag(row, JsonIn.readName(in, row)) && tag == NO_TAG) {
                    tag = in.position();
                    if (stop) {
                        break;
                    }
                }
                pass(in, row);
            } while (JsonIn.more(in, '}'));
        }
        return tag;
    }

    private void pass(Input in, Row row) {
        int first = JsonIn.peek(in);
        int start = in.position();
        if (first != '{' && first != '[') {
            JsonIn.skipValue(in, row);
            return;
        }
        // An array and an object in it are one level, as they are when read.
        row.enter(in);
        if (JsonIn.take(in, '[')) {
            passElements(in, row);
        } else {
            passObject(in, row, start);
        }
        row.leave();
    }

    private void passElements(Input in, Row row) {
        if (!JsonIn.take(in, ']')) {
            do {
                if (JsonIn.peek(in) == '{') {
                    passObject(in, row, in.position());
                } else {
                    pass(in, row);
                }
            } while (JsonIn.more(in, ']'));
        }
    }

    private void passObject(Input in, Row row, int start) {
        int tag = search(in, row, false);
        if (tag - start > SHORT_SEARCH) {
            tags.put(start, tag);
        }
    }
}
