package io.wireshift.internal.items;

import io.wireshift.spi.model.DecimalType;
import io.wireshift.spi.model.EnumType;
import io.wireshift.spi.model.NullableType;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.SimpleType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.model.Types;
import io.wireshift.spi.model.UnionType;
import java.util.Comparator;

/** How well a kind of item suits a type, the best first. */
enum Fit {
    /** The type's values are written as it. */
    OWN,
    /** It is another form of the same sort of value. */
    AKIN,
    /** Some such items can be converted. */
    CONVERTED,
    NONE;

    static Fit of(Item item, Type type) {
        return switch (type.kind()) {
            case ANY -> AKIN;
            case NULLABLE -> item == Item.NULL ? OWN : of(item, ((NullableType) type).inner());
            case UNION ->
                ((UnionType) type).tagged()
                        ? ownIf(item == Item.MAP)
                        : Types.parts(type).stream()
                                .map(part -> of(item, part))
                                .min(Comparator.naturalOrder())
                                .orElse(NONE);
            case RECORD -> ownIf(item == Wrappers.item((RecordType) type));
            case LIST -> ownIf(item == Item.LIST);
            case MAP -> ownIf(item == Item.MAP);
            case ENUM -> item == Item.INTEGER && ((EnumType) type).open() ? AKIN : ownIf(item == Item.STRING);
            default -> scalar(item, type);
        };
    }

    private static Fit ownIf(boolean own) {
        return own ? OWN : NONE;
    }

    private static Fit scalar(Item item, Type type) {
        Item own = Item.of(type.kind());
        boolean usuallyDouble = type instanceof DecimalType decimal && decimal.usuallyDouble();
        if (item == own || (usuallyDouble && item == Item.FLOAT64)) {
            return OWN;
        } else if (item.isNumber() && own.isNumber()) {
            boolean akin = switch (item) {
                case INTEGER -> own == Item.DECIMAL;
                case DECIMAL -> own == Item.INTEGER;
                default -> own == Item.FLOAT32 || own == Item.FLOAT64 || usuallyDouble;
            };
            return akin ? AKIN : CONVERTED;
        }
        boolean fromText = item == Item.STRING && (own.hasText() || (own == Item.DECIMAL && !usuallyDouble));
        return fromText || (type == SimpleType.STRING && item.hasText()) ? CONVERTED : NONE;
    }
}
