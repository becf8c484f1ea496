package io.wireshift.registry.internal;

import io.wireshift.BadRecordException;
import io.wireshift.BadRecordException.Kind;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Confluent's frame: what names a record's schema, before the body or in a header.
 *
 * <p>An instance is a reader for one thread, reused from record to record so that it allocates nothing. Call
 * {@link #read}, find the schema, call {@link #readIndexes} if that is Protobuf, and decode from {@link #bodyOffset}.
 * The static methods write frames; call them once per schema.
 */
public final class Frame {
    /** The header that holds a key's frame when the key is bare. */
    public static final String KEY_HEADER = "__key_schema_id";

    /** The header that holds a value's frame when the value is bare. */
    public static final String VALUE_HEADER = "__value_schema_id";

    private static final byte ID_MAGIC = 0;
    private static final byte GUID_MAGIC = 1;
    /** It starts no JSON value, and is a negative count to a reader of Protobuf's message indexes. */
    private static final byte GUARD = 'W';

    private static final int ID_LENGTH = 1 + Integer.BYTES;
    private static final int GUID_LENGTH = 1 + 2 * Long.BYTES;
    private static final int LONGEST_VARINT = 5;
    private static final int DEEPEST_MESSAGE = 200;
    private static final VarHandle INT = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.BIG_ENDIAN);
    private static final VarHandle LONG = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);

    private final int[] indexes = new int[DEEPEST_MESSAGE];
    private byte[] bytes = {};
    private int position;
    private boolean inHeader;
    private boolean hasGuid;
    private int id;
    private long guidHigh;
    private long guidLow;
    private int indexCount;

    /**
     * Reads a record's frame up to the end of its id or GUID.
     *
     * @param data the key or value; a tombstone has no frame
     * @param header the value of the last {@link #KEY_HEADER} or {@link #VALUE_HEADER}, which wins unless null
     */
    public void read(byte[] data, byte @Nullable [] header) {
        inHeader = header != null;
        bytes = header != null ? header : data;
        indexCount = 0;
        if (bytes.length >= ID_LENGTH && bytes[0] == ID_MAGIC) {
            hasGuid = false;
            id = (int) INT.get(bytes, 1);
            position = ID_LENGTH;
        } else if (bytes.length >= GUID_LENGTH && bytes[0] == GUID_MAGIC) {
            hasGuid = true;
            id = RegisteredSchema.NO_ID;
            guidHigh = (long) LONG.get(bytes, 1);
            guidLow = (long) LONG.get(bytes, 1 + Long.BYTES);
            position = GUID_LENGTH;
        } else {
            throw notAFrame();
        }
    }

    /** Goes on to read the path to a Protobuf message's type. Call it at most once after each {@link #read}. */
    public void readIndexes() {
        int start = position;
        int count = readVarint();
        if (count == 0) {
            indexes[0] = 0;
            indexCount = 1;
            return;
        }
        int left = bytes.length - position;
        if (count > left) {
            throw malformed("the frame promises " + count + " message indexes but has " + left + " bytes left", start);
        }
        if (count > DEEPEST_MESSAGE) {
            throw new BadRecordException(
                    Kind.LIMIT, "the frame has " + count + " message indexes; the limit is " + DEEPEST_MESSAGE);
        }
        for (int i = 0; i < count; i++) {
            indexes[i] = readVarint();
        }
        indexCount = count;
    }

    /** Goes on to read the guard byte of a carried format. With the frame in a header the body is bare, and has none. */
    public void readGuard() {
        if (!inHeader) {
            position = afterGuard(bytes, position);
        }
    }

    /** Returns the offset after the guard byte that must stand at an offset. */
    public static int afterGuard(byte[] data, int offset) {
        if (offset == data.length || data[offset] != GUARD) {
            String found = offset == data.length ? "the end" : String.format("0x%02x", data[offset]);
            throw new BadRecordException(
                    Kind.MALFORMED,
                    "expected the guard byte 0x57 after the id of a carried schema but found " + found,
                    offset);
        }
        return offset + 1;
    }

    /** Returns whether the frame names its schema by GUID and not by id. */
    public boolean hasGuid() {
        return hasGuid;
    }

    /** Returns whether the frame names its schema by this GUID. */
    public boolean hasGuid(UUID guid) {
        return hasGuid && guid.getMostSignificantBits() == guidHigh && guid.getLeastSignificantBits() == guidLow;
    }

    /** Returns the schema's id, if the frame has no GUID. */
    public int id() {
        return id;
    }

    /** Returns the schema's GUID as a new object, if the frame has one. */
    public UUID guid() {
        return new UUID(guidHigh, guidLow);
    }

    /** Returns where the body starts in the key or value: 0 if the frame is in a header. */
    public int bodyOffset() {
        return inHeader ? 0 : position;
    }

    /** Returns whether the message indexes that were read are these. */
    public boolean hasIndexes(int[] path) {
        return Arrays.equals(indexes, 0, indexCount, path, 0, path.length);
    }

    /** Returns a copy of the message indexes, outermost first. The short form reads as {@code [0]}. */
    public int[] indexes() {
        return Arrays.copyOf(indexes, indexCount);
    }

    /** Returns the bytes that go before a body. Only Protobuf has message indexes. */
    public static byte[] prefix(int id, int... messageIndexes) {
        return finish(start(ID_MAGIC, messageIndexes).putInt(id), messageIndexes);
    }

    /** Returns the bytes that go before a body of a carried format. */
    public static byte[] guardedPrefix(int id) {
        return finish(start(ID_MAGIC, new int[0]).putInt(id).put(GUARD), new int[0]);
    }

    /** Returns the value of the header that goes with a bare body. Only Protobuf has message indexes. */
    public static byte[] header(UUID guid, int... messageIndexes) {
        ByteBuffer out = start(GUID_MAGIC, messageIndexes);
        out.putLong(guid.getMostSignificantBits()).putLong(guid.getLeastSignificantBits());
        return finish(out, messageIndexes);
    }

    private static ByteBuffer start(byte magic, int[] path) {
        return ByteBuffer.allocate(GUID_LENGTH + LONGEST_VARINT * (path.length + 1))
                .put(magic);
    }

    private static byte[] finish(ByteBuffer out, int[] path) {
        if (path.length == 1 && path[0] == 0) {
            writeVarint(out, 0);
        } else if (path.length > 0) {
            writeVarint(out, path.length);
            for (int index : path) {
                writeVarint(out, index);
            }
        }
        byte[] frame = new byte[out.position()];
        out.flip().get(frame);
        return frame;
    }

    private static void writeVarint(ByteBuffer out, int value) {
        int zigzag = value << 1;
        for (; (zigzag & ~0x7f) != 0; zigzag >>>= 7) {
            out.put((byte) (zigzag | 0x80));
        }
        out.put((byte) zigzag);
    }

    private int readVarint() {
        int start = position;
        long zigzag = 0;
        for (int shift = 0; shift < 7 * LONGEST_VARINT; shift += 7) {
            if (position == bytes.length) {
                throw malformed("the frame ends before its Protobuf message indexes do", position);
            }
            byte next = bytes[position++];
            zigzag |= (next & 0x7fL) << shift;
            if (next >= 0) {
                if ((zigzag & 1) != 0 || zigzag >>> Integer.SIZE != 0) {
                    break;
                }
                return (int) (zigzag >>> 1);
            }
        }
        throw malformed("a Protobuf message index, or their count, is negative or too large", start);
    }

    private BadRecordException notAFrame() {
        if (bytes.length == 0) {
            return malformed("expected a frame but found zero bytes, which is not a tombstone", -1);
        }
        if (bytes[0] == ID_MAGIC || bytes[0] == GUID_MAGIC) {
            String needed = bytes[0] == ID_MAGIC ? "schema id take " + ID_LENGTH : "GUID take " + GUID_LENGTH;
            return malformed(
                    "the frame is cut short: the magic byte and the " + needed + " bytes but found " + bytes.length,
                    -1);
        }
        String found = String.format("Unknown magic byte! Expected 0x00 or 0x01 but found 0x%02x", bytes[0]);
        String advice = "; the data looks like " + Lookalikes.describe(bytes) + ". --from reads records with no frame";
        return malformed(inHeader ? found : found + advice, -1);
    }

    private BadRecordException malformed(String reason, int offset) {
        return inHeader
                ? new BadRecordException(Kind.MALFORMED, "in the schema id header: " + reason)
                : new BadRecordException(Kind.MALFORMED, reason, offset);
    }
}
