package io.wireshift.protobuf.internal.validate;

import io.wireshift.BadRecordException;
import io.wireshift.Value;
import io.wireshift.internal.constraints.ConstraintNotes;
import io.wireshift.internal.constraints.Constraints;
import io.wireshift.internal.constraints.CoreRules;
import io.wireshift.internal.constraints.Intervals;
import io.wireshift.internal.constraints.Patterns;
import io.wireshift.internal.constraints.Projection;
import io.wireshift.internal.value.Values;
import io.wireshift.spi.model.Carried;
import io.wireshift.spi.model.Constraint;
import io.wireshift.spi.model.EnumType;
import io.wireshift.spi.model.Field;
import io.wireshift.spi.model.IntegerType;
import io.wireshift.spi.model.ListType;
import io.wireshift.spi.model.MapType;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.Type;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * Says in CEL what no standard rule says. The expression ends in a comment that holds the set itself, so that we read
 * it back without a CEL library. The comment has a checksum of the expression, and so lapses when a person edits that.
 */
final class CelText {
    private static final Pattern SIGNED = Pattern.compile("(?s)([^\\n]*) // wireshift (\\p{XDigit}{8}) ([^\\n]*)\\n");
    private static final Set<String> RESERVED =
            Set.of(("true false null in as break const continue else for function if"
                            + " import let loop package namespace return var void while")
                    .split(" ", -1));
    private static final Map<String, String> FORMATS = Map.ofEntries(
            Map.entry("email", "#.isEmail()"),
            Map.entry("hostname", "#.isHostname()"),
            Map.entry("ip", "#.isIp()"),
            Map.entry("ipv4", "#.isIp(4)"),
            Map.entry("ipv6", "(#.isIp(6) && !#.contains('%'))"),
            Map.entry("ipv6-zoned", "#.isIp(6)"),
            Map.entry("uri", "#.isUri()"),
            Map.entry("uri-reference", "#.isUriRef()"),
            Map.entry("address", "(#.isHostname() || #.isIp())"),
            Map.entry("uuid", "#.matches('^H{8}(-H{4}){3}-H{12}$')".replace("H", "[0-9A-Fa-f]")),
            Map.entry("ip-with-prefixlen", "#.isIpPrefix()"),
            Map.entry("ipv4-with-prefixlen", "#.isIpPrefix(4)"),
            Map.entry("ipv6-with-prefixlen", "#.isIpPrefix(6)"),
            Map.entry("ip-prefix", "#.isIpPrefix(true)"),
            Map.entry("ipv4-prefix", "#.isIpPrefix(4, true)"),
            Map.entry("ipv6-prefix", "#.isIpPrefix(6, true)"),
            Map.entry("host-and-port", "#.isHostAndPort(true)"));

    private boolean exact = true;
    private int variables;

    private CelText() {}

    /** Returns the expression that is true of just the values in a set, or null if there is none. */
    static @Nullable String of(Constraint set, Type type) {
        CelText text = new CelText();
        String expression = text.test(set, type, "this");
        Map<String, String> note = new HashMap<>();
        ConstraintNotes.put(note, "", Constraints.bare(set));
        return text.exact && !note.isEmpty()
                ? expression + " // wireshift " + checksum(expression) + " " + note.get("") + "\n"
                : null;
    }

    /** Returns the set of an expression that {@link #of} wrote, and null for any other. */
    static @Nullable Constraint setOf(String expression) {
        Matcher parts = SIGNED.matcher(expression);
        return parts.matches() && parts.group(2).equals(checksum(parts.group(1)))
                ? ConstraintNotes.get(Map.of("cel", parts.group(3)), "cel")
                : null;
    }

    private static String checksum(String expression) {
        CRC32 sum = new CRC32();
        sum.update(expression.getBytes(StandardCharsets.UTF_8));
        return HexFormat.of().toHexDigits((int) sum.getValue());
    }

