package io.wireshift.json.internal;

import io.wireshift.BadRecordException;
import io.wireshift.Value;
import io.wireshift.Violation;
import io.wireshift.internal.constraints.Constraints;
import io.wireshift.internal.value.Values;
import io.wireshift.spi.model.Field;
import io.wireshift.spi.model.MapType;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.SimpleType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.row.Faults;
import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Makes records and maps of object schemas. A record's fields are built later, so that it may refer to itself. */
final class ObjectModeler {
    private static final String REST = "additional_properties";
    private static final String CONNECT_INDEX = "connect.index";

    private final Modeler modeler;
    private final TypeNames names;
    private final Set<Node> leftOut;
    private final Deque<Runnable> undefined = new ArrayDeque<>();
    private final List<LateDefault> defaults = new ArrayList<>();
    private final Set<List<String>> demanded = new HashSet<>();

    private final Drafts drafts = new Drafts();
    private final Set<String> flaws;
    private final boolean literal;

    ObjectModeler(Modeler modeler, TypeNames names, Set<Node> unfitDefaults, Set<String> flaws, boolean literal) {
        this.flaws = flaws;
        this.literal = literal;
        this.modeler = modeler;
        this.names = names;
        this.leftOut = unfitDefaults;
    }

    Type object(Conjunction schema, TypeNames.Hint hint) {
        Node lead = schema.lead();
        boolean isRecord = (lead != null && Marks.has(lead, Marks.NAME))
                || undeclared(schema).kinds().isEmpty()
                || schema.parts().stream()
                        .anyMatch(part -> !part.members("properties").isEmpty());
        if (!isRecord) {
            return new MapType(SimpleType.STRING, modeler.something(undeclared(schema), hint.ofPart("Value")));
        }
        RecordType record = new RecordType(
                names.declare(lead, hint),
                lead != null && Marks.has(lead, Marks.NUMBERED)
                        ? RecordType.Identity.NUMBER
                        : RecordType.Identity.NAME);
        undefined.add(() -> drafts.add(record, schema, fields(record, schema)));
        return record;
    }

    Drafts draftAll() {
        while (!undefined.isEmpty()) {
            undefined.remove().run();
        }
        return drafts;
    }

    Drafts drafts() {
        return drafts;
    }

    /** Notes the fields that can have no value, once the records are defined. */
    void judge() {
        for (RecordType record : drafts.records()) {
            Conjunction schema = drafts.schema(record);
            Node lead = schema.lead();
            if (lead != null && Flaws.leavesNothing(record, record.constraint())) {
                flaws.add(lead.describe(Flaws.NO_VALUE));
            }
            for (Field field : record.fields()) {
                if (!field.isRest() && Flaws.leavesNothing(field.type(), field.constraint())) {
                    flaws.add(declaration(schema, field.name()).describe(Flaws.NO_VALUE));
                }
            }
        }
    }

    /** Returns the first schema that an object has for a declared property. */
    static Node declaration(Conjunction object, String name) {
        return object.parts().stream()
                .map(part -> part.get("properties"))
                .filter(properties -> properties != null && properties.has(name))
                .findFirst()
                .orElseThrow()
                .require(name);
    }

    Set<List<String>> demanded() {
        return Set.copyOf(demanded);
    }

    /** Works out every default, and returns those that are no valid value of their field. */
    Set<Node> unfitDefaults() {
        Set<Node> unfit = new HashSet<>();
        for (LateDefault late : defaults) {
            String problem;
            try {
                Field field = late.owner.fields().get(Constraints.indexOf(late.owner, late.name));
                Value value = late.get();
                // A derived schema has the zero of an implicit field as its default, whatever the field's constraints.
                problem = Marks.isDerived(late.given.document())
                        ? ""
                        : Flaws.violations(late.name, late.type, field.constraint(), value).stream()
                                .map(Violation::toString)
                                .findFirst()
                                .orElse("");
            } catch (BadRecordException e) {
                problem = e.reason();
            }
            // Many tools write a null default to say that there is none.
            if (!problem.isEmpty()
                    && unfit.add(late.given)
                    && late.given.value().kind() != Value.Kind.NULL) {
                flaws.add(late.given.describe("the default is not valid: " + problem + "; mend it or remove it"));
            }
        }
        return unfit;
    }

