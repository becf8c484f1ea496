package io.wireshift.json.internal;

import io.wireshift.Value;
import io.wireshift.internal.constraints.Constraints;
import io.wireshift.spi.model.Constraint;
import io.wireshift.spi.model.ListType;
import io.wireshift.spi.model.NullableType;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.SimpleType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.model.UnionType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Gives the set of a type's values that a schema allows. What the type already decides is left out, so a schema that
 * only describes structure costs nothing per record. What the algebra cannot say becomes a {@linkplain Bundle rule}.
 */
final class Translator {
    /** References multiply when they are written out, so a larger set is left to a rule. */
    private static final int LARGEST = 2_000;

    private static final int DEEPEST = 40;
    private static final Set<String> POSITIONS = Set.of("prefixItems", "items");
    private static final Set<String> CONTAINS = Set.of("contains", "minContains", "maxContains");

    private final Map<String, Value> constants;
    private final Drafts drafts;
    private final ObjectKeywords objects;
    private final Map<Clause.Link, Clause> clauses = new HashMap<>();
    private final Map<Key, Constraint> known = new HashMap<>();

    /** How deep in the value each translation under way started. */
    private final Map<Key, Integer> open = new HashMap<>();

    private int depth;

    private record Key(Clause.Link link, Type type) {}

    Translator(Map<String, Value> constants, Drafts drafts) {
        this.constants = constants;
        this.drafts = drafts;
        this.objects = new ObjectKeywords(this, drafts);
    }

    Clause clause(Clause.Link link) {
        return clauses.computeIfAbsent(link, key -> new Clause(key, constants));
    }

    Constraint rule(Clause clause, Predicate<String> keywords) {
        return Bundle.rule(clause, keywords, this::clause);
    }

    /** Tells whether a type has a null, which no constraint sees, that the schema does not allow. */
    boolean refusesNull(Clause.Link link, Type type) {
        return type instanceof NullableType && !set(link, SimpleType.NULL).isAnything();
    }

    /** Returns the set for a member or an element of the present value. */
    Constraint inner(Clause.Link link, Type type) {
        depth++;
        Constraint set = set(link, type);
        depth--;
        return set;
    }

    /** Returns the set of a type's values, null aside, that a schema allows. */
    Constraint set(Clause.Link link, Type type) {
        if (type instanceof NullableType nullable) {
            return set(link, nullable.inner());
        } else if (enforces(type, link.node())) {
            return Constraint.anything();
        }
        Key key = new Key(link, type);
        Constraint set = known.get(key);
        if (set != null) {
            return set;
        }
        Clause clause = clause(link);
        Integer started = open.get(key);
        if (clause.isFalse() || (started != null && started == depth)) {
            // A schema that leads to itself without going into the value adds nothing.
            return Sets.of(!clause.isFalse());
        } else if (type != SimpleType.NULL && (started != null || depth > DEEPEST)) {
            return rule(clause, keyword -> true);
        }
        open.put(key, depth);
        set = keywords(clause, type, false);
        open.remove(key);
        if (Constraints.within(set).limit(LARGEST).count() == LARGEST) {
            set = rule(clause, keyword -> true);
        }
        known.put(key, set);
        return set;
    }

    /**
     * Translates every keyword.
     *
     * @param own the type is a record that will enforce the result itself, so its rest field may be named as a member
     */
    Constraint keywords(Clause clause, Type type, boolean own) {
        List<Constraint> sets = new ArrayList<>(each(clause.list(Clause.REFERENCES), type));
        sets.addAll(each(clause.list("allOf"), type));
        if (!(type instanceof UnionType union)) {
            sets.add(plain(clause, type, true, own));
            return Sets.all(sets);
        }
        List<Clause.Link> marked = Marks.has(clause.node, Marks.UNION) ? clause.list("anyOf") : List.of();
        int nulls = marked.size() - union.branches().size();
        boolean aligned = Marks.has(clause.node, Marks.UNION) && (nulls == 0 || nulls == 1);
        if (union.tagged()) {
            sets.add(rule(clause, keyword -> !keyword.equals("allOf") && !(aligned && keyword.equals("anyOf"))));
        }
        for (int i = 0; i < union.branches().size(); i++) {
            UnionType.Branch branch = union.branches().get(i);
            Constraint set = union.tagged() || enforces(branch.type(), clause.node)
                    ? Constraint.anything()
                    : plain(clause, branch.type(), !aligned, false);
            if (aligned) {
                Clause.Link link = marked.get(nulls + i);
                link = union.tagged() ? clause(link).members("properties").getOrDefault(branch.name(), link) : link;
                set = set.and(set(link, branch.type()));
            }
            sets.add(set.isAnything() ? set : new Constraint.Branch(i, set));
        }
        return Sets.all(sets);
    }

