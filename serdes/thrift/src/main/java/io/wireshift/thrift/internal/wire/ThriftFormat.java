package io.wireshift.thrift.internal.wire;

import io.wireshift.spi.Evolution;
import io.wireshift.spi.Format;
import io.wireshift.spi.row.Reader;
import io.wireshift.spi.row.Writer;
import io.wireshift.thrift.internal.ThriftLanguage;
import java.util.List;

/** One bare struct, with no message envelope, in one of Thrift's protocols. */
public abstract sealed class ThriftFormat implements Format {
    /** The name of the protocol that is used where none is named. */
    public static final String COMPACT = "thrift-compact";

    private final String name;
    private final Protocol protocol;

    private ThriftFormat(String name, Protocol protocol) {
        this.name = name;
        this.protocol = protocol;
    }

    /** The binary protocol. */
    public static final class Binary extends ThriftFormat {
        public Binary() {
            super("thrift-binary", new BinaryProtocol());
        }
    }

    /** The compact protocol. */
    public static final class Compact extends ThriftFormat {
        public Compact() {
            super(COMPACT, new CompactProtocol());
        }
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public String language() {
        return ThriftLanguage.NAME;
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
        return name.equals(COMPACT);
    }

    @Override
    public UnknownFields unknownFields() {
        return UnknownFields.KEPT;
    }

    @Override
    public Reader reader(Context context) {
        return new Readers(protocol, context.steps()).of(context.type());
    }

    @Override
    public Writer writer(Context context) {
        return new Writers(protocol, context.steps()).of(context.type());
    }

    /** The Java code that Thrift generates reads a number that its enum lacks as null. */
    @Override
    public Evolution evolution() {
        return new Evolution() {
            @Override
            public boolean keepsUnknownSymbols() {
                return false;
            }
        };
    }
}
