package io.wireshift.json.internal;

import io.wireshift.Value;
import io.wireshift.spi.model.BytesType;
import io.wireshift.spi.model.Constraint;
import io.wireshift.spi.model.DecimalType;
import io.wireshift.spi.model.EnumType;
import io.wireshift.spi.model.ListType;
import io.wireshift.spi.model.MapType;
import io.wireshift.spi.model.NullableType;
import io.wireshift.spi.model.SimpleType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.model.Types;
import io.wireshift.spi.model.UnionType;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the sharpest type of the model that holds every value that a schema allows. */
final class Modeler {
    /** The type of a schema that no value satisfies. It never reaches the model. */
    static final Type NOTHING = new UnionType(List.of(), false);

    private static final int DEEPEST = 100;
    private static final int MOST_TYPES = 500_000;

    /** Choices multiply, so past this many combinations further ones are not followed. */
    private static final int MOST_COMBINATIONS = 256;

    private final TypeNames names = new TypeNames();
    private final ObjectModeler objects;
    private final Map<List<Object>, Type> known = new HashMap<>();
    private final Set<List<Object>> open = new HashSet<>();

    private final Set<UnionType> chosen = new HashSet<>();
    private final Set<String> flaws;
    private final boolean literal;

    /** The type of a whole record, and the set that it must be in. */
    record Model(Type type, Constraint constraint) {}

    /**
     * Makes a modeler that leaves out the given defaults.
     *
     * @param literal types hold all that they can, and leave bounds, enums and required members to constraints
     */
    Modeler(Set<Node> unfitDefaults, Set<String> flaws, boolean literal) {
        this.flaws = flaws;
        this.literal = literal;
        this.objects = new ObjectModeler(this, names, unfitDefaults, flaws, literal);
    }

    ObjectModeler objects() {
        return objects;
    }

    Model model(Node root, Map<String, Value> constants) {
        String title = root.text("title");
        Type type = something(Conjunction.of(root), new TypeNames.Hint("", title == null ? "Record" : title));
        Drafts drafts = objects.draftAll();
        chosen.forEach(drafts::choose);
        if (root.document().family().stream().anyMatch(Document::hasDynamicAnchors)) {
            drafts.doubtAll();
        }
        Translator translator = new Translator(constants, drafts);
        drafts.define(translator);
        objects.judge();
        Clause.Link link = Clause.Link.to(root, Map.of());
        if (type instanceof NullableType nullable && translator.refusesNull(link, type)) {
            type = nullable.inner();
        }
        Constraint set = translator.set(link, type);
        if (Flaws.leavesNothing(type, set)) {
            flaws.add(root.describe(Flaws.NO_VALUE));
        }
        return new Model(type, set);
    }

    /** Returns the type of a whole place, and notes a flaw if its keywords contradict each other. */
    Type ofPlace(Conjunction schema, TypeNames.Hint hint) {
        Type type = type(schema, hint);
        Node lead = schema.lead();
        if (isNothing(type) && lead != null && schema.choices().isEmpty() && !schema.isFalse()) {
            flaws.add(lead.describe(Flaws.NO_VALUE));
        }
        return type;
    }

    /** Returns a type for a place that needs one, even if no value can stand there. */
    Type something(Conjunction schema, TypeNames.Hint hint) {
        Type type = ofPlace(schema, hint);
        return isNothing(type) ? SimpleType.ANY : type;
    }

    @SuppressWarnings("ReferenceEquality") // A derived schema may have an empty union of its own.
    static boolean isNothing(Type type) {
        return type == NOTHING;
    }

    Type type(Conjunction schema, TypeNames.Hint hint) {
        return type(schema, hint, 1);
    }

