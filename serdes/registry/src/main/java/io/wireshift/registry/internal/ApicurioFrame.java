package io.wireshift.registry.internal;

import io.wireshift.BadRecordException;
import io.wireshift.BadRecordException.Kind;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Reads Apicurio's frames: {@code 00} and an id of 4 or 8 bytes before the body, or an id of 8 bytes in a header.
 *
 * <p>An instance is for one thread, and allocates nothing per record. Call {@link #read}, find the schema, call
 * {@link #readTypeName} if that is Protobuf, and decode from {@link #bodyOffset}.
 */
public final class ApicurioFrame {
    /** The header with a key's global id. */
    public static final String KEY_GLOBAL_ID = "apicurio.key.globalId";

    /** The header with a value's global id. */
    public static final String VALUE_GLOBAL_ID = "apicurio.value.globalId";

    /** The header with a key's content id. */
    public static final String KEY_CONTENT_ID = "apicurio.key.contentId";

    /** The header with a value's content id. */
    public static final String VALUE_CONTENT_ID = "apicurio.value.contentId";

    /** The header that says {@code BINARY} or {@code JSON} of an Avro key. */
    public static final String KEY_ENCODING = "apicurio.key.encoding";

    /** The header that says {@code BINARY} or {@code JSON} of an Avro value. */
    public static final String VALUE_ENCODING = "apicurio.value.encoding";

    /** The header with the simple name of a Protobuf key's type. The body may hold a reference to it as well. */
    public static final String KEY_TYPE_NAME = "apicurio.protobuf.type.key";

    /** The header with the simple name of a Protobuf value's type. The body may hold a reference to it as well. */
    public static final String VALUE_TYPE_NAME = "apicurio.protobuf.type";

    private static final int NAME_TAG = 0x0a;

    private final Frame shortFrame = new Frame();
    private final @Nullable Boolean prefixIsGlobal;
    private byte[] bytes = {};
    private int position;
    private boolean global;
    private long id;
    private int nameStart;
    private int nameEnd;

    /**
     * Makes a reader.
     *
     * @param prefixIsGlobal whether {@code apicurio.registry.use-id} is {@code globalId}; null for Apicurio's
     *     defaults, by which 4 bytes are a content id and 8 bytes a global id
     */
    public ApicurioFrame(@Nullable Boolean prefixIsGlobal) {
        this.prefixIsGlobal = prefixIsGlobal;
    }

    /** Returns whether data starts with an id of 8 bytes. It reads as the 4-byte id 0, which no registry gives out. */
    public static boolean hasLongId(byte[] data) {
        return data.length > Long.BYTES && number(data, 0, 1 + Integer.BYTES) == 0;
    }

    /**
     * Reads a record's frame up to the end of its id. A header wins over a prefix, and a global id over a content id.
     *
     * @param data the key or value; a tombstone has no frame
     */
    public void read(byte[] data, byte @Nullable [] globalIdHeader, byte @Nullable [] contentIdHeader) {
        bytes = data;
        nameStart = 0;
        nameEnd = 0;
        byte[] header = globalIdHeader != null ? globalIdHeader : contentIdHeader;
        if (header != null) {
            if (header.length != Long.BYTES) {
                throw new BadRecordException(
                        Kind.MALFORMED, "expected 8 bytes in Apicurio's id header but found " + header.length);
            }
            global = globalIdHeader != null;
            id = number(header, 0, Long.BYTES);
            position = 0;
            return;
        }
        shortFrame.read(data, null);
        if (shortFrame.hasGuid()) {
            throw new BadRecordException(Kind.MALFORMED, "Unknown magic byte! Expected 0x00 but found 0x01", 0);
        }
        boolean isLong = hasLongId(data);
        global = prefixIsGlobal != null ? prefixIsGlobal : isLong;
        id = isLong ? number(data, 1, Long.BYTES) : shortFrame.id();
        position = 1 + (isLong ? Long.BYTES : Integer.BYTES);
    }

    /**
     * Goes on to read the reference to a Protobuf message's type, which is a length and then a message whose field 1
     * is the type's simple name.
     *
     * @return false, with nothing consumed, if no reference stands here: the writer may have left it out, or have
     *     written Confluent's message indexes
     */
    public boolean readTypeName() {
        int tagAt = afterLength(position);
        if (tagAt >= bytes.length || bytes[tagAt] != NAME_TAG) {
            return false;
        }
        int start = afterLength(tagAt + 1);
        if (start >= bytes.length) {
            return false;
        }
        int end = start + lengthAt(tagAt + 1);
        if (end == start || end > bytes.length || end != tagAt + lengthAt(position) || !isName(start, end)) {
            return false;
        }
        nameStart = start;
        nameEnd = end;
        position = end;
        return true;
    }

    /** Returns whether the id is a global id, and not a content id. */
    public boolean isGlobal() {
        return global;
    }

    /** Returns the id's number. */
    public long id() {
        return id;
    }

    /** Returns the id as a new object, for {@link RegistryClient#schema(ApicurioId)}. */
    public ApicurioId apicurioId() {
        return new ApicurioId(global, id);
    }

    /** Returns whether the type name that was read is this one, in ASCII. */
    public boolean hasTypeName(byte[] name) {
        return Arrays.equals(bytes, nameStart, nameEnd, name, 0, name.length);
    }

    /** Returns the type name that was read, as a new object; empty if none was. */
    public String typeName() {
        return new String(bytes, nameStart, nameEnd - nameStart, StandardCharsets.US_ASCII);
    }

    /** Returns where the body starts in the key or value. */
    public int bodyOffset() {
        return position;
    }

    /** No name needs a length of more than two bytes. */
    private int afterLength(int at) {
        return at < bytes.length && bytes[at] < 0 ? at + 2 : at + 1;
    }

    private int lengthAt(int at) {
        return bytes[at] < 0 ? (bytes[at] & 0x7f) | (bytes[at + 1] & 0xff) << 7 : bytes[at];
    }

    private boolean isName(int start, int end) {
        for (int at = start; at < end; at++) {
            byte next = bytes[at];
            if (next < 0 || !(Character.isLetterOrDigit(next) || next == '_' || next == '.')) {
                return false;
            }
        }
        return true;
    }

    private static long number(byte[] data, int start, int length) {
        long value = 0;
        for (int at = start; at < start + length; at++) {
            value = value << Byte.SIZE | (data[at] & 0xff);
        }
        return value;
    }
}
