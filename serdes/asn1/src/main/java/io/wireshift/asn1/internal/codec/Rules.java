package io.wireshift.asn1.internal.codec;

import io.wireshift.asn1.internal.types.AsnType;
import io.wireshift.spi.row.Reader;
import io.wireshift.spi.row.Steps;
import io.wireshift.spi.row.Writer;

/** The sets of encoding rules. */
public enum Rules {
    BER,
    DER,
    PER,
    UPER,
    OER,
    XER,
    JER;

    /** Returns a reader of whole values of a type. */
    public Reader reader(AsnType type, Steps steps) {
        return switch (this) {
            case BER, DER -> new BerReaders(steps, this == DER).of(type);
            case PER, UPER -> new PerReaders(steps, this == PER).whole(type);
            case OER -> new OerReaders(steps).of(type);
            case XER -> new XerReaders().document(type);
            case JER -> new JerReaders().document(type);
        };
    }

    /** Returns a writer of whole values of a type. */
    public Writer writer(AsnType type, Steps steps) {
        return switch (this) {
            case BER, DER -> new BerWriters(steps, this == DER).of(type);
            case PER, UPER -> new PerWriters(steps, this == PER).whole(type);
            case OER -> new OerWriters(steps).of(type);
            case XER -> new XerWriters(steps).element(type.label(), type);
            case JER -> new JerWriters(steps).of(type);
        };
    }
}