    private Type type(Conjunction schema, TypeNames.Hint hint, int combinations) {
        Type type = known.get(schema.key());
        if (type != null) {
            return type;
        } else if (open.size() > DEEPEST || !open.add(schema.key())) {
            // The model recurs only through records, whose fields are never built from here.
            return SimpleType.ANY;
        }
        Node lead = schema.lead();
        if (lead != null && known.size() > MOST_TYPES) {
            throw lead.fault("the schema combines into more than " + MOST_TYPES + " types; simplify its allOf");
        }
        type = schema.choices().isEmpty() ? plain(schema, hint) : choice(schema, hint, combinations);
        open.remove(schema.key());
        known.put(schema.key(), type);
        return type;
    }

    private Type choice(Conjunction schema, TypeNames.Hint hint, int combinations) {
        List<Node> choice = schema.choices().iterator().next();
        Conjunction common = schema.without(choice);
        boolean untyped = choice.stream()
                .allMatch(branch -> Conjunction.of(branch).kinds().equals(common.kinds()));
        boolean onlyValidates = (common.kinds().size() <= 1 || (untyped && common.meansObject()))
                && choice.stream().noneMatch(branch -> Conjunction.of(branch).hasShape());
        if (onlyValidates || (combinations > 1 && (long) combinations * choice.size() > MOST_COMBINATIONS)) {
            return type(common, hint, combinations);
        }
        List<Conjunction> branches = choice.stream().map(common::and).toList();
        if (!literal && !branches.isEmpty() && branches.stream().allMatch(Modeler::isEnum)) {
            Set<Value> symbols = new LinkedHashSet<>();
            branches.forEach(branch -> symbols.addAll(branch.values()));
            return enumeration(common.lead(), symbols, hint);
        }
        int more = common.choices().isEmpty() ? combinations : combinations * choice.size();
        Type joined =
                union(branches.stream().map(branch -> type(branch, hint, more)).toList());
        if ((joined instanceof NullableType nullable ? nullable.inner() : joined) instanceof UnionType union) {
            chosen.add(union);
        }
        return joined;
    }

    private static boolean isEnum(Conjunction schema) {
        return schema.choices().isEmpty()
                && schema.values() != null
                && schema.kinds().equals(Set.of(JsonKind.STRING));
    }

    private Type plain(Conjunction schema, TypeNames.Hint hint) {
        Node lead = schema.lead();
        Type marked = lead == null ? null : marked(lead, hint);
        if (marked != null) {
            return marked;
        }
        Set<JsonKind> kinds = schema.kinds();
        if (schema.parts().stream().anyMatch(part -> !part.document().validates())) {
            return SimpleType.ANY;
        } else if (schema.meansObject() && !literal) {
            return objects.object(schema, hint);
        } else if (kinds.size() == JsonKind.values().length && !schema.meansObject()) {
            return SimpleType.ANY;
        }
        return union(kinds.stream().map(kind -> ofKind(kind, schema, hint)).toList());
    }

    private Type ofKind(JsonKind kind, Conjunction schema, TypeNames.Hint hint) {
        return switch (kind) {
            case NULL -> SimpleType.NULL;
            case BOOLEAN -> SimpleType.BOOLEAN;
            case NUMBER ->
                literal && schema.text(NumberTypes.CONNECT_TYPE).isEmpty()
                        ? DecimalType.NUMBER
                        : NumberTypes.of(schema);
            case STRING -> {
                Set<Value> values = schema.values();
                yield values != null && !literal
                        ? enumeration(schema.lead(), values, hint)
                        : schema.text(NumberTypes.CONNECT_TYPE).equals("bytes") ? BytesType.BYTES : SimpleType.STRING;
            }
            case ARRAY -> list(schema, hint);
            case OBJECT -> objects.object(schema, hint);
        };
    }

    private EnumType enumeration(@Nullable Node lead, Collection<Value> values, TypeNames.Hint hint) {
        List<String> symbols = values.stream()
                .filter(value -> value.kind() == Value.Kind.STRING)
                .map(value -> value.as(String.class))
                .toList();
        return Marks.enumeration(lead, names.declare(lead, hint), symbols);
    }

