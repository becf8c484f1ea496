package io.wireshift.protobuf.internal.validate;

import com.google.protobuf.ByteString;
import com.google.protobuf.TextFormat;
import io.wireshift.Value;
import io.wireshift.internal.constraints.CoreRules;
import io.wireshift.internal.constraints.Patterns;
import io.wireshift.protobuf.internal.ProtoText;
import io.wireshift.spi.model.Constraint;
import io.wireshift.spi.model.EnumType;
import io.wireshift.spi.model.IntegerType;
import io.wireshift.spi.model.Type;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes sets as the standard rules of one value. Each rule can be given once, so a second of a kind is declined. */
final class StandardWriter {
    private static final List<String> WELL_KNOWN = Stream.concat(
                    StandardRules.FORMATS.keySet().stream(),
                    Stream.of("tuuid", "ulid", "protobuf_fqn", "protobuf_dot_fqn", "well_known_regex"))
            .toList();

    private final RuleOption option;
    private final String prefix;
    private final Type type;
    private final Map<String, BigDecimal> ends = new HashMap<>();

    /** The prefix is the path of the rules for the type, such as {@code repeated.items.string.}. */
    StandardWriter(RuleOption option, String prefix, Type type) {
        this.option = option;
        this.prefix = prefix;
        this.type = type;
    }

    /** Writes a set that {@link CelText} can say, if a free rule says just that. */
    boolean write(Constraint set) {
        if (set instanceof Constraint.Range range) {
            return range(range);
        } else if (set instanceof Constraint.OneOf listed) {
            return listed(listed.values());
        } else if (set instanceof Constraint.Not not) {
            return not.set() instanceof Constraint.OneOf listed
                    ? list("not_in", listed.values())
                    : not.set() instanceof Constraint.Part part
                            && part.place() == Constraint.Place.ANYWHERE
                            && type.kind() == Type.Kind.STRING
                            && set("not_contains", text(part.part()));
        } else if (set instanceof Constraint.Pattern pattern) {
            return isAnchored(pattern.regex()) && set("pattern", ProtoText.quote(Patterns.forRe2(pattern.regex())));
        } else if (set instanceof Constraint.Part part) {
            return set(
                    switch (part.place()) {
                        case START -> "prefix";
                        case END -> "suffix";
                        case ANYWHERE -> "contains";
                    },
                    text(part.part()));
        } else if (set instanceof Constraint.Format format) {
            return WELL_KNOWN.stream().allMatch(this::isFree)
                    && StandardRules.FORMATS.entrySet().stream()
                            .anyMatch(known -> known.getValue().equals(format.name()) && set(known.getKey(), "true"));
        } else if (set instanceof Constraint.Of of) {
            Constraint sizes = of.set() instanceof Constraint.OneOf listed
                            && listed.values().size() == 1
                    ? Constraint.Range.closed(
                            listed.values().get(0), listed.values().get(0))
                    : of.set();
            return of.aspect().isSize() && sizes instanceof Constraint.Range range && size(of.aspect(), range);
        } else if (set instanceof Constraint.Rule rule) {
            BigDecimal span = CoreRules.span(rule);
            String side = rule.equals(CoreRules.PAST) ? "lt" : "gt";
            return span != null
                    ? set("within", time(span, RoundingMode.DOWN))
                    : isEndFree(side) && set(side + "_now", "true");
        }
        return set instanceof Constraint.Unique && set("unique", "true");
    }

    /** Protovalidate for Java 1.3.0 matches this rule against the whole value, where it should search, as CEL does. */
    private static boolean isAnchored(String regex) {
        String shape = regex.replaceAll("(?s)\\\\.", "a").replaceAll("\\[[^]]*+]", "a");
        int depth = 0;
        for (int i = 0; i < shape.length(); i++) {
            depth += shape.charAt(i) == '(' ? 1 : shape.charAt(i) == ')' ? -1 : 0;
            if (depth <= 0 && shape.charAt(i) == '|') {
                return false;
            }
        }
        return shape.startsWith("^") && shape.endsWith("$");
    }

    private boolean isFree(String rule) {
        return !option.has(prefix + rule);
    }

    private boolean isEndFree(String side) {
        return isFree(side) && isFree(side + "e") && isFree(side + "_now");
    }

