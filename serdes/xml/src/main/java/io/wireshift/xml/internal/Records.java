package io.wireshift.xml.internal;

import com.sun.xml.xsom.XSAttributeDecl;
import com.sun.xml.xsom.XSAttributeUse;
import com.sun.xml.xsom.XSComplexType;
import com.sun.xml.xsom.XSElementDecl;
import com.sun.xml.xsom.XSModelGroup;
import com.sun.xml.xsom.XSParticle;
import com.sun.xml.xsom.XSSimpleType;
import com.sun.xml.xsom.XSTerm;
import com.sun.xml.xsom.XSWildcard;
import com.sun.xml.xsom.XmlString;
import io.wireshift.Value;
import io.wireshift.internal.text.ValueJson;
import io.wireshift.internal.value.Constant;
import io.wireshift.internal.value.Values;
import io.wireshift.spi.model.Constraint;
import io.wireshift.spi.model.Field;
import io.wireshift.spi.model.MapType;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.SimpleType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.model.UnionType;
import io.wireshift.spi.row.Layout;
import io.wireshift.xml.internal.wire.Complex;
import io.wireshift.xml.internal.wire.Particle;
import io.wireshift.xml.internal.wire.Simple;
import io.wireshift.xml.internal.wire.Slot;
import io.wireshift.xml.internal.wire.Term;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Gives one record its fields, from a complex type's attributes and content model. A group that occurs at most once
 * is flattened into the record, and one that repeats is a list.
 */
final class Records {
    private static final int UNBOUNDED = Integer.MAX_VALUE;

    private final Modeler modeler;
    private final RecordType record;
    private final String owner;
    private final List<Field> fields = new ArrayList<>();
    private final Set<String> fieldNames = new HashSet<>();
    private final Set<String> groupNames = new HashSet<>();
    private final Map<String, Integer> uses = new HashMap<>();

    Records(Modeler modeler, RecordType record) {
        this.modeler = modeler;
        this.record = record;
        this.owner = record.declaration().name();
    }

    static String claim(Set<String> taken, String wanted) {
        String name = wanted;
        for (int n = 2; !taken.add(name); n++) {
            name = wanted + "_" + n;
        }
        return name;
    }

    /** Defines the record and its node. {@code element} is the one whose default the text takes, if any. */
    void define(XSComplexType type, Complex node, @Nullable XSElementDecl element) {
        List<Complex.Attribute> attributes =
                type.getAttributeUses().stream().map(this::attribute).toList();
        Complex.Body body = body(type, element);
        XSWildcard wildcard = type.getAttributeWildcard();
        Complex.OtherAttributes others = null;
        if (wildcard != null) {
            Type map = new MapType(SimpleType.STRING, SimpleType.STRING);
            int index = add(new Field("otherAttributes", map, Field.Presence.IMPLICIT), Map.of());
            others = new Complex.OtherAttributes(index, wildcard::acceptsNamespace, Modeler.isBuiltIn(type));
            modeler.names().avoidDefault();
        }
        node.define(record.define(fields), attributes, others, body);
    }

    private int add(Field field, Map<String, String> marks) {
        String name = claim(fieldNames, field.name());
        fields.add(field.withName(name)
                .withNotes(modeler.amendments().notes(record.declaration().fullName(), name, marks)));
        return fields.size() - 1;
    }

    private static Field field(String name, Bound<?> bound, boolean required) {
        return new Field(name, bound.type(), required ? Field.Presence.REQUIRED : Field.Presence.OPTIONAL)
                .withConstraint(bound.constraint());
    }

    private Slot slot(int index, @Nullable Constant fallback) {
        return Slot.of(index, fields.get(index), fallback);
    }

    private Complex.Attribute attribute(XSAttributeUse use) {
        XSAttributeDecl declared = use.getDecl();
        Bound<Simple> simple = modeler.simpleTypes().of(declared.getType(), Modeler.hint(owner, declared.getName()));
        XmlString preset = use.getFixedValue() != null ? use.getFixedValue() : use.getDefaultValue();
        Value value = preset == null ? null : modeler.simpleTypes().literal(simple, preset, use);
        if (value != null && use.getFixedValue() != null) {
            simple = modeler.fixed(simple, value, use);
        }
        Field field = field(declared.getName(), simple, use.isRequired() || value != null)
                .withDefault(value)
                .withDoc(Documentation.of(declared));
        return new Complex.Attribute(
                slot(add(field, Map.of()), value == null ? null : Constant.of(simple.type(), value)),
                modeler.names().attribute(declared.getTargetNamespace(), declared.getName()),
                simple.node(),
                use.isRequired());
    }

