package io.wireshift.internal.notation;

import io.wireshift.Value;
import io.wireshift.internal.constraints.Projection;
import io.wireshift.spi.model.EnumType;
import io.wireshift.spi.model.Field;
import io.wireshift.spi.model.ListType;
import io.wireshift.spi.model.MapType;
import io.wireshift.spi.model.NullableType;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.SimpleType;
import io.wireshift.spi.model.Type;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Governs by a type of the model, whatever its language. A time or a UUID is written as its text.
 *
 * @param constants gives the value that has a name, or null
 */
public record ModelGovernor(Type type, Function<String, @Nullable Value> constants) implements Governor {
    private static final Map<String, Value> KEYWORDS = Map.of(
            "TRUE", Value.of(true),
            "FALSE", Value.of(false),
            "NULL", Value.NULL,
            "PLUS-INFINITY", Value.of(Double.POSITIVE_INFINITY),
            "MINUS-INFINITY", Value.of(Double.NEGATIVE_INFINITY),
            "NOT-A-NUMBER", Value.of(Double.NaN));

    /** Looks through what is carried or nullable. */
    public ModelGovernor {
        while (type.kind() == Type.Kind.CARRIED || type.kind() == Type.Kind.NULLABLE) {
            type = type instanceof NullableType nullable ? nullable.inner() : type.logical();
        }
    }

    /** Returns the value of a keyword such as {@code TRUE}, or null for any other word. */
    public static @Nullable Value keyword(String word) {
        return KEYWORDS.get(word);
    }

    @Override
    public Type.Kind kind() {
        return type.kind();
    }

    @Override
    public Value value(ValueNode written) {
        Value value = read(written);
        boolean fits = switch (kind()) {
            case INTEGER, DECIMAL -> value.kind() == Value.Kind.NUMBER;
            case FLOAT32, FLOAT64 -> value.kind() == Value.Kind.NUMBER || value.kind() == Value.Kind.FLOAT;
            case BOOLEAN -> value.kind() == Value.Kind.BOOLEAN;
            case STRING, UUID, DATE, TIME, INSTANT, LOCAL_DATE_TIME, DURATION -> value.kind() == Value.Kind.STRING;
            case BYTES -> value.kind() == Value.Kind.BYTES;
            case LIST -> value.kind() == Value.Kind.LIST;
            case RECORD, MAP -> value.kind() == Value.Kind.MAP;
            default -> true;
        };
        if (!fits && value.kind() != Value.Kind.NULL) {
            throw new NotationError(written.at(), value + " is not a value of the type " + type);
        }
        return value;
    }

    private Value read(ValueNode written) {
        if (written instanceof ValueNode.Numeral number) {
            return Value.of(number.value());
        } else if (written instanceof ValueNode.Text text) {
            return Value.of(text.value());
        } else if (written instanceof ValueNode.Bits bits) {
            return kind() == Type.Kind.BITS ? Value.of(bits.digits()) : Value.of(bits.bytes());
        } else if (written instanceof ValueNode.Name name && name.module() == null) {
            return named(name);
        } else if (written instanceof ValueNode.Chosen chosen) {
            return Value.of(
                    Map.of(chosen.alternative(), member(chosen.alternative()).value(chosen.value())));
        } else if (written instanceof ValueNode.Braced braced) {
            return structure(braced);
        }
        throw new NotationError(written.at(), "only an ASN.1 module can write a value in this way");
    }

    private Value named(ValueNode.Name name) {
        Value value = isSymbol(name.name()) ? Value.of(name.name()) : constants.apply(name.name());
        value = value == null ? keyword(name.name()) : value;
        if (value == null) {
            throw new NotationError(
                    name.at(),
                    type instanceof EnumType
                            ? type + " has no symbol " + name.name()
                            : name.name() + " is not defined; define it as in '" + name.name() + " INTEGER ::= 16'");
        }
        return value;
    }

    private boolean isSymbol(String name) {
        return type instanceof EnumType symbols && symbols.symbol(name) != null;
    }

    private Value structure(ValueNode.Braced braced) {
        if (kind() == Type.Kind.STRING) {
            return Value.of(Characters.of(braced, this));
        } else if (kind() != Type.Kind.RECORD && kind() != Type.Kind.MAP) {
            return Value.of(
                    ValueParser.elements(braced).stream().map(element()::value).toList());
        }
        Map<String, Value> members = new LinkedHashMap<>();
        ValueParser.members(braced).forEach((name, value) -> {
            if (kind() == Type.Kind.RECORD && !members().contains(name)) {
                throw new NotationError(value.at(), type + " has no field " + name);
            }
            members.put(name, member(name).value(value));
        });
        return Value.of(members);
    }

    @Override
    public @Nullable String constant(ValueNode written) {
        return written instanceof ValueNode.Name name && !isSymbol(name.name()) && constants.apply(name.name()) != null
                ? name.name()
                : null;
    }

    @Override
    public Governor counts() {
        return new ModelGovernor(Projection.COUNT, constants);
    }

    @Override
    public Governor element() {
        return new ModelGovernor(
                type instanceof ListType list
                        ? list.element()
                        : type instanceof MapType map ? map.value() : SimpleType.ANY,
                constants);
    }

    @Override
    public List<String> members() {
        return fields().stream().map(Field::name).toList();
    }

    @Override
    public Governor member(String name) {
        int index = members().indexOf(name);
        return index < 0 ? element() : new ModelGovernor(fields().get(index).type(), constants);
    }

    @Override
    public boolean mayLack(String name) {
        Field field = fields().get(members().indexOf(name));
        return field.mayBeEmpty() || field.presence() == Field.Presence.IMPLICIT;
    }

    private List<Field> fields() {
        return type instanceof RecordType record ? record.fields() : List.of();
    }
}
