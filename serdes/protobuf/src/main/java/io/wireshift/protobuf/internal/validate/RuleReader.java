package io.wireshift.protobuf.internal.validate;

import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.EnumValueDescriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Descriptors.GenericDescriptor;
import com.google.protobuf.Descriptors.OneofDescriptor;
import com.google.protobuf.Message;
import io.wireshift.SchemaException;
import io.wireshift.Value;
import io.wireshift.internal.constraints.CelRule;
import io.wireshift.internal.constraints.Checker;
import io.wireshift.internal.constraints.ConstraintText;
import io.wireshift.internal.constraints.CoreRules;
import io.wireshift.internal.value.Values;
import io.wireshift.spi.model.Constraint;
import io.wireshift.spi.model.Constraint.Aspect;
import io.wireshift.spi.model.Constraint.Labelled;
import io.wireshift.spi.model.ListType;
import io.wireshift.spi.model.MapType;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.row.Faults;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Reads {@code buf.validate} options into constraints. It gathers their faults, to report them together. */
public final class RuleReader {
    private static final String REQUIRED = "required";
    private static final Map<String, String> KINDS = Map.of(
            "google.protobuf.Any", "any",
            "google.protobuf.Duration", "duration",
            "google.protobuf.Timestamp", "timestamp",
            "google.protobuf.FieldMask", "field_mask");

    private final Function<GenericDescriptor, String> places;
    private final BiFunction<String, Integer, @Nullable FieldDescriptor> extensions;
    private final Set<String> problems = new LinkedHashSet<>();

    /**
     * Makes a reader for one schema.
     *
     * @param places gives a declaration's file, line and column
     * @param extensions finds an extension by the full name of what it extends, and its number
     */
    public RuleReader(
            Function<GenericDescriptor, String> places,
            BiFunction<String, Integer, @Nullable FieldDescriptor> extensions) {
        this.places = places;
        this.extensions = extensions;
    }

    /** Throws for the faults that were found since the last call. */
    public void throwIfAny() {
        List<String> found = List.copyOf(problems);
        problems.clear();
        if (!found.isEmpty()) {
            throw new SchemaException(found);
        }
    }

    /** Returns the set that a field's values must be in. */
    public Constraint field(FieldDescriptor field, Type type) {
        return at(field, () -> {
            Message rules = Options.of(field);
            if (rules == null) {
                return Constraint.anything();
            } else if (field.hasPresence() || ignores(rules, "ALWAYS")) {
                return value(rules, field, false, type, false);
            }
            boolean required = Options.get(rules, REQUIRED, Boolean.class);
            Constraint others = value(rules, field, field.isRepeated(), type, required || skipsZero(field));
            String expected = "a value other than " + Values.zero(type);
            return required
                    ? new Labelled(REQUIRED, expected, "", zero(type, field).not()).and(others)
                    : others;
        });
    }

    /** Returns the set that a message as a whole must be in. Its fields are given by their names in the model. */
    public Constraint message(
            Descriptor message, List<FieldDescriptor> fields, Function<FieldDescriptor, String> names) {
        List<Constraint> sets = new ArrayList<>();
        for (FieldDescriptor field : fields) {
            sets.add(at(field, () -> {
                Message rules = field.hasPresence() ? Options.of(field) : null;
                return rules != null && Options.get(rules, REQUIRED, Boolean.class) && !ignores(rules, "ALWAYS")
                        ? new Labelled(REQUIRED, "", "", new Constraint.Present(names.apply(field)))
                        : Constraint.anything();
            }));
        }
        message.getRealOneofs().forEach(oneof -> sets.add(at(oneof, () -> oneof(oneof))));
        sets.add(at(message, () -> {
            Message rules = Options.of(message);
            List<Constraint> own = new ArrayList<>();
            if (rules != null) {
                Options.refuseUnknown(rules);
                Options.list(rules, "oneof", Message.class).forEach(group -> own.add(group(message, group)));
                own.addAll(CelRules.custom(rules, message));
            }
            return Constraint.all(own);
        }));
        return Constraint.all(sets);
    }

    private Constraint at(GenericDescriptor declaration, Supplier<Constraint> reading) {
        try {
            Constraint set = reading.get();
            return set.isAnything() ? set : new Labelled("", "", places.apply(declaration), set);
        } catch (SchemaException e) {
            problems.add(places.apply(declaration) + ": " + declaration.getFullName() + ": " + e.getMessage());
            return Constraint.anything();
        }
    }

    private static Constraint oneof(OneofDescriptor oneof) {
        Message rules = Options.of(oneof.toProto().getOptions(), Options.NUMBER, "OneofRules");
        if (rules == null) {
            return Constraint.anything();
        }
        Options.refuseUnknown(rules);
        List<String> names =
                oneof.getFields().stream().map(FieldDescriptor::getName).toList();
        return Options.get(rules, REQUIRED, Boolean.class)
                ? new Labelled(REQUIRED, "one of " + String.join(", ", names), "", Constraint.any(present(names)))
                : Constraint.anything();
    }

    private static Constraint group(Descriptor message, Message group) {
        List<String> names = Options.list(group, "fields", String.class);
        for (String name : names) {
            if (message.findFieldByName(name) == null) {
                throw new SchemaException("its oneof rule names " + Faults.quote(name)
                        + ", which is none of its fields; check the spelling");
            }
        }
        if (names.isEmpty() || Set.copyOf(names).size() < names.size()) {
            throw new SchemaException("its oneof rule must name at least one field, and none twice");
        }
        boolean required = Options.get(group, REQUIRED, Boolean.class);
        Constraint one = new Constraint.ExactlyOne(present(names));
        return new Labelled(
                "message.oneof",
                (required ? "exactly" : "at most") + " one of " + String.join(", ", names),
                "",
                required ? one : one.or(Constraint.any(present(names)).not()));
    }

