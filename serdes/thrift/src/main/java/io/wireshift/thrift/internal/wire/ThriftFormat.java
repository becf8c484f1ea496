package io.wireshift.thrift.internal.wire;

import io.wireshift.internal.derive.Notes;
import io.wireshift.spi.Evolution;
import io.wireshift.spi.Format;
import io.wireshift.spi.Place;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.model.Types;
import io.wireshift.spi.row.Reader;
import io.wireshift.spi.row.Writer;
import io.wireshift.thrift.internal.ThriftLanguage;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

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
        // A derived schema's unions stand for those of its source, which always have a branch.
        if (!context.schema().notes().containsKey(Notes.RULES)) {
            reportUnions(context.type(), context.place(), new HashSet<>());
        }
        return new Writers(protocol, context.steps()).of(context.type());
    }

    /** Tells the plan of each union, since other languages let all the members of such a group be absent. */
    private static void reportUnions(Type type, Place place, Set<Type> seen) {
        if (!(type instanceof RecordType record)) {
            Types.parts(type).forEach(part -> reportUnions(part, place.element(), seen));
            return;
        }
        if (Wire.isUnion(record)) {
            place.refuses("a union in which no member is set");
        }
        if (seen.add(record)) {
            Place inside = place.enter(record);
            record.fields().forEach(field -> reportUnions(field.type(), inside.field(field.name()), seen));
        }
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