    private boolean enforces(Type type, Node schema) {
        return type instanceof RecordType record && drafts.enforced(record).contains(schema);
    }

    private List<Constraint> each(List<Clause.Link> links, Type type) {
        return links.stream().map(link -> set(link, type)).toList();
    }

    /** Translates all but the references and {@code allOf}, for one branch. */
    private Constraint plain(Clause clause, Type type, boolean withAnyOf, boolean own) {
        JsonKind kind = type == SimpleType.ANY ? null : JsonKind.main(type);
        boolean array = kind == null || kind == JsonKind.ARRAY;
        boolean object = kind == null || kind == JsonKind.OBJECT;
        if ((array && clause.single.containsKey("unevaluatedItems"))
                || (object && clause.single.containsKey("unevaluatedProperties"))) {
            return rule(clause, keyword -> true);
        }
        List<Constraint> sets = new ArrayList<>(ScalarKeywords.sets(clause, type, kind, this));
        if (clause.values.containsKey(Clause.REFERENCES)) {
            sets.add(kind == JsonKind.NULL ? Constraint.nothing() : rule(clause, Clause.REFERENCES::equals));
        }
        if (array) {
            sets.add(array(clause, type));
        }
        if (object) {
            sets.addAll(objects.sets(clause, type, own));
        }
        if (withAnyOf && !clause.list("anyOf").isEmpty()) {
            sets.add(Sets.label("anyOf", Sets.any(each(clause.list("anyOf"), type))));
        }
        if (!clause.list("oneOf").isEmpty()) {
            sets.add(Sets.label("oneOf", Sets.exactlyOne(each(clause.list("oneOf"), type))));
        }
        Clause.Link not = clause.single.get("not");
        if (not != null) {
            sets.add(Sets.label("not", Sets.not(set(not, type))));
        }
        sets.add(conditional(clause, "then", type));
        sets.add(conditional(clause, "else", type));
        return Sets.all(sets);
    }

    private Constraint conditional(Clause clause, String keyword, Type type) {
        Clause.Link condition = clause.single.get("if");
        Clause.Link then = clause.single.get(keyword);
        if (condition == null || then == null) {
            return Constraint.anything();
        }
        Constraint met = set(condition, type);
        return Sets.label(keyword, Sets.implies(keyword.equals("then") ? met : Sets.not(met), set(then, type)));
    }

    private Constraint array(Clause clause, Type type) {
        Type element = type instanceof ListType list ? list.element() : SimpleType.ANY;
        if (type != SimpleType.ANY && !(type instanceof ListType)) {
            // A map that is written as a list of entries.
            boolean evident = Marks.has(clause.node, Marks.ENTRIES);
            return rule(clause, keyword -> CONTAINS.contains(keyword) || (!evident && POSITIONS.contains(keyword)));
        }
        Clause.Link items = clause.single.get("items");
        Constraint positions = Constraint.anything();
        if (!clause.list("prefixItems").isEmpty() || (items != null && refusesNull(items, element))) {
            positions = rule(clause, POSITIONS::contains);
        } else if (items != null) {
            positions = Sets.each(Constraint.Aspect.ELEMENTS, Sets.label("items", inner(items, element)));
        }
        return positions.and(contains(clause, clause.single.get("contains"), type, element));
    }

    private Constraint contains(Clause clause, Clause.@Nullable Link wanted, Type type, Type element) {
        if (wanted == null) {
            return Constraint.anything();
        } else if (CONTAINS.stream().anyMatch(clause.values::containsKey) || element instanceof NullableType) {
            return rule(clause, CONTAINS::contains);
        }
        Constraint none = Sets.each(Constraint.Aspect.ELEMENTS, Sets.not(inner(wanted, element)));
        return Sets.label("contains", onlyFor(Constraint.Sort.ARRAY, type, Sets.not(none)));
    }

    /** Lets the other sorts of an untyped value pass. */
    static Constraint onlyFor(Constraint.Sort sort, Type type, Constraint set) {
        return type == SimpleType.ANY ? Sets.implies(new Constraint.Is(sort), set) : set;
    }
}
