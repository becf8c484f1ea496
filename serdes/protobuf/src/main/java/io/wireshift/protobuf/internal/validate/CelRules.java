package io.wireshift.protobuf.internal.validate;

import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.EnumValueDescriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.DynamicMessage;
import com.google.protobuf.ExtensionRegistry;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.Message;
import io.wireshift.SchemaException;
import io.wireshift.Value;
import io.wireshift.internal.constraints.CelRule;
import io.wireshift.spi.model.Constraint;
import io.wireshift.spi.model.Constraint.Labelled;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads the rules that are written in CEL. Each gets all that it needs to run without the Protobuf schema. */
final class CelRules {
    private CelRules() {}

    /** Returns those of a {@code FieldRules} or a {@code MessageRules}, whose values are or hold a message, if any. */
    static List<Labelled> custom(Message rules, @Nullable Descriptor holds) {
        List<Labelled> sets = new ArrayList<>();
        Options.list(rules, "cel_expression", String.class)
                .forEach(expression -> sets.add(rule(expression, "", expression, Map.of(), holds)));
        Options.list(rules, "cel", Message.class).forEach(rule -> sets.add(rule(rule, Map.of(), holds)));
        return sets;
    }

    /** Returns the predefined rules that extensions of such as a {@code StringRules} turn on. */
    static List<Labelled> predefined(
            Message rules,
            @Nullable Descriptor holds,
            BiFunction<String, Integer, @Nullable FieldDescriptor> extensions) {
        List<Labelled> sets = new ArrayList<>();
        for (int number : rules.getUnknownFields().asMap().keySet()) {
            FieldDescriptor extension =
                    extensions.apply(rules.getDescriptorForType().getFullName(), number);
            if (extension == null) {
                throw Options.unknown(rules, number);
            }
            Message declared = Options.of(extension.toProto().getOptions(), Options.PREDEFINED, "PredefinedRules");
            if (declared != null) {
                Message known = reparse(rules, extension);
                Map<String, Value> facts = Map.of(
                        CelRule.RULE, Value.of(literal(extension, known.getField(extension))),
                        CelRule.RULES, Value.of(members(rules)));
                Options.list(declared, "cel", Message.class).forEach(rule -> sets.add(rule(rule, facts, holds)));
            }
        }
        return sets;
    }

    private static Message reparse(Message rules, FieldDescriptor extension) {
        ExtensionRegistry registry = ExtensionRegistry.newInstance();
        if (extension.getJavaType() == FieldDescriptor.JavaType.MESSAGE) {
            registry.add(extension, DynamicMessage.getDefaultInstance(extension.getMessageType()));
        } else {
            registry.add(extension);
        }
        try {
            return DynamicMessage.parseFrom(extension.getContainingType(), rules.toByteString(), registry);
        } catch (InvalidProtocolBufferException e) {
            throw new SchemaException("its value for " + extension.getFullName() + " is damaged; compile it again", e);
        }
    }

    private static Labelled rule(Message rule, Map<String, Value> facts, @Nullable Descriptor holds) {
        return rule(
                Options.get(rule, "id", String.class),
                Options.get(rule, "message", String.class),
                Options.get(rule, "expression", String.class),
                facts,
                holds);
    }

    private static Labelled rule(
            String id, String message, String expression, Map<String, Value> given, @Nullable Descriptor holds) {
        Constraint own = CelText.setOf(expression);
        if (own != null) {
            return new Labelled(id, message, "", own);
        }
        Map<String, Value> facts = new HashMap<>(given);
        Set<String> wrappers =
                holds == null ? Set.of() : wrappers(holds, Set.copyOf(List.of(expression.split("\\W+", -1))));
        if (!wrappers.isEmpty()) {
            facts.put(CelRule.WRAPPERS, Value.of(wrappers));
        }
        return new Labelled(id, "", "", new CelRule(id, message, expression, facts).rule());
    }

    private static Set<String> wrappers(Descriptor root, Set<String> words) {
        Set<String> found = new TreeSet<>();
        Set<Descriptor> seen = new HashSet<>(Set.of(root));
        for (Deque<Descriptor> waiting = new ArrayDeque<>(seen); !waiting.isEmpty(); ) {
            Descriptor message = waiting.remove();
            for (FieldDescriptor field : message.getFields()) {
                if (field.getJavaType() != FieldDescriptor.JavaType.MESSAGE
                        || !(words.contains(field.getName())
                                || message.getOptions().getMapEntry())) {
                    continue;
                }
                if (isWrapper(field.getMessageType().getFullName())) {
                    found.add(field.getFullName());
                } else if (seen.add(field.getMessageType())) {
                    waiting.add(field.getMessageType());
                }
            }
        }
        return found;
    }

    static boolean isWrapper(String fullName) {
        return fullName.matches("google\\.protobuf\\.(Double|Float|U?Int(32|64)|Bool|String|Bytes)Value");
    }

    private static String members(Message message) {
        return message.getAllFields().entrySet().stream()
                .map(entry ->
                        CelText.quote(entry.getKey().getName()) + ": " + literal(entry.getKey(), entry.getValue()))
                .collect(Collectors.joining(", ", "{", "}"));
    }

    private static String literal(FieldDescriptor field, Object value) {
        if (value instanceof List<?> values) {
            return values.stream().map(one -> literal(field, one)).collect(Collectors.joining(", ", "[", "]"));
        } else if (value instanceof EnumValueDescriptor symbol) {
            return String.valueOf(symbol.getNumber());
        } else if (value instanceof Message message) {
            Descriptor type = message.getDescriptorForType();
            if (isWrapper(type.getFullName())) {
                return literal(
                        type.getFields().get(0),
                        message.getField(type.getFields().get(0)));
            } else if (!type.getFullName().matches("google\\.protobuf\\.(Duration|Timestamp)")) {
                return members(message);
            }
        }
        return CelText.literal(
                StandardRules.value(field, value), field.getType().name().matches("UINT..|FIXED.."));
    }
}
