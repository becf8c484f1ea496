package io.wireshift.protobuf.internal.validate;

import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import io.wireshift.SchemaException;
import io.wireshift.internal.constraints.CelRule;
import io.wireshift.internal.constraints.ConstraintText;
import io.wireshift.internal.constraints.Constraints;
import io.wireshift.internal.constraints.CoreRules;
import io.wireshift.protobuf.internal.ProtoText;
import io.wireshift.protobuf.internal.Scalar;
import io.wireshift.spi.model.Constraint;
import io.wireshift.spi.model.Constraint.Labelled;
import io.wireshift.spi.model.Field;
import io.wireshift.spi.model.ListType;
import io.wireshift.spi.model.MapType;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.Type;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Writes one record's constraints as {@code buf.validate} options: standard rules where they serve, and else CEL. */
public final class RuleWriter {
    /** The name of a type or of a symbol, which derivation may have changed. */
    private static final Pattern NAMES_A_TYPE = Pattern.compile("\\w\\.[A-Z]");

    private final RecordType record;
    private final @Nullable Descriptor written;
    private final RuleOption message;
    private final Map<String, RuleOption> fields = new LinkedHashMap<>();
    private final Map<String, StandardWriter> standard = new HashMap<>();

    /** Makes a writer. For a record that has a text already, {@code written} tells which options that has. */
    public RuleWriter(RecordType record, @Nullable Descriptor written) {
        this.record = record;
        this.written = written;
        this.message = new RuleOption(written == null ? null : Options.of(written));
    }

    /** Tells whether a conjunct can be written. */
    public static boolean states(Constraint set, Type declared) {
        Type type = CelText.seen(declared);
        if (set instanceof Labelled label) {
            return (label.expected().isEmpty() && states(label.set(), declared)) || CelText.of(set, declared) != null;
        } else if (set instanceof Constraint.Rule rule && rule.language().equals(CelRule.LANGUAGE)) {
            CelRule cel = CelRule.of(rule);
            return type != null
                    && cel.facts().isEmpty()
                    && !NAMES_A_TYPE.matcher(cel.expression()).find();
        }
        Type part = type == null ? null : partOf(set, type);
        return part != null
                ? states(Constraints.parts(set).get(0), part)
                        && !Constraints.within(set).anyMatch(CoreRules.EXEMPT::equals)
                : set.equals(CoreRules.EXEMPT) || CelText.of(set, declared) != null;
    }

    private static @Nullable Type partOf(Constraint set, Type type) {
        return !(set instanceof Constraint.Of of)
                ? null
                : switch (of.aspect()) {
                    case ELEMENTS -> type instanceof ListType list ? list.element() : null;
                    case KEYS -> type instanceof MapType map ? map.key() : null;
                    case VALUES -> type instanceof MapType map ? map.value() : null;
                    default -> null;
                };
    }

    /** Returns the message's own option. */
    public RuleOption message() {
        return message;
    }

    /** Returns a field's option. */
    public RuleOption field(String name) {
        return fields.computeIfAbsent(name, unused -> {
            FieldDescriptor field = written == null ? null : written.findFieldByName(name);
            return new RuleOption(field == null ? null : Options.of(field));
        });
    }

    /** Adds a set that {@link #states} took, for a field or else for the record. */
    public void add(@Nullable Field field, Constraint set) {
        FieldDescriptor declared = written == null || field == null ? null : written.findFieldByName(field.name());
        boolean ignored = Constraints.within(set).anyMatch(CoreRules.EXEMPT::equals)
                || (declared != null && RuleReader.ignoresAny(declared));
        for (Constraint part : Constraints.conjuncts(set)) {
            Constraint bare = Constraints.bare(part);
            if (field == null) {
                addToRecord(part);
            } else if (bare.equals(CoreRules.EXEMPT)) {
                field(field.name()).set("ignore", "IGNORE_ALWAYS");
            } else if (ignored) {
                custom(message, "", new Constraint.Member(field.name(), part), record, id(part, ""));
            } else {
                write(field.name(), "", part, field.slotType(), "");
            }
        }
    }

    private void addToRecord(Constraint set) {
        if (Constraints.bare(set) instanceof Constraint.Present present) {
            RuleOption option = field(present.name());
            if (!option.has("required") && !option.has("ignore")) {
                option.set("required", "true");
                return;
            }
        }
        custom(message, "", set, record, id(set, ""));
    }

    /** Returns the id of the innermost label around a set. */
    private static String id(Constraint set, String outer) {
        return set instanceof Labelled label ? id(label.set(), label.rule().isEmpty() ? outer : label.rule()) : outer;
    }

    private void write(String field, String path, Constraint set, Type declared, String outerId) {
        RuleOption option = field(field);
        String id = id(set, outerId);
        Constraint inner = set;
        while (inner instanceof Labelled label) {
            inner = label.set();
        }
        if (inner instanceof Constraint.All all) {
            all.sets().forEach(each -> write(field, path, each, declared, id));
            return;
        }
        Type type = declared.logical();
        String rules = path + kind(type) + ".";
        Type part = partOf(inner, type);
        if (part != null && inner instanceof Constraint.Of of) {
            String below = rules
                    + (type instanceof ListType ? "items" : of.aspect().name().toLowerCase(Locale.ROOT)) + ".";
            if (!option.had(below + "ignore")) {
                Constraints.conjuncts(of.set()).forEach(each -> write(field, below, each, part, id));
                return;
            }
        }
        boolean done = type.kind() != Type.Kind.RECORD
                && CelText.of(set, declared) != null
                && standard.computeIfAbsent(field + " " + rules, unused -> new StandardWriter(option, rules, type))
                        .write(Constraints.bare(inner));
        if (!done) {
            custom(option, path, set, declared, id);
        }
    }

    private static String kind(Type type) {
        return switch (type.kind()) {
            case LIST -> "repeated";
            case INSTANT -> "timestamp";
            case DURATION, ENUM, MAP, RECORD -> type.kind().name().toLowerCase(Locale.ROOT);
            default -> Scalar.of(type).name().toLowerCase(Locale.ROOT);
        };
    }

    private void custom(RuleOption option, String path, Constraint set, Type type, String id) {
        CelRule rule;
        if (Constraints.bare(set) instanceof Constraint.Rule given
                && given.language().equals(CelRule.LANGUAGE)) {
            rule = CelRule.of(given);
        } else {
            String expression = CelText.of(set, type);
            if (expression == null) {
                throw new SchemaException(
                        record.declaration().fullName() + ": the constraint (" + ConstraintText.expected(set)
                                + ") cannot stand beside an ignore option; remove one of the two");
            }
            String name = id.isEmpty() ? "constraint" : id.replace(Labelled.IF_EMPTY, "");
            rule = new CelRule(name, ConstraintText.expected(set), expression, Map.of());
        }
        option.add(
                path + "cel",
                "{id: " + ProtoText.quote(rule.id()) + ", message: " + ProtoText.quote(rule.message())
                        + ", expression: " + ProtoText.quote(rule.expression()) + "}");
    }
}