    /** A tuple is a list whose elements are of any of its positions' types. */
    private Type list(Conjunction schema, TypeNames.Hint hint) {
        Conjunction element = Conjunction.ANYTHING;
        for (Node part : schema.parts()) {
            boolean oldTuple = part.isArray("items");
            List<Node> positions = part.elements(oldTuple ? "items" : "prefixItems");
            Node further = part.get(oldTuple ? "additionalItems" : "items");
            BigDecimal most = part.number("maxItems");
            if (positions.isEmpty()) {
                element = element.and(further);
            } else if (most != null && most.compareTo(BigDecimal.valueOf(positions.size())) <= 0) {
                element = element.andOneOf(positions);
            } else if (further != null) {
                positions.add(further);
                element = element.andOneOf(positions);
            }
        }
        Node lead = schema.lead();
        return new ListType(something(element, hint.ofPart("Item")), lead != null && Marks.has(lead, Marks.SET));
    }

    /** Returns the type that a derived or inferred schema names outright, if it does. */
    private @Nullable Type marked(Node schema, TypeNames.Hint hint) {
        if (Marks.has(schema, Marks.UNION)) {
            return markedUnion(schema, hint);
        } else if (Marks.has(schema, Marks.ENTRIES)) {
            Node entry = schema.require("items").require("properties");
            return new MapType(part(entry.require("key"), hint), part(entry.require("value"), hint));
        } else if (Marks.has(schema, Marks.KEY)) {
            return new MapType(
                    part(Marks.of(schema).require(Marks.KEY), hint),
                    part(schema.require("additionalProperties"), hint));
        } else if (Marks.has(schema, Marks.NAME) && schema.has("enum")) {
            return enumeration(
                    schema, schema.texts("enum").stream().map(Value::of).toList(), hint);
        }
        return Marks.scalar(schema);
    }

    private Type part(Node schema, TypeNames.Hint hint) {
        return something(Conjunction.of(schema), hint);
    }

    private Type markedUnion(Node schema, TypeNames.Hint hint) {
        List<String> labels = Marks.of(schema).texts(Marks.UNION);
        List<Node> live = Marks.live(schema.elements("anyOf"));
        int nulls = live.size() - labels.size();
        if (nulls < 0 || nulls > 1 || Set.copyOf(labels).size() < labels.size()) {
            throw Marks.of(schema).fault("the union needs one distinct name for each branch but null");
        }
        boolean tagged = Marks.has(schema, Marks.TAGGED);
        List<UnionType.Branch> branches = new ArrayList<>();
        for (String label : labels) {
            Node branch = live.get(nulls + branches.size());
            branches.add(new UnionType.Branch(
                    label, part(tagged ? branch.require("properties").require(label) : branch, hint)));
        }
        Type union = new UnionType(branches, tagged);
        return nulls == 0 ? union : NullableType.of(union);
    }

    /** Joins types, with null made the whole's and inner unions opened. */
    static Type union(List<Type> types) {
        Set<Type> branches = new LinkedHashSet<>();
        types.forEach(type -> gather(type, branches));
        boolean nullable = branches.remove(SimpleType.NULL);
        if (branches.contains(SimpleType.ANY)) {
            return SimpleType.ANY;
        } else if (branches.isEmpty()) {
            return nullable ? SimpleType.NULL : NOTHING;
        }
        Type joined = branches.size() == 1 ? branches.iterator().next() : UnionType.of(List.copyOf(branches));
        return nullable ? NullableType.of(joined) : joined;
    }

    private static void gather(Type type, Set<Type> branches) {
        if (type instanceof NullableType nullable) {
            branches.add(SimpleType.NULL);
            gather(nullable.inner(), branches);
        } else if (type instanceof UnionType union && !union.tagged()) {
            Types.parts(union).forEach(branch -> gather(branch, branches));
        } else {
            branches.add(type);
        }
    }
}
