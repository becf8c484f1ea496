package io.wireshift.json.internal;

import io.wireshift.Value;
import io.wireshift.spi.model.Constraint;
import io.wireshift.spi.model.Constraint.Aspect;
import io.wireshift.spi.model.Field;
import io.wireshift.spi.model.MapType;
import io.wireshift.spi.model.NullableType;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.SimpleType;
import io.wireshift.spi.model.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Translates the keywords about an object's members, for a record, a map or an untyped value. */
final class ObjectKeywords {
    private static final String ADDITIONAL = "additionalProperties";
    private static final Set<String> UNDECLARED = Set.of("patternProperties", ADDITIONAL);

    private final Translator translator;
    private final Drafts drafts;

    ObjectKeywords(Translator translator, Drafts drafts) {
        this.translator = translator;
        this.drafts = drafts;
    }

    List<Constraint> sets(Clause clause, Type type, boolean own) {
        List<Constraint> sets = new ArrayList<>();
        clause.members("properties").forEach((name, link) -> sets.add(member(type, name, link)));
        for (Value name :
                clause.values.getOrDefault("required", Value.of(List.of())).elements()) {
            sets.add(Sets.label("required", present(type, name.as(String.class))));
        }
        clause.dependentRequired.forEach((name, others) -> others.forEach(other ->
                sets.add(Sets.label("dependentRequired", Sets.implies(present(type, name), present(type, other))))));
        clause.members("dependentSchemas")
                .forEach((name, link) -> sets.add(Sets.label(
                        "dependentSchemas",
                        Translator.onlyFor(
                                Constraint.Sort.OBJECT,
                                type,
                                Sets.implies(present(type, name), translator.set(link, type))))));
        Clause.Link names = clause.single.get("propertyNames");
        if (names != null) {
            sets.add(
                    type instanceof MapType map && map.key() != SimpleType.STRING
                            ? translator.rule(clause, "propertyNames"::equals)
                            : Sets.each(
                                    Aspect.KEYS,
                                    Sets.label("propertyNames", translator.inner(names, SimpleType.STRING))));
        }
        Clause.Link additional = clause.single.get(ADDITIONAL);
        if (!clause.members("patternProperties").isEmpty()) {
            sets.add(translator.rule(clause, UNDECLARED::contains));
        } else if (additional != null) {
            sets.add(additional(clause, additional, type, own));
        }
        return sets;
    }

    private @Nullable Field field(Type type, String name) {
        return type instanceof RecordType record ? drafts.field(record, name) : null;
    }

    private boolean isClosed(Type type) {
        return type instanceof RecordType record && drafts.rest(record) == null;
    }

    private Constraint present(Type type, String name) {
        Field field = field(type, name);
        if (field == null ? isClosed(type) : field.presence() != Field.Presence.OPTIONAL) {
            return Sets.of(field != null);
        }
        return new Constraint.Present(name);
    }

    private Constraint member(Type type, String name, Clause.Link link) {
        Field field = field(type, name);
        if (field == null && isClosed(type)) {
            return Constraint.anything();
        }
        Type of = field != null ? field.type() : type instanceof MapType map ? map.value() : SimpleType.ANY;
        Constraint set = translator.inner(link, of);
        Constraint present = present(type, name);
        if (Sets.isNothing(set) && present.isAnything() && !(of instanceof NullableType)) {
            return set;
        }
        Constraint member = set.isAnything()
                ? set
                : new Constraint.Member(name, set.equals(Constraint.nothing()) ? Sets.label("properties", set) : set);
        // No set sees a null, so a member that is there and passes the empty set is null.
        Constraint notNull = new Constraint.Member(name, Constraint.nothing()).not();
        return translator.refusesNull(link, of)
                ? member.and(new Constraint.Labelled("type", "no null in " + name, "", Sets.implies(present, notNull)))
                : member;
    }

    private Constraint additional(Clause clause, Clause.Link link, Type type, boolean own) {
        Map<String, Clause.Link> declared = clause.members("properties");
        Field rest = type instanceof RecordType record ? drafts.rest(record) : null;
        Type others = (rest == null ? type : rest.type()) instanceof MapType map ? map.value() : SimpleType.ANY;
        Constraint values = isClosed(type)
                ? Constraint.anything()
                : Sets.each(Aspect.VALUES, Sets.label(ADDITIONAL, translator.inner(link, others)));
        if (translator.refusesNull(link, others)) {
            return translator.rule(clause, UNDECLARED::contains);
        } else if (type instanceof RecordType record
                && (values.isAnything()
                        || (own && declared.keySet().stream().allMatch(name -> field(type, name) != null)))) {
            List<Constraint> sets = new ArrayList<>();
            for (Field field : drafts.fields(record)) {
                if (field.isRest()) {
                    sets.add(values.isAnything() ? values : new Constraint.Member(field.name(), values));
                } else if (!declared.containsKey(field.name())) {
                    sets.add(member(type, field.name(), link));
                }
            }
            return Sets.all(sets);
        } else if (values.isAnything() || (declared.isEmpty() && !(type instanceof RecordType))) {
            return values;
        } else if (translator.clause(link).isFalse()) {
            List<Value> names = declared.keySet().stream().map(Value::of).toList();
            return Sets.label(ADDITIONAL, new Constraint.Of(Aspect.KEYS, new Constraint.OneOf(names)));
        }
        return translator.rule(clause, UNDECLARED::contains);
    }
}
