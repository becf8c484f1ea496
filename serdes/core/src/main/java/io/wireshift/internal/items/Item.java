package io.wireshift.internal.items;

import io.wireshift.spi.model.BytesType;
import io.wireshift.spi.model.DecimalType;
import io.wireshift.spi.model.IntegerType;
import io.wireshift.spi.model.SimpleType;
import io.wireshift.spi.model.TimeType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.row.Row;
import java.util.UUID;

/** The kinds of data item. A scalar is read in the form that its {@link #type()} has in the row. */
public enum Item {
    NULL("null", SimpleType.NULL),
    BOOLEAN("a boolean", SimpleType.BOOLEAN),
    INTEGER("an integer", IntegerType.UNBOUNDED),
    FLOAT32("a float", SimpleType.FLOAT32),
    FLOAT64("a float", SimpleType.FLOAT64),
    DECIMAL("a decimal", DecimalType.EXACT),
    STRING("text", SimpleType.STRING),
    BYTES("bytes", BytesType.BYTES),
    UUID("a UUID", SimpleType.UUID),
    DATE("a date", SimpleType.DATE),
    TIME("a time of day", new TimeType(Type.Kind.TIME, TimeType.Unit.NANOS)),
    INSTANT("a timestamp", new TimeType(Type.Kind.INSTANT, TimeType.Unit.NANOS)),
    LOCAL_DATE_TIME("a date and time", new TimeType(Type.Kind.LOCAL_DATE_TIME, TimeType.Unit.NANOS)),
    DURATION("a duration", new TimeType(Type.Kind.DURATION, TimeType.Unit.NANOS)),
    /** Read as its count of elements, which follow. */
    LIST("an array", SimpleType.ANY),
    /** Read as its count of entries, whose keys and values follow in turn. */
    MAP("a map", SimpleType.ANY),
    /** A tag of no known meaning. It is read as its unsigned number, and one item follows. */
    TAG("the tag", SimpleType.ANY),
    /** An extension of no known meaning. It is read as a pair: its type and a slice. */
    EXTENSION("the extension type", SimpleType.ANY),
    /** A simple value of no known meaning, read as its number. */
    SIMPLE("the simple value", SimpleType.ANY),
    /** Something that is no plain data, such as a cycle. It is read as the index of its description among the row's objects. */
    UNREADABLE("", SimpleType.ANY);

    private final String description;

    @SuppressWarnings("ImmutableEnumChecker") // These types are all immutable.
    private final Type type;

    Item(String description, Type type) {
        this.description = description;
        this.type = type;
    }

    /** Returns the item that a scalar type is written as. */
    static Item of(Type.Kind kind) {
        return kind == Type.Kind.BITS || kind == Type.Kind.PERIOD ? STRING : valueOf(kind.name());
    }

    /** Returns the type that holds every scalar of this kind. */
    Type type() {
        return type;
    }

    boolean isScalar() {
        return compareTo(LIST) < 0;
    }

    boolean isNumber() {
        return compareTo(INTEGER) >= 0 && compareTo(DECIMAL) <= 0;
    }

    /** Tells whether this is a UUID, a date or a time, which all have a standard text. */
    boolean hasText() {
        return compareTo(UUID) >= 0 && compareTo(DURATION) <= 0;
    }

    /** Names an item that was read, for a message. */
    String describe(Row row, long value) {
        return switch (this) {
            case TAG, SIMPLE -> description + " " + Long.toUnsignedString(value);
            case EXTENSION -> description + " " + row.first(value);
            case UNREADABLE -> row.object(value).toString();
            default -> description;
        };
    }
}
