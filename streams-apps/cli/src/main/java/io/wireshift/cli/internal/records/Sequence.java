package io.wireshift.cli.internal.records;

import io.wireshift.spi.Format;
import java.io.InputStream;
import java.util.Optional;
import java.util.stream.Stream;

/** The binary formats whose records say where they end, so that other programs write them with no lengths. */
public enum Sequence {
    CBOR("cbor"),
    MESSAGE_PACK("msgpack"),
    CAPNP("capnp"),
    CAPNP_PACKED("capnp-packed");

    /** Their names, for messages. */
    public static final String FORMATS = "cbor, msgpack, capnp and capnp-packed";

    private final String format;

    Sequence(String format) {
        this.format = format;
    }

    /** Returns the sequence of a format's records, if they have one. */
    public static Optional<Sequence> of(Format format) {
        return Stream.of(values())
                .filter(sequence -> sequence.format.equals(format.name()))
                .findFirst();
    }

    RecordReader reader(InputStream in, int limit) {
        return switch (this) {
            case CBOR -> new CborReader(in, limit);
            case MESSAGE_PACK -> new MessagePackReader(in, limit);
            case CAPNP, CAPNP_PACKED -> new CapnpReader(in, limit, this == CAPNP_PACKED);
        };
    }
}