    /** Returns the type that protovalidate sees, or null if it sees a message where we see what that means. */
    static @Nullable Type seen(Type type) {
        if (type instanceof Carried carried) {
            boolean alike = carried.wire() instanceof RecordType record
                    && (CelRules.isWrapper(record.declaration().fullName()) || isTime(carried.logical()));
            return alike ? carried.logical() : null;
        }
        return switch (type.kind()) {
            case BOOLEAN, INTEGER, FLOAT32, FLOAT64, STRING, BYTES, INSTANT, DURATION, ENUM, RECORD, LIST, MAP -> type;
            default -> null;
        };
    }

    static boolean isTime(Type type) {
        return type.kind() == Type.Kind.INSTANT || type.kind() == Type.Kind.DURATION;
    }

    static boolean isFloat(Type type) {
        return type.kind() == Type.Kind.FLOAT32 || type.kind() == Type.Kind.FLOAT64;
    }

    /** Returns a value as a type has it, with a symbol as its number; null if it is none of the type's. */
    static @Nullable Value as(Type type, Value value) {
        try {
            Value own = Values.reinterpret(type, type, value);
            return type instanceof EnumType symbols && own.kind() == Value.Kind.STRING
                    ? Value.of(Objects.requireNonNull(symbols.symbol(own.as(String.class)))
                            .number())
                    : own;
        } catch (BadRecordException notOfTheType) {
            return null;
        }
    }

    /** Returns a number, or a time's seconds. An infinity is a number beyond every float. */
    static BigDecimal position(Value value) {
        if (value.kind() == Value.Kind.INSTANT) {
            return position(Value.of(Duration.between(Instant.EPOCH, value.as(Instant.class))));
        } else if (value.kind() == Value.Kind.DURATION) {
            Duration span = value.as(Duration.class);
            return BigDecimal.valueOf(span.getSeconds()).add(BigDecimal.valueOf(span.getNano(), 9));
        }
        return new BigDecimal(value.toString().replace("\"", "").replace("Infinity", "1e400"));
    }

    static String quote(String text) {
        return text.codePoints()
                .mapToObj(c -> c == '\'' || c == '\\'
                        ? "\\" + (char) c
                        : Character.isISOControl(c) ? "\\x%02x".formatted(c) : Character.toString(c))
                .collect(Collectors.joining("", "'", "'"));
    }

    static String literal(Value value, boolean unsigned) {
        return switch (value.kind()) {
            case NUMBER -> value.as(BigDecimal.class).toBigInteger() + (unsigned ? "u" : "");
            case FLOAT -> {
                double number = value.as(Number.class).doubleValue();
                yield Double.isFinite(number)
                        ? Value.of(number).toString().replaceFirst("^-?\\d+$", "$0.0")
                        : "(" + (Double.isNaN(number) ? 0.0 : Math.signum(number)) + " / 0.0)";
            }
            case STRING -> quote(value.as(String.class));
            case BYTES -> "b'" + HexFormat.of().withPrefix("\\x").formatHex(value.as(byte[].class)) + "'";
            case INSTANT -> "timestamp('" + value.as(Instant.class) + "')";
            case DURATION -> "duration('" + position(value).stripTrailingZeros().toPlainString() + "s')";
            default -> value.toString();
        };
    }

    private static String literal(Type type, Value value) {
        return literal(value, type instanceof IntegerType integer && !integer.contains(BigInteger.valueOf(-1)));
    }

    private String none() {
        exact = false;
        return "";
    }

    private String test(Constraint set, Type declared, String value) {
        Type type = seen(declared);
        if (type == null || set instanceof Constraint.Extensible) {
            return none();
        } else if (!Constraints.isConnective(set)) {
            return simple(set, type, value);
        }
        List<String> parts = Constraints.parts(set).stream()
                .map(part -> test(part, type, value))
                .toList();
        if (set instanceof Constraint.Not) {
            return "!(" + parts.get(0) + ")";
        } else if (set instanceof Constraint.ExactlyOne) {
            return "[" + String.join(", ", parts) + "].exists_one(holds, holds)";
        }
        return set instanceof Constraint.Any ? join(parts, " || ", "false") : join(parts, " && ", "true");
    }