    private Complex.Body body(XSComplexType type, @Nullable XSElementDecl element) {
        XSSimpleType text = type.getContentType().asSimpleType();
        XSParticle particle = type.getContentType().asParticle();
        if (particle != null) {
            count(particle);
        }
        if (text != null || (type.isMixed() && uses.isEmpty())) {
            Bound<Simple> simple = text == null
                    ? new Bound<>(SimpleType.STRING, new Simple.Text(Simple.Space.PRESERVE))
                    : modeler.defaulted(modeler.simpleTypes().of(text, owner + "Value"), element);
            return new Complex.Value(add(field("value", simple, true), Map.of()), simple.node());
        } else if (type.isMixed()) {
            return new Complex.Markup(add(new Field("content", SimpleType.STRING, Field.Presence.REQUIRED), Map.of()));
        }
        return new Complex.Elements(
                particle == null ? new Particle.Sequence(List.of(), false) : particle(particle, false, null));
    }

    private void count(XSParticle particle) {
        modeler.expand(particle);
        XSModelGroup group = group(particle.getTerm());
        if (group == null) {
            uses.merge(name(particle.getTerm()), 1, Integer::sum);
        } else {
            children(group).forEach(this::count);
        }
    }

    private static @Nullable XSModelGroup group(XSTerm term) {
        return term.isModelGroupDecl() ? term.asModelGroupDecl().getModelGroup() : term.asModelGroup();
    }

    private static List<XSParticle> children(XSModelGroup group) {
        return Stream.of(group.getChildren()).filter(child -> most(child) > 0).toList();
    }

    private static String name(XSTerm term) {
        if (term.isElementDecl()) {
            return term.asElementDecl().getName();
        } else if (term.isModelGroupDecl()) {
            return term.asModelGroupDecl().getName();
        }
        return term.isWildcard() ? "any" : term.asModelGroup().getCompositor().toString();
    }

    private static int least(XSParticle particle) {
        return particle.getMinOccurs().min(BigInteger.valueOf(UNBOUNDED)).intValue();
    }

    private static int most(XSParticle particle) {
        BigInteger most = particle.getMaxOccurs();
        return most.signum() < 0
                ? UNBOUNDED
                : most.min(BigInteger.valueOf(UNBOUNDED)).intValue();
    }

    private static boolean isEmptiable(XSParticle particle) {
        XSModelGroup group = group(particle.getTerm());
        return least(particle) == 0
                || (group != null
                        && (group.getCompositor() == XSModelGroup.CHOICE
                                ? children(group).stream().anyMatch(Records::isEmptiable)
                                : children(group).stream().allMatch(Records::isEmptiable)));
    }

    /**
     * Adds a particle's fields.
     *
     * @param conditional some group around it may be left out, or is a choice
     * @param choice the name of the choice that it is directly in
     */
    private Particle particle(XSParticle particle, boolean conditional, @Nullable String choice) {
        XSTerm term = particle.getTerm();
        XSModelGroup group = group(term);
        if (least(particle) > most(particle)) {
            modeler.problem(particle, "minOccurs is greater than maxOccurs");
        }
        if (group != null && (children(group).isEmpty() || most(particle) == 0)) {
            return new Particle.Sequence(List.of(), false);
        } else if (most(particle) > 1) {
            return repeated(particle, conditional);
        } else if (group == null) {
            return single(particle, conditional, choice);
        }
        boolean optional = least(particle) == 0;
        // A derived choice is a union even if it has one branch.
        boolean chooses =
                group.getCompositor() == XSModelGroup.CHOICE && (children(group).size() > 1 || modeler.isDerived());
        String name = chooses ? claim(groupNames, "choice") : null;
        List<Particle> parts = children(group).stream()
                .map(child -> particle(child, conditional || optional || chooses, name))
                .toList();
        if (chooses) {
            return new Particle.Choice(parts, optional);
        }
        return group.getCompositor() == XSModelGroup.ALL
                ? new Particle.All(parts, optional)
                : new Particle.Sequence(parts, optional);
    }

    private Bound<? extends Term> term(XSTerm term) {
        if (term.isElementDecl()) {
            return modeler.substitutable(term.asElementDecl(), owner);
        }
        return new Bound<>(SimpleType.STRING, new Term.Wildcard(term.asWildcard()::acceptsNamespace));
    }

    private static String doc(XSParticle particle) {
        String own = Documentation.of(particle);
        return own.isEmpty() ? Documentation.of(particle.getTerm()) : own;
    }