    private static List<Constraint> present(List<String> names) {
        return names.stream().<Constraint>map(Constraint.Present::new).toList();
    }

    private static boolean ignores(Message rules, String when) {
        return Options.get(rules, "ignore", EnumValueDescriptor.class).getName().equals("IGNORE_" + when);
    }

    /** Tells whether a field's rules pass over its zero. Those of a member of a message's oneof rule do, unless they say. */
    private static boolean skipsZero(FieldDescriptor field) {
        Message rules = Options.of(field);
        if (rules != null && Options.has(rules, "ignore")) {
            return ignores(rules, "IF_ZERO_VALUE");
        }
        Message around = Options.of(field.getContainingType());
        return around != null
                && Options.list(around, "oneof", Message.class).stream()
                        .anyMatch(group ->
                                Options.list(group, "fields", String.class).contains(field.getName()));
    }

    /** Tells whether a rule that is added to a field's options would be passed over for some value. */
    static boolean ignoresAny(FieldDescriptor field) {
        Message rules = Options.of(field);
        return (rules != null && ignores(rules, "ALWAYS")) || (!field.hasPresence() && skipsZero(field));
    }

    /** Reads a {@code FieldRules}: for a whole list or map, or else for one value of a field. */
    private Constraint value(Message rules, FieldDescriptor field, boolean whole, Type type, boolean skipZero) {
        Options.refuseUnknown(rules);
        Descriptor holds = field.getJavaType() == FieldDescriptor.JavaType.MESSAGE ? field.getMessageType() : null;
        if (ignores(rules, "ALWAYS")) {
            FieldDescriptor inner = field.isMapField() ? field.getMessageType().findFieldByNumber(2) : field;
            return inner.getJavaType() == FieldDescriptor.JavaType.MESSAGE ? CoreRules.EXEMPT : Constraint.anything();
        }
        List<Labelled> own = new ArrayList<>();
        List<Constraint> parts = new ArrayList<>();
        for (FieldDescriptor chosen : rules.getAllFields().keySet()) {
            if (chosen.getRealContainingOneof() == null) {
                continue;
            }
            String kind = whole ? field.isMapField() ? "map" : "repeated" : kind(field);
            if (!chosen.getName().equals(kind)) {
                throw new SchemaException("it has " + chosen.getName() + " rules, which are not for its type; "
                        + (kind.isEmpty() ? "remove them" : "write " + kind + " rules"));
            }
            Message typed = (Message) rules.getField(chosen);
            own.addAll(new StandardRules(kind, typed, field).sets());
            own.addAll(CelRules.predefined(typed, holds, extensions));
            if (type instanceof ListType list && whole) {
                parts.add(each(Aspect.ELEMENTS, typed, "items", field, list.element()));
            } else if (type instanceof MapType map && whole) {
                parts.add(
                        each(Aspect.KEYS, typed, "keys", field.getMessageType().findFieldByNumber(1), map.key()));
                parts.add(each(
                        Aspect.VALUES, typed, "values", field.getMessageType().findFieldByNumber(2), map.value()));
            }
        }
        own.addAll(CelRules.custom(rules, holds));
        return Constraint.all(own.stream()
                        .<Constraint>map(rule -> skipZero ? orZero(rule, type, field) : rule)
                        .toList())
                .and(Constraint.all(parts));
    }

    private Constraint each(Aspect aspect, Message typed, String name, FieldDescriptor field, Type type) {
        Message rules = Options.get(typed, name, Message.class);
        Constraint set = value(rules, field, false, type, ignores(rules, "IF_ZERO_VALUE"));
        return set.isAnything() ? set : new Constraint.Of(aspect, set);
    }

    private static String kind(FieldDescriptor field) {
        if (field.getJavaType() != FieldDescriptor.JavaType.MESSAGE) {
            return field.getType().name().toLowerCase(Locale.ROOT);
        }
        String name = field.getMessageType().getFullName();
        return CelRules.isWrapper(name)
                ? kind(field.getMessageType().getFields().get(0))
                : KINDS.getOrDefault(name, "");
    }

    /** The zero of a message, which counts only where it is an element, is the one that has no field set. */
    private static Constraint zero(Type type, FieldDescriptor field) {
        if (type instanceof RecordType) {
            return Constraint.any(present(field.getMessageType().getFields().stream()
                            .map(FieldDescriptor::getName)
                            .toList()))
                    .not();
        }
        Aspect size =
                type instanceof ListType ? Aspect.ITEM_COUNT : type instanceof MapType ? Aspect.ENTRY_COUNT : null;
        return size == null
                ? new Constraint.OneOf(List.of(zeroValue(type)))
                : new Constraint.Of(size, Constraint.Range.closed(null, 0));
    }

    private static Value zeroValue(Type type) {
        return switch (type.logical().kind()) {
            case INSTANT -> Value.of(Instant.EPOCH);
            case DURATION -> Value.of(Duration.ZERO);
            default -> Values.zero(type);
        };
    }

    private static Labelled orZero(Labelled rule, Type type, FieldDescriptor field) {
        String expected = rule.expected().isEmpty() ? ConstraintText.expected(rule.set()) : rule.expected();
        if (rule.set() instanceof Constraint.Rule external
                && external.language().equals(CelRule.LANGUAGE)) {
            expected = CelRule.of(external).expected();
        } else if (!(type instanceof RecordType)
                && Checker.isBuiltIn(rule.set())
                && !Checker.among(type.logical(), rule.set(), List.of(zeroValue(type)))
                        .isEmpty()) {
            return rule;
        }
        return new Labelled(rule.rule(), expected, "", zero(type, field).or(rule.set()));
    }
}