    private static String join(List<String> parts, String sign, String empty) {
        return parts.isEmpty() ? empty : parts.size() == 1 ? parts.get(0) : "(" + String.join(sign, parts) + ")";
    }

    private String simple(Constraint set, Type type, String value) {
        boolean string = type.kind() == Type.Kind.STRING;
        if (set instanceof Constraint.Range range) {
            return range(range, type, value);
        } else if (set instanceof Constraint.OneOf listed && (type.kind().isScalar() || type instanceof EnumType)) {
            return join(
                    listed.values().stream()
                            .map(one -> as(type, one))
                            .filter(Objects::nonNull)
                            .map(one -> value + " == " + literal(type, one))
                            .toList(),
                    " || ",
                    "false");
        } else if (set instanceof Constraint.MultipleOf multiple && type instanceof IntegerType) {
            Value step = as(type, Value.of(multiple.step()));
            return step == null ? none() : value + " % " + literal(type, step) + " == " + literal(type, Value.of(0));
        } else if (set instanceof Constraint.Pattern pattern && (string || type.kind() == Type.Kind.BYTES)) {
            return (string ? value : "string(" + value + ")") + ".matches(" + quote(Patterns.forRe2(pattern.regex()))
                    + ")";
        } else if (set instanceof Constraint.Part part && (string || type.kind() == Type.Kind.BYTES)) {
            Value own = as(type, part.part());
            String function = List.of("startsWith", "endsWith", "contains")
                    .get(List.of(Constraint.Place.values()).indexOf(part.place()));
            return own == null ? none() : value + "." + function + "(" + literal(type, own) + ")";
        } else if (set instanceof Constraint.Format format && string && FORMATS.containsKey(format.name())) {
            return FORMATS.get(format.name()).replace("#", value);
        } else if (set instanceof Constraint.Unique && type instanceof ListType list) {
            Type element = list.element();
            return seen(element) != null
                            && !isTime(element)
                            && (element.kind().isScalar() || element instanceof EnumType)
                    ? value + ".unique()"
                    : none();
        } else if (set instanceof Constraint.Of of) {
            return aspect(of, type, value);
        } else if (set instanceof Constraint.Rule rule && type.kind() == Type.Kind.INSTANT) {
            BigDecimal span = CoreRules.span(rule);
            String within = span == null ? "" : "duration('" + span.toPlainString() + "s')";
            return span != null
                    ? "(" + value + " >= now - " + within + " && " + value + " <= now + " + within + ")"
                    : rule.equals(CoreRules.PAST)
                            ? value + " <= now"
                            : rule.equals(CoreRules.FUTURE) ? value + " >= now" : none();
        }
        return member(set, type, value);
    }

    private String member(Constraint set, Type type, String value) {
        String name = set instanceof Constraint.Member member
                ? member.name()
                : set instanceof Constraint.Present present ? present.name() : null;
        if (name != null && type instanceof MapType map && map.key().kind() == Type.Kind.STRING) {
            String has = "(" + quote(name) + " in " + value + ")";
            return set instanceof Constraint.Member member
                    ? "(!" + has + " || " + test(member.set(), map.value(), value + "[" + quote(name) + "]") + ")"
                    : has;
        } else if (name == null || !(type instanceof RecordType record) || !record.isDefined()) {
            return none();
        } else if (Constraints.indexOf(record, name) < 0 || RESERVED.contains(name) || !name.matches("\\w+")) {
            return none();
        } else if (!(set instanceof Constraint.Member member)) {
            return "has(" + value + "." + name + ")";
        } else {
            Field field = record.fields().get(Constraints.indexOf(record, name));
            String inner = test(member.set(), field.slotType(), value + "." + name);
            return field.mayBeEmpty() ? "(!has(" + value + "." + name + ") || " + inner + ")" : inner;
        }
    }

