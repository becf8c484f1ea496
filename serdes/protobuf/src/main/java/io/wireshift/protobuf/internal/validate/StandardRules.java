package io.wireshift.protobuf.internal.validate;

import com.google.protobuf.ByteString;
import com.google.protobuf.Descriptors.EnumDescriptor;
import com.google.protobuf.Descriptors.EnumValueDescriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Message;
import io.wireshift.SchemaException;
import io.wireshift.Value;
import io.wireshift.internal.constraints.ConstraintText;
import io.wireshift.internal.constraints.CoreRules;
import io.wireshift.internal.constraints.Patterns;
import io.wireshift.spi.model.Constraint;
import io.wireshift.spi.model.Constraint.Aspect;
import io.wireshift.spi.model.Constraint.Labelled;
import io.wireshift.spi.model.Constraint.Place;
import java.math.BigInteger;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns the standard rules for one type, such as a {@code StringRules}, into sets that have protovalidate's ids. */
final class StandardRules {
    /** The formats that the engine knows, by the name of their rule. */
    static final Map<String, String> FORMATS = Map.ofEntries(
            Map.entry("email", "email"),
            Map.entry("hostname", "hostname"),
            Map.entry("ip", "ip"),
            Map.entry("ipv4", "ipv4"),
            Map.entry("ipv6", "ipv6-zoned"),
            Map.entry("uri", "uri"),
            Map.entry("uri_ref", "uri-reference"),
            Map.entry("address", "address"),
            Map.entry("uuid", "uuid"),
            Map.entry("ip_with_prefixlen", "ip-with-prefixlen"),
            Map.entry("ipv4_with_prefixlen", "ipv4-with-prefixlen"),
            Map.entry("ipv6_with_prefixlen", "ipv6-with-prefixlen"),
            Map.entry("ip_prefix", "ip-prefix"),
            Map.entry("ipv4_prefix", "ipv4-prefix"),
            Map.entry("ipv6_prefix", "ipv6-prefix"),
            Map.entry("host_and_port", "host-and-port"));

    private static final String WORD = "[A-Za-z_]\\w*";
    private static final Map<String, String> SHAPES = Map.of(
            "tuuid",
            "^[0-9A-Fa-f]{32}$",
            "ulid",
            "^[0-7][0-9A-HJKMNP-TV-Za-hjkmnp-tv-z]{25}$",
            "protobuf_fqn",
            "^" + WORD + "(?:\\." + WORD + ")*$",
            "protobuf_dot_fqn",
            "^(?:\\." + WORD + ")+$");
    private static final Map<String, List<Integer>> BYTE_SIZES =
            Map.of("ip", List.of(4, 16), "ipv4", List.of(4), "ipv6", List.of(16), "uuid", List.of(16));

    /** These say nothing by themselves, or are read by the caller. */
    private static final Set<String> ELSEWHERE =
            Set.of("example", "strict", "items", "keys", "values", "gt", "gte", "lt", "lte");

    private final String kind;
    private final Message rules;
    private final FieldDescriptor target;

    /** The kind is the name of the rules in {@code FieldRules}, and the target the field that holds the value. */
    StandardRules(String kind, Message rules, FieldDescriptor target) {
        this.kind = kind;
        this.rules = rules;
        this.target = target;
    }

    List<Labelled> sets() {
        List<Labelled> sets = new ArrayList<>();
        String lower = Options.has(rules, "gt") ? "gt" : Options.has(rules, "gte") ? "gte" : null;
        String upper = Options.has(rules, "lt") ? "lt" : Options.has(rules, "lte") ? "lte" : null;
        if (lower != null || upper != null) {
            sets.add(range(lower, upper));
        }
        rules.getAllFields().forEach((field, setting) -> {
            boolean off = Boolean.FALSE.equals(setting) && !field.getName().equals("const");
            if (!off && !ELSEWHERE.contains(field.getName())) {
                sets.add(rule(field.getName(), setting instanceof List<?> many ? many : List.of(setting), field));
            }
        });
        sets.removeIf(label -> label.set().isAnything());
        return sets;
    }

