package io.wireshift.capnp.internal;

import io.wireshift.spi.Evolution;
import io.wireshift.spi.Format;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.row.Bytes;
import io.wireshift.spi.row.Output;
import io.wireshift.spi.row.Reader;
import io.wireshift.spi.row.Writer;
import java.util.List;

/** One message with its segment table, plain or packed. It is read in any number of segments, and written in one. */
public abstract sealed class CapnpFormat implements Format {
    private static final ThreadLocal<Message> MESSAGES = ThreadLocal.withInitial(() -> new Message(true));
    private static final byte[] NO_BYTES = {};

    private final boolean packed;

    private CapnpFormat(boolean packed) {
        this.packed = packed;
    }

    /** The plain encoding. */
    public static final class Plain extends CapnpFormat {
        public Plain() {
            super(false);
        }
    }

    /** The packed encoding. */
    public static final class Packed extends CapnpFormat {
        public Packed() {
            super(true);
        }
    }

    @Override
    public String name() {
        return packed ? "capnp-packed" : "capnp";
    }

    @Override
    public String language() {
        return CapnpLanguage.NAME;
    }

    @Override
    public List<String> extensions() {
        return List.of();
    }

    @Override
    public boolean isText() {
        return false;
    }

    @Override
    public boolean isRegistryDefault() {
        return !packed;
    }

    @Override
    public UnknownFields unknownFields() {
        return UnknownFields.KEPT;
    }

    @Override
    public Reader reader(Context context) {
        StructReader root = new PointerReaders((CapnpSchema) context.schema()).struct((RecordType) context.type());
        return (in, row) -> {
            int start = row.scratch().position();
            if (packed) {
                Packing.unpack(in, row.scratch());
            }
            long bytes = packed ? row.scratchSince(start) : in.readSlice(in.remaining());
            Message message = MESSAGES.get();
            try {
                return root.read(message, row, message.open(row, bytes), 0);
            } finally {
                message.in.reset(NO_BYTES, 0, 0);
            }
        };
    }

    @Override
    public Writer writer(Context context) {
        StructWriter root = new PointerWriters((CapnpSchema) context.schema()).struct((RecordType) context.type());
        return (row, value, out) -> {
            int table = Segment.allocate(out, 2);
            root.write(row, value, out, table + 8);
            int end = out.position();
            Bytes.putInt(out.array(), table + 4, (end - table) / 8 - 1);
            if (packed) {
                // The table is packed by itself, as streaming readers expect.
                Output packing = row.scratch();
                int start = packing.position();
                Packing.pack(out.array(), table, table + 8, packing);
                Packing.pack(out.array(), table + 8, end, packing);
                out.position(table);
                out.writeSlice(row, row.scratchSince(start));
            }
        };
    }

    @Override
    public Evolution evolution() {
        return new CapnpEvolution();
    }
}
