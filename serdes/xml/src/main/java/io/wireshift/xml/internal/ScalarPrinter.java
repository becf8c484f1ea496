package io.wireshift.xml.internal;

import io.wireshift.spi.model.BytesType;
import io.wireshift.spi.model.DecimalType;
import io.wireshift.spi.model.IntegerType;
import io.wireshift.spi.model.Type;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Says the model's scalars in XML Schema: as a built-in type, or as a named restriction of one. */
final class ScalarPrinter {
    private static final String ZONE = "(Z|[+\\-][0-9]{2}:[0-9]{2})";

    /** A scalar that has no built-in type of its own. */
    record Definition(String base, Map<String, String> facets) {}

    private ScalarPrinter() {}

    /** Returns the name of a scalar's type. A name of our own has a hyphen, which no derived record's has. */
    static String name(Type type) {
        String builtIn = builtIn(type);
        if (builtIn != null) {
            return "xs:" + builtIn;
        }
        String name = type.toString()
                .replace("-", "minus")
                .replaceAll("[^a-zA-Z0-9]+", "-")
                .replaceFirst("-$", "");
        return name.contains("-") ? name : name + "-value";
    }

    static @Nullable String builtIn(Type type) {
        return switch (type.kind()) {
            case BOOLEAN, STRING, DATE -> type.toString();
            case FLOAT32 -> "float";
            case FLOAT64 -> "double";
            case DECIMAL -> ((DecimalType) type).bounded() ? null : "decimal";
            case BYTES -> ((BytesType) type).size() < 0 ? "base64Binary" : null;
            case INTEGER -> integer(type::equals);
            default -> null;
        };
    }

    private static @Nullable String integer(Predicate<IntegerType> test) {
        return BuiltIns.INTEGERS.entrySet().stream()
                .filter(entry -> test.test(entry.getValue()))
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse(null);
    }

    static Definition define(Type type) {
        Map<String, String> facets = new LinkedHashMap<>();
        if (type instanceof IntegerType range) {
            Optional.ofNullable(range.min()).ifPresent(min -> facets.put("minInclusive", min.toString()));
            Optional.ofNullable(range.max()).ifPresent(max -> facets.put("maxInclusive", max.toString()));
            return new Definition(
                    IntegerType.INT32.contains(range) ? "int" : IntegerType.INT64.contains(range) ? "long" : "integer",
                    facets);
        } else if (type instanceof DecimalType decimal) {
            BigDecimal most =
                    new BigDecimal(BigInteger.TEN.pow(decimal.precision()).subtract(BigInteger.ONE), decimal.scale());
            facets.put("fractionDigits", String.valueOf(Math.max(0, decimal.scale())));
            facets.put("minInclusive", most.negate().toPlainString());
            facets.put("maxInclusive", most.toPlainString());
            return new Definition("decimal", facets);
        } else if (type instanceof BytesType bytes) {
            return new Definition("base64Binary", Map.of("length", String.valueOf(bytes.size())));
        }
        return switch (type.kind()) {
            case UUID -> patterned("string", "[0-9a-fA-F]{8}(-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12}");
            case TIME -> patterned("time", "[0-9:.]+");
            case INSTANT -> patterned("dateTime", ".+T[0-9:.]+" + ZONE);
            case LOCAL_DATE_TIME -> patterned("dateTime", ".+T[0-9:.]+");
            case DURATION -> patterned("duration", "-?P([0-9]+D)?(T.+)?");
            default -> throw new IllegalArgumentException(type + " is no scalar of XML Schema");
        };
    }

    private static Definition patterned(String base, String pattern) {
        return new Definition(base, Map.of("pattern", pattern));
    }
}