    private Particle single(XSParticle particle, boolean conditional, @Nullable String choice) {
        Bound<? extends Term> term = term(particle.getTerm());
        Map<String, String> marks = Marks.of(particle.getTerm());
        String missing = conditional ? null : marks.get(Marks.MISSING);
        boolean optional = least(particle) == 0;
        Field field = field(name(particle.getTerm()), term, missing != null || !(conditional || optional))
                .withChoice(choice)
                .withDoc(doc(particle));
        if (missing == null) {
            Value preset = field.presence() == Field.Presence.REQUIRED ? preset(particle.getTerm(), term.type()) : null;
            return new Particle.One(slot(add(field.withDefault(preset), marks), null), term.node(), optional, false);
        }
        Value plain = ValueJson.parse(missing);
        Constant fallback = row -> Values.write(row, term.type(), plain);
        boolean omitsEmpty = term.type() instanceof MapType && missing.equals("{}");
        return new Particle.One(
                slot(add(withDefault(field, plain), marks), fallback), term.node(), optional, omitsEmpty);
    }

    private static Field withDefault(Field field, Value plain) {
        return field.withLateDefault(() -> Values.reinterpret(field.type(), field.type(), plain));
    }

    /** Returns an element's default, which also serves a record of another format that lacks the field. */
    private @Nullable Value preset(XSTerm term, Type type) {
        XSElementDecl element = term.asElementDecl();
        XmlString preset = element == null ? null : Modeler.preset(element);
        XSSimpleType text = element == null ? null : Modeler.textAlone(element.getType());
        if (preset == null || text == null || (type instanceof UnionType union && union.tagged())) {
            return null;
        }
        return modeler.simpleTypes().literal(modeler.simpleTypes().of(text, owner), preset, term);
    }

    private Particle repeated(XSParticle particle, boolean conditional) {
        XSTerm term = particle.getTerm();
        XSModelGroup group = group(term);
        int least = isEmptiable(particle) ? 0 : least(particle);
        int most = most(particle);
        List<XSTerm> options = new ArrayList<>();
        Bound<? extends Term> item;
        if (group == null) {
            item = term(term);
        } else if (addOptions(group, most == UNBOUNDED && least <= 1, options)) {
            term = options.size() == 1 ? options.get(0) : term;
            item = options.size() == 1
                    ? term(term)
                    : Modeler.alternatives(
                            options.stream().map(Records::name).toList(),
                            options.stream()
                                    .<Bound<? extends Term>>map(this::term)
                                    .toList());
        } else {
            item = round(name(term), group);
        }
        Bound<Term> list = item.listed(item.node());
        // Where the counts always hold and decide nothing about the next element, they are a constraint like any other.
        boolean stated = !conditional && !term.isWildcard() && uses.getOrDefault(name(term), 0) == 1;
        if (!conditional && (least > 0 || most < UNBOUNDED)) {
            Constraint counts = Constraint.Range.closed(least > 0 ? least : null, most < UNBOUNDED ? most : null);
            list = list.and(modeler.labelled(particle, "", new Constraint.Of(Constraint.Aspect.ITEM_COUNT, counts)));
        }
        Map<String, String> marks = Marks.of(term);
        Field field = field(name(term), list, true).withDoc(doc(particle));
        if (marks.containsKey(Marks.MISSING)) {
            field = withDefault(field, ValueJson.parse(marks.get(Marks.MISSING)));
        } else if ((conditional || least == 0) && !modeler.isDerived()) {
            field = field.withDefault(Value.of(List.of()));
        }
        int index = add(field, marks);
        return new Particle.Many(
                index, fields.get(index).name(), item.node(), stated ? 0 : least, stated ? UNBOUNDED : most);
    }

    /**
     * Tells whether repeating a group only ever picks one element after another, and adds those that it picks from.
     *
     * @param free the rounds are not counted, so where one ends means nothing
     */
    private static boolean addOptions(XSModelGroup group, boolean free, List<XSTerm> options) {
        List<XSParticle> children = children(group);
        boolean picks = group.getCompositor() == XSModelGroup.CHOICE
                || children.size() == 1
                || (free && children.stream().allMatch(Records::isEmptiable));
        for (XSParticle child : children) {
            XSModelGroup inner = group(child.getTerm());
            if (!picks || least(child) > 1 || (most(child) > 1 && !free)) {
                return false;
            } else if (inner == null) {
                options.add(child.getTerm());
            } else if (!addOptions(inner, free, options)) {
                return false;
            }
        }
        return !options.isEmpty();
    }

    private Bound<Term> round(String name, XSModelGroup group) {
        String space = record.declaration().namespace();
        RecordType type = new RecordType(
                modeler.declare(space, modeler.claim(space, Modeler.hint(owner, name)), "", Map.of()),
                RecordType.Identity.NAME);
        Records inner = new Records(modeler, type);
        boolean chooses = group.getCompositor() == XSModelGroup.CHOICE;
        List<Particle> parts = children(group).stream()
                .map(child -> inner.particle(child, chooses, chooses ? "choice" : null))
                .toList();
        type.define(inner.fields);
        return new Bound<>(
                type,
                new Term.Group(
                        Layout.of(type),
                        chooses ? new Particle.Choice(parts, false) : new Particle.Sequence(parts, false)));
    }
}
