package io.wireshift.asn1.internal;

import io.wireshift.asn1.internal.codec.Rules;
import io.wireshift.spi.Evolution;
import io.wireshift.spi.Format;
import io.wireshift.spi.row.Reader;
import io.wireshift.spi.row.Writer;
import java.util.List;
import java.util.Locale;

/** One set of encoding rules. ServiceLoader needs a class for each. */
public abstract class Asn1Format implements Format {
    private final Rules rules;

    private Asn1Format(Rules rules) {
        this.rules = rules;
    }

    @Override
    public String name() {
        return rules.name().toLowerCase(Locale.ROOT);
    }

    @Override
    public String language() {
        return Asn1Language.NAME;
    }

    @Override
    public List<String> extensions() {
        return List.of(name());
    }

    @Override
    public boolean isText() {
        return rules == Rules.XER || rules == Rules.JER;
    }

    @Override
    public Delimiting delimiting() {
        return rules == Rules.BER || rules == Rules.DER
                ? Delimiting.BER
                : rules == Rules.XER ? Delimiting.XML : Delimiting.USUAL;
    }

    @Override
    public boolean isRegistryDefault() {
        return rules == Rules.BER;
    }

    @Override
    public UnknownFields unknownFields() {
        return isText() ? UnknownFields.NAMED : UnknownFields.KEPT;
    }

    @Override
    public Reader reader(Context context) {
        return rules.reader(((Asn1Schema) context.schema()).root(), context.steps());
    }

    @Override
    public Writer writer(Context context) {
        return rules.writer(((Asn1Schema) context.schema()).root(), context.steps());
    }

    /** The basic encoding rules (X.690). */
    public static final class Ber extends Asn1Format {
        public Ber() {
            super(Rules.BER);
        }
    }

    /** The distinguished encoding rules (X.690). */
    public static final class Der extends Asn1Format {
        public Der() {
            super(Rules.DER);
        }
    }

    /** The packed encoding rules, aligned (X.691). */
    public static final class Per extends Asn1Format {
        public Per() {
            super(Rules.PER);
        }
    }

    /** The packed encoding rules, unaligned (X.691). */
    public static final class Uper extends Asn1Format {
        public Uper() {
            super(Rules.UPER);
        }
    }

    /** The octet encoding rules (X.696). */
    public static final class Oer extends Asn1Format {
        public Oer() {
            super(Rules.OER);
        }
    }

    /** The basic XML encoding rules (X.693). */
    public static final class Xer extends Asn1Format {
        public Xer() {
            super(Rules.XER);
        }
    }

    /** The JSON encoding rules (X.697). */
    public static final class Jer extends Asn1Format {
        public Jer() {
            super(Rules.JER);
        }
    }

    @Override
    public Evolution evolution() {
        return new Asn1Evolution(rules == Rules.PER || rules == Rules.UPER || rules == Rules.OER);
    }
}