    private String aspect(Constraint.Of of, Type type, String value) {
        boolean string = type.kind() == Type.Kind.STRING;
        String each = "e" + variables++;
        String size = "size("
                + (string && of.aspect() == Constraint.Aspect.BYTE_LENGTH ? "bytes(" + value + ")" : value) + ")";
        return switch (of.aspect()) {
            case LENGTH, BYTE_LENGTH ->
                string || type.kind() == Type.Kind.BYTES ? test(of.set(), IntegerType.INT64, size) : none();
            case ITEM_COUNT -> type instanceof ListType ? test(of.set(), IntegerType.INT64, size) : none();
            case ENTRY_COUNT -> type instanceof MapType ? test(of.set(), IntegerType.INT64, size) : none();
            case CHARACTERS ->
                string && Projection.isExact(of.set()) ? value + ".matches(" + quote(alphabet(of.set())) + ")" : none();
            case ELEMENTS ->
                type instanceof ListType list
                        ? value + ".all(" + each + ", " + test(of.set(), list.element(), each) + ")"
                        : none();
            case KEYS ->
                type instanceof MapType map
                        ? value + ".all(" + each + ", " + test(of.set(), map.key(), each) + ")"
                        : none();
            case VALUES ->
                type instanceof MapType map
                        ? value + ".all(" + each + ", " + test(of.set(), map.value(), value + "[" + each + "]") + ")"
                        : none();
        };
    }

    private static String alphabet(Constraint set) {
        StringBuilder ranges = new StringBuilder();
        for (Intervals.Span span : Projection.values(IntegerType.of(0, Character.MAX_CODE_POINT), set)
                .spans()) {
            ranges.append("\\x{%x}-\\x{%x}"
                    .formatted(
                            Objects.requireNonNull(span.lower()).intValue(),
                            Objects.requireNonNull(span.upper()).intValue()));
        }
        return ranges.isEmpty() ? "^$" : "^[" + ranges + "]*$";
    }

    private String range(Constraint.Range range, Type type, String value) {
        if (!(type instanceof IntegerType || isFloat(type) || isTime(type))) {
            return none();
        }
        List<String> tests = new ArrayList<>();
        if (range.lower() != null) {
            tests.add(end(range.lower(), 1, type, value));
        }
        if (range.upper() != null) {
            tests.add(end(range.upper(), -1, type, value));
        }
        if (isFloat(type)) {
            tests.add("!" + value + ".isNan()");
        }
        return join(tests, " && ", "true");
    }

    /** A bound that is no value of the type is moved to the nearest that is; {@code inward} is 1 for a lower one. */
    private String end(Constraint.Bound bound, int inward, Type type, String value) {
        Value at = as(type, bound.value());
        boolean included = bound.included();
        if (at == null && bound.value().kind() != Value.Kind.NUMBER) {
            return none();
        } else if (at == null && isFloat(type)) {
            BigDecimal number = bound.value().as(BigDecimal.class);
            at = type.kind() == Type.Kind.FLOAT32 ? Value.of(number.floatValue()) : Value.of(number.doubleValue());
            int side = position(at).compareTo(number) * inward;
            included = side > 0 || (side == 0 && included);
        } else if (at == null) {
            BigDecimal number = bound.value().as(BigDecimal.class);
            at = number.precision() - number.scale() > 20 || number.scale() > 1000
                    ? null
                    : as(type, Value.of(number.setScale(0, inward > 0 ? RoundingMode.CEILING : RoundingMode.FLOOR)));
            included = true;
            if (at == null) {
                return isTime(type) || number.scale() > 1000 ? none() : String.valueOf(number.signum() == -inward);
            }
        }
        return value + (inward > 0 ? " >" : " <") + (included ? "= " : " ") + literal(type, at);
    }
}
