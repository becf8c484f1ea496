package io.wireshift.json.internal;

import io.wireshift.spi.model.Constraint;
import io.wireshift.spi.model.EnumType;
import io.wireshift.spi.model.Field;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.model.Types;
import io.wireshift.spi.model.UnionType;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The records of a schema, before they are given their constraints. A record enforces its own schemas, unless a value
 * may be read as it though it was meant for another branch. Then the place that uses it has the whole choice instead.
 */
final class Drafts {
    private final Map<RecordType, Draft> drafts = new LinkedHashMap<>();
    private final Set<Type> doubtful = new HashSet<>();

    private record Draft(Conjunction schema, Map<String, Field> fields) {}

    void add(RecordType record, Conjunction schema, List<Field> fields) {
        Map<String, Field> byName = new LinkedHashMap<>();
        fields.forEach(field -> byName.put(field.name(), field));
        drafts.put(record, new Draft(schema, byName));
    }

    private Draft draft(RecordType record) {
        return Objects.requireNonNull(drafts.get(record));
    }

    Conjunction schema(RecordType record) {
        return draft(record).schema();
    }

    Collection<Field> fields(RecordType record) {
        return draft(record).fields().values();
    }

    @Nullable
    Field field(RecordType record, String name) {
        Field field = draft(record).fields().get(name);
        return field == null || field.isRest() ? null : field;
    }

    @Nullable
    Field rest(RecordType record) {
        return fields(record).stream().filter(Field::isRest).findFirst().orElse(null);
    }

    /** Returns the schemas that a record enforces wherever it stands. */
    Set<Node> enforced(RecordType record) {
        return doubtful.contains(record) ? Set.of() : schema(record).parts();
    }

    /** Takes note of a union that a choice among schemas gave. */
    void choose(UnionType union) {
        List<Type> branches = Types.parts(union);
        for (int i = 0; i < branches.size(); i++) {
            for (Type other : branches.subList(0, i)) {
                if (JsonKind.main(other) == JsonKind.main(branches.get(i)) && !areApart(branches.get(i), other)) {
                    doubt(List.of(other, branches.get(i)));
                }
            }
        }
    }

    /** What a dynamic reference means depends on the way to it, which a record does not know. */
    void doubtAll() {
        doubtful.addAll(drafts.keySet());
    }

    private void doubt(List<Type> types) {
        for (Deque<Type> open = new ArrayDeque<>(types); !open.isEmpty(); ) {
            Type type = open.pop();
            if (!(type instanceof RecordType record)) {
                open.addAll(Types.parts(type));
            } else if (doubtful.add(record)) {
                fields(record).forEach(field -> open.add(field.type()));
            }
        }
    }

    private boolean areApart(Type a, Type b) {
        return a instanceof RecordType first
                && b instanceof RecordType second
                && (excludes(first, second) || excludes(second, first));
    }

    private boolean excludes(RecordType record, RecordType other) {
        return fields(record).stream()
                .filter(field -> field.presence() == Field.Presence.REQUIRED)
                .anyMatch(field -> {
                    Field twin = field(other, field.name());
                    return twin == null
                            ? rest(other) == null
                            : field.type() instanceof EnumType mine
                                    && twin.type() instanceof EnumType theirs
                                    && mine.symbols().stream().allMatch(symbol -> theirs.symbol(symbol.name()) == null);
                });
    }

    /** Defines every record. What its schemas say of one member goes to that field. */
    void define(Translator translator) {
        drafts.forEach((record, draft) -> {
            Map<String, Field> fields = new LinkedHashMap<>(draft.fields());
            List<Constraint> sets = new ArrayList<>();
            for (Node part : enforced(record)) {
                Constraint set = translator.keywords(translator.clause(Clause.Link.to(part, Map.of())), record, true);
                sets.addAll(set instanceof Constraint.All all ? all.sets() : List.of(set));
            }
            for (Constraint set : sets) {
                if (set instanceof Constraint.Member member && fields.containsKey(member.name())) {
                    fields.computeIfPresent(
                            member.name(),
                            (name, field) ->
                                    field.withConstraint(field.constraint().and(member.set())));
                } else {
                    record.constrain(set);
                }
            }
            draft.schema().parts().forEach(part -> record.constrain(Marks.constraint(part, Marks.RECORD_SET)));
            record.define(List.copyOf(fields.values()));
        });
    }

    Set<RecordType> records() {
        return drafts.keySet();
    }
}