    private Labelled label(String name, Constraint set) {
        return new Labelled(kind + "." + name, "", "", set);
    }

    private Labelled range(@Nullable String lower, @Nullable String upper) {
        Constraint.Bound from = bound(lower);
        Constraint.Bound to = bound(upper);
        if (from == null || to == null) {
            return label(lower != null ? lower : String.valueOf(upper), new Constraint.Range(from, to));
        }
        return CelText.position(from.value()).compareTo(CelText.position(to.value())) > 0
                ? label(
                        lower + "_" + upper + "_exclusive",
                        new Constraint.Range(null, to).or(new Constraint.Range(from, null)))
                : label(lower + "_" + upper, new Constraint.Range(from, to));
    }

    private Constraint.@Nullable Bound bound(@Nullable String name) {
        if (name == null) {
            return null;
        }
        FieldDescriptor field = rules.getDescriptorForType().findFieldByName(name);
        Value value = value(field, rules.getField(field));
        if (value.kind() == Value.Kind.FLOAT
                && Double.isNaN(value.as(Number.class).doubleValue())) {
            throw new SchemaException(kind + "." + name + " is NaN, which no value compares with; give a number");
        }
        return new Constraint.Bound(value, name.endsWith("e"));
    }

    private Labelled rule(String name, List<?> settings, FieldDescriptor field) {
        List<Value> values =
                settings.stream().map(setting -> value(field, setting)).toList();
        Value value = values.get(0);
        if (kind.equals("any") || kind.equals("field_mask")) {
            Constraint set = kind.equals("any")
                    ? new Constraint.Member("type_url", listed(name, new Constraint.OneOf(values)))
                    : new Constraint.Member("paths", paths(name, values));
            return new Labelled(kind + "." + name, ConstraintText.expected(set), "", set);
        } else if (name.equals("within")) {
            return new Labelled(
                    kind + "." + name,
                    "a time within " + value + " of now",
                    "",
                    CoreRules.near(value.as(Duration.class)));
        } else if (name.endsWith("_now")) {
            boolean past = name.startsWith("lt");
            return new Labelled(
                    kind + "." + name,
                    "a time in the " + (past ? "past" : "future"),
                    "",
                    past ? CoreRules.PAST : CoreRules.FUTURE);
        } else if (name.equals("well_known_regex")) {
            return header(value.as(String.class));
        } else if (kind.equals("bytes") && BYTE_SIZES.containsKey(name)) {
            List<Value> sizes = Value.of(BYTE_SIZES.get(name)).elements();
            return label(name + Labelled.IF_EMPTY, new Constraint.Of(Aspect.LENGTH, new Constraint.OneOf(sizes)));
        } else if (FORMATS.containsKey(name)) {
            return label(name + Labelled.IF_EMPTY, new Constraint.Format(FORMATS.get(name)));
        } else if (SHAPES.containsKey(name)) {
            return label(name + Labelled.IF_EMPTY, new Constraint.Pattern(SHAPES.get(name)));
        }
        return label(
                name,
                switch (name) {
                    case "const", "in", "not_in" ->
                        listed(
                                name,
                                new Constraint.OneOf(
                                        values.stream().map(this::symbol).toList()));
                    case "defined_only" -> defined(target.getEnumType());
                    case "finite" ->
                        new Constraint.Range(
                                new Constraint.Bound(Value.of(Double.NEGATIVE_INFINITY), false),
                                new Constraint.Bound(Value.of(Double.POSITIVE_INFINITY), false));
                    case "len", "min_len", "max_len" -> size(Aspect.LENGTH, name, value);
                    case "len_bytes", "min_bytes", "max_bytes" -> size(Aspect.BYTE_LENGTH, name, value);
                    case "min_items", "max_items" -> size(Aspect.ITEM_COUNT, name, value);
                    case "min_pairs", "max_pairs" -> size(Aspect.ENTRY_COUNT, name, value);
                    case "pattern" -> pattern(value.as(String.class));
                    case "prefix" -> new Constraint.Part(Place.START, value);
                    case "suffix" -> new Constraint.Part(Place.END, value);
                    case "contains", "not_contains" -> listed(name, new Constraint.Part(Place.ANYWHERE, value));
                    case "unique" -> new Constraint.Unique();
                    default -> throw Options.unknown(rules, field.getNumber());
                });
    }