    private List<Field> fields(RecordType record, Conjunction schema) {
        Set<String> required = new LinkedHashSet<>();
        Map<String, List<Node>> declared = new LinkedHashMap<>();
        for (Node part : schema.parts()) {
            part.members("properties")
                    .forEach((name, property) -> declared.computeIfAbsent(name, key -> new ArrayList<>())
                            .add(property));
            if (part.isArray("required")) {
                required.addAll(part.texts("required"));
            }
        }
        String owner = record.declaration().simpleName();
        List<Field> fields = new ArrayList<>();
        for (String name : inOrder(declared)) {
            Node property = declared.getOrDefault(name, List.of()).get(0);
            Type type = Marks.has(property, Marks.RETIRED)
                    ? Modeler.NOTHING
                    : modeler.ofPlace(property(schema, name), new TypeNames.Hint(owner, name));
            if (!Modeler.isNothing(type)) {
                Field.Presence presence =
                        required.contains(name) && !literal ? Field.Presence.REQUIRED : Field.Presence.OPTIONAL;
                fields.add(annotate(record, Marks.field(property, new Field(name, type, presence)), property));
            }
        }
        Type others = modeler.type(undeclared(schema), new TypeNames.Hint(owner, "Value"));
        if (literal || !Modeler.isNothing(others)) {
            fields.add(rest(schema.lead(), Modeler.isNothing(others) ? SimpleType.ANY : others, declared.keySet()));
        }
        return fields;
    }

    private static List<String> inOrder(Map<String, List<Node>> declared) {
        List<String> order = new ArrayList<>(declared.keySet());
        Map<String, BigDecimal> indexes = new LinkedHashMap<>();
        declared.forEach((name, nodes) -> indexes.put(name, nodes.get(0).number(CONNECT_INDEX)));
        if (!indexes.containsValue(null)) {
            order.sort(Comparator.comparing(indexes::get));
        }
        return order;
    }

    private Field annotate(RecordType record, Field field, Node property) {
        boolean marked = Marks.has(property, Marks.DEFAULT);
        if (field.presence() == Field.Presence.REQUIRED && !marked) {
            demanded.add(List.of(record.declaration().fullName(), field.name()));
        }
        Field described = field.withDoc(property.textOrEmpty("description"));
        Node given = property.get("default");
        if (given == null || leftOut.contains(given) || (field.presence() == Field.Presence.IMPLICIT && !marked)) {
            return described;
        }
        LateDefault late = new LateDefault(record, field, given);
        defaults.add(late);
        return described.withLateDefault(late);
    }

    private static Field rest(@Nullable Node lead, Type values, Set<String> taken) {
        Node mark = lead != null && Marks.has(lead, Marks.REST) ? Marks.of(lead).require(Marks.REST) : null;
        String name = TypeNames.distinct(
                mark == null ? REST : mark.require(Marks.NAME).asText(), "_", taken);
        Field rest = new Field(name, new MapType(SimpleType.STRING, values), Field.Presence.IMPLICIT).withRest(true);
        rest = mark == null ? rest : rest.withConstraint(Marks.constraint(mark, Marks.FIELD_SET));
        return mark != null && mark.has(Marks.NUMBER)
                ? rest.withNumber(mark.require(Marks.NUMBER).asInt())
                : rest;
    }

    /** Patterns are not matched, so a part that has any says nothing of a property that it does not declare. */
    private static Conjunction property(Conjunction object, String name) {
        Conjunction property = Conjunction.ANYTHING;
        for (Node part : object.parts()) {
            Node properties = part.get("properties");
            Node own = properties == null ? null : properties.get(name);
            property =
                    property.and(own != null || part.has("patternProperties") ? own : part.get("additionalProperties"));
        }
        return property;
    }

    /** Returns the schema of the members that no part declares. */
    private static Conjunction undeclared(Conjunction object) {
        Conjunction others = Conjunction.ANYTHING;
        for (Node part : object.parts()) {
            Node additional = part.get("additionalProperties");
            List<Node> patterned =
                    new ArrayList<>(part.members("patternProperties").values());
            if (patterned.isEmpty()) {
                others = others.and(additional);
            } else if (additional != null) {
                patterned.add(additional);
                others = others.andOneOf(patterned);
            }
        }
        return others;
    }

    /** A default, worked out once. That of a record may need those of the record's own fields. */
    private static final class LateDefault implements Supplier<Value> {
        private final RecordType owner;
        private final String name;
        private final Type type;
        private final Node given;
        private @Nullable Value value;
        private boolean started;

        LateDefault(RecordType owner, Field field, Node given) {
            this.owner = owner;
            this.name = field.name();
            this.type = field.type();
            this.given = given;
        }

        @Override
        public Value get() {
            if (value == null) {
                if (started) {
                    throw Faults.malformed("the default needs itself");
                }
                started = true;
                value = Values.reinterpret(type, type, given.value());
            }
            return value;
        }
    }
}
