package io.wireshift.internal.derive;

import io.wireshift.SchemaException;
import io.wireshift.spi.model.BytesType;
import io.wireshift.spi.model.DecimalType;
import io.wireshift.spi.model.IntegerType;
import io.wireshift.spi.model.SimpleType;
import io.wireshift.spi.model.TimeType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.row.Faults;
import java.math.BigInteger;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a scalar type from the text that its {@code toString} gives, such as {@code uint64} or {@code instant(millis)}. */
public final class TypeNotation {
    private static final Pattern FORM = Pattern.compile("([a-z0-9_]+)(?:\\(([^()]{1,25000})\\))?(?:/([a-z0-9_]+))?");

    private TypeNotation() {}

    /** Returns the type, or throws {@link SchemaException}. */
    public static Type parse(String text) {
        Matcher form = FORM.matcher(text);
        try {
            if (form.matches()) {
                Type type = form.group(2) == null
                        ? plain(form.group(1))
                        : withArguments(form.group(1), form.group(2).split(",|\\.\\.", 2));
                if (form.group(3) == null) {
                    return type;
                } else if (type instanceof IntegerType integer) {
                    return integer.with(IntegerType.Hint.valueOf(upper(form.group(3))));
                }
            }
            throw new IllegalArgumentException(text);
        } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
            throw new SchemaException(
                    "a wireshift note names the type " + Faults.quote(text)
                            + ", which this release does not know; mend the note or upgrade",
                    e);
        }
    }

    private static Type plain(String name) {
        return switch (name) {
            case "int32" -> IntegerType.INT32;
            case "int64" -> IntegerType.INT64;
            case "uint32" -> IntegerType.UINT32;
            case "uint64" -> IntegerType.UINT64;
            case "integer" -> IntegerType.UNBOUNDED;
            case "decimal" -> DecimalType.EXACT;
            case "number" -> DecimalType.NUMBER;
            case "bytes" -> BytesType.BYTES;
            default -> SimpleType.valueOf(upper(name));
        };
    }

    private static Type withArguments(String name, String[] arguments) {
        return switch (name) {
            case "integer" ->
                new IntegerType(bound(arguments[0], "MIN"), bound(arguments[1], "MAX"), IntegerType.Hint.NONE);
            case "decimal" -> DecimalType.of(Integer.parseInt(arguments[0]), Integer.parseInt(arguments[1]));
            case "bytes" -> new BytesType(Integer.parseInt(arguments[0]), arguments.length > 1 ? arguments[1] : "");
            default -> new TimeType(Type.Kind.valueOf(upper(name)), TimeType.Unit.valueOf(upper(arguments[0])));
        };
    }

    private static @Nullable BigInteger bound(String text, String unbounded) {
        return text.equals(unbounded) ? null : new BigInteger(text);
    }

    private static String upper(String name) {
        return name.toUpperCase(Locale.ROOT);
    }
}