    private boolean set(String rule, @Nullable String value) {
        if (value == null || !isFree(rule)) {
            return false;
        }
        option.set(prefix + rule, value);
        return true;
    }

    private boolean listed(List<Value> values) {
        if (type instanceof EnumType symbols
                && symbols.open()
                && values.equals(symbols.symbols().stream()
                        .map(symbol -> Value.of(symbol.name()))
                        .toList())) {
            return set("defined_only", "true");
        }
        return values.size() == 1 ? set("const", text(values.get(0))) : list("in", values);
    }

    private boolean list(String rule, List<Value> values) {
        List<@Nullable String> texts = values.stream().map(this::text).toList();
        if (texts.isEmpty()
                || texts.contains(null)
                || !isFree(rule)
                || type.kind() == Type.Kind.BOOLEAN
                || type.kind() == Type.Kind.INSTANT) {
            return false;
        }
        texts.forEach(text -> option.add(prefix + rule, Objects.requireNonNull(text)));
        return true;
    }

    /** A lower end above the upper would mean all outside them, so an end never joins one that the author wrote. */
    private boolean range(Constraint.Range range) {
        Map<String, Constraint.Bound> bounds = new TreeMap<>();
        if (range.lower() != null) {
            bounds.put("gt", range.lower());
        }
        if (range.upper() != null) {
            bounds.put("lt", range.upper());
        }
        Map<String, BigDecimal> joined = new HashMap<>(ends);
        for (Map.Entry<String, Constraint.Bound> end : bounds.entrySet()) {
            Value value = CelText.as(type, end.getValue().value());
            if (value == null || !isEndFree(end.getKey())) {
                return false;
            }
            joined.put(end.getKey(), CelText.position(value));
        }
        BigDecimal lower = joined.get("gt");
        BigDecimal upper = joined.get("lt");
        if (bounds.isEmpty()
                || Stream.of("gt", "gte", "lt", "lte").anyMatch(rule -> option.had(prefix + rule))
                || (lower != null && upper != null && lower.compareTo(upper) > 0)) {
            return false;
        }
        ends.putAll(joined);
        bounds.forEach((side, bound) -> set(side + (bound.included() ? "e" : ""), text(bound.value())));
        return true;
    }

    private boolean size(Constraint.Aspect aspect, Constraint.Range range) {
        String unit = switch (aspect) {
            case ITEM_COUNT -> "items";
            case ENTRY_COUNT -> "pairs";
            default -> aspect == Constraint.Aspect.BYTE_LENGTH && type.kind() == Type.Kind.STRING ? "bytes" : "len";
        };
        String least = count(range.lower());
        String most = count(range.upper());
        if (least == null || most == null) {
            return false;
        } else if (least.equals(most) && !least.isEmpty() && type.kind().isScalar()) {
            return set(unit.equals("len") ? unit : "len_bytes", least);
        }
        return (least.isEmpty() || isFree("min_" + unit))
                && (most.isEmpty() || set("max_" + unit, most))
                && (least.isEmpty() || set("min_" + unit, least));
    }

    /** Returns an end of a size: empty if there is none, and null if no rule can have it. */
    private static @Nullable String count(Constraint.@Nullable Bound bound) {
        if (bound == null) {
            return "";
        }
        Value count = bound.included() ? CelText.as(IntegerType.UINT64, bound.value()) : null;
        return count == null ? null : count.toString();
    }

    private @Nullable String text(Value given) {
        Value value = CelText.as(type, given);
        if (value == null) {
            return null;
        }
        return switch (value.kind()) {
            case STRING -> ProtoText.quote(value.as(String.class));
            case BYTES -> "\"" + TextFormat.escapeBytes(ByteString.copyFrom(value.as(byte[].class))) + "\"";
            case INSTANT -> time(CelText.position(value), RoundingMode.FLOOR);
            case DURATION -> time(CelText.position(value), RoundingMode.DOWN);
            default ->
                value.toString().replace("\"", "").replace("Infinity", "inf").replace("NaN", "nan");
        };
    }

    private static String time(BigDecimal time, RoundingMode toSeconds) {
        BigDecimal seconds = time.setScale(0, toSeconds);
        int nanos = time.subtract(seconds).movePointRight(9).intValue();
        return "{seconds: " + seconds + (nanos == 0 ? "" : ", nanos: " + nanos) + "}";
    }
}