    private static Constraint listed(String name, Constraint set) {
        return name.startsWith("not_") ? set.not() : set;
    }

    private static Constraint size(Aspect aspect, String name, Value size) {
        return new Constraint.Of(
                aspect,
                Constraint.Range.closed(name.startsWith("max") ? null : size, name.startsWith("min") ? null : size));
    }

    private static Constraint pattern(String regex) {
        String problem = Patterns.problem(regex);
        if (problem != null) {
            throw new SchemaException(problem);
        }
        return new Constraint.Pattern(regex);
    }

    private static Constraint paths(String name, List<Value> values) {
        if (name.equals("const")) {
            return new Constraint.OneOf(values);
        }
        Constraint covered = Constraint.any(Stream.<Constraint>concat(
                        Stream.of(new Constraint.OneOf(values)),
                        values.stream()
                                .map(path -> new Constraint.Part(Place.START, Value.of(path.as(String.class) + "."))))
                .toList());
        return new Constraint.Of(Aspect.ELEMENTS, listed(name, covered));
    }

    private Labelled header(String known) {
        boolean strict = !Options.has(rules, "strict") || Options.get(rules, "strict", Boolean.class);
        String loose = "^[^\\x00\\n\\r]";
        return switch (known) {
            case "KNOWN_REGEX_HTTP_HEADER_NAME" ->
                label(
                        "well_known_regex.header_name" + Labelled.IF_EMPTY,
                        new Constraint.Pattern(strict ? "^:?[\\w!#$%&'*+,.^`|~-]+$" : loose + "+$"));
            case "KNOWN_REGEX_HTTP_HEADER_VALUE" ->
                label(
                        "well_known_regex.header_value",
                        new Constraint.Pattern(strict ? "^[^\\x00-\\x08\\x0a-\\x1f\\x7f]*$" : loose + "*$"));
            default -> label("well_known_regex", Constraint.anything());
        };
    }

    private static Constraint defined(EnumDescriptor type) {
        return type.isClosed()
                ? Constraint.anything()
                : new Constraint.OneOf(type.getValues().stream()
                        .map(symbol -> Value.of(
                                type.findValueByNumber(symbol.getNumber()).getName()))
                        .distinct()
                        .toList());
    }

    private Value symbol(Value value) {
        EnumValueDescriptor symbol = kind.equals("enum")
                ? target.getEnumType().findValueByNumber(value.as(Number.class).intValue())
                : null;
        return symbol == null ? value : Value.of(symbol.getName());
    }

    /** Returns what one value of an option's field means. A field mask is its paths. */
    static Value value(FieldDescriptor field, Object value) {
        return switch (field.getType()) {
            case UINT32, FIXED32 -> Value.of(Integer.toUnsignedLong((Integer) value));
            case UINT64, FIXED64 -> Value.of(new BigInteger(Long.toUnsignedString((Long) value)));
            case BYTES -> Value.of(((ByteString) value).toByteArray());
            case ENUM -> Value.of(((EnumValueDescriptor) value).getName());
            case MESSAGE ->
                field.getMessageType().getName().equals("FieldMask")
                        ? Value.of(Options.list((Message) value, "paths", String.class))
                        : time((Message) value);
            default -> Value.of(value);
        };
    }

    private static Value time(Message time) {
        try {
            Duration span = Duration.ofSeconds(
                    Options.get(time, "seconds", Long.class), Options.get(time, "nanos", Integer.class));
            return Value.of(time.getDescriptorForType().getName().equals("Duration") ? span : Instant.EPOCH.plus(span));
        } catch (DateTimeException | ArithmeticException e) {
            throw new SchemaException("a rule names a time that is out of range; give its seconds since 1970", e);
        }
    }
}
