package io.wireshift.xml.internal;

import com.sun.xml.xsom.XSComplexType;
import com.sun.xml.xsom.XSComponent;
import com.sun.xml.xsom.XSDeclaration;
import com.sun.xml.xsom.XSElementDecl;
import com.sun.xml.xsom.XSSimpleType;
import com.sun.xml.xsom.XSType;
import com.sun.xml.xsom.XmlString;
import io.wireshift.Value;
import io.wireshift.internal.derive.Carriers;
import io.wireshift.internal.derive.Notes;
import io.wireshift.internal.text.Problems;
import io.wireshift.internal.value.Constant;
import io.wireshift.spi.model.Carried;
import io.wireshift.spi.model.Constraint;
import io.wireshift.spi.model.Declaration;
import io.wireshift.spi.model.Field;
import io.wireshift.spi.model.ListType;
import io.wireshift.spi.model.NullableType;
import io.wireshift.spi.model.RecordType;
import io.wireshift.xml.internal.wire.Complex;
import io.wireshift.xml.internal.wire.Content;
import io.wireshift.xml.internal.wire.Names;
import io.wireshift.xml.internal.wire.Simple;
import io.wireshift.xml.internal.wire.Term;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import javax.xml.namespace.QName;
import org.jspecify.annotations.Nullable;

/** Turns elements and their types into the model, and into the nodes that read and write them. */
final class Modeler {
    private final Components components;
    private final Amendments amendments;
    private final Problems problems;
    private final Names names = new Names();
    private final SimpleTypes simpleTypes = new SimpleTypes(this);
    private final IdentityHashMap<XSType, Bound<Content>> complexTypes = new IdentityHashMap<>();
    private final IdentityHashMap<XSType, List<XSComplexType>> subtypes = new IdentityHashMap<>();
    private final Set<String> typeNames = new HashSet<>();

    Modeler(Components components, Amendments amendments) {
        this.components = components;
        this.amendments = amendments;
        this.problems = components.problems();
        components.set().iterateTypes().forEachRemaining(this::index);
        problems.check();
    }

    private void index(XSType type) {
        Set<XSType> seen = new HashSet<>(Set.of(type));
        for (XSType base = type.getBaseType(); !isBuiltIn(base); base = base.getBaseType()) {
            if (!seen.add(base)) {
                problem(type, "the type " + type.getName() + " is derived from itself");
                return;
            } else if (type instanceof XSComplexType complex) {
                subtypes.computeIfAbsent(base, unused -> new ArrayList<>()).add(complex);
            }
        }
        typeNames.add(qualified(packageOf(type), type.getName()));
    }

    static boolean isBuiltIn(XSType type) {
        return type.isGlobal() && type.getTargetNamespace().equals(Outline.XS);
    }

    /** Tells whether the schema was derived, and so says all of its defaults itself. */
    boolean isDerived() {
        return components.main().notes().containsKey(Notes.RULES);
    }

    Names names() {
        return names;
    }

    SimpleTypes simpleTypes() {
        return simpleTypes;
    }

    Amendments amendments() {
        return amendments;
    }

    void problem(XSComponent at, String problem) {
        problems.add(components.position(at), problem);
    }

    /** Counts a step, since groups that refer to groups can ask for any amount of fields. */
    void expand(XSComponent at) {
        problems.expand(components.position(at));
    }

    Constraint labelled(XSComponent at, String expected, Constraint set) {
        return new Constraint.Labelled("", expected, components.position(at).toString(), set);
    }

    String fullName(XSElementDecl element) {
        return qualified(packageOf(element), element.getName());
    }

    private static String qualified(String space, String name) {
        return space.isEmpty() ? name : space + "." + name;
    }

    /** Returns {@code http://www.example.com/orders/v1} as {@code com.example.orders.v1}, unless a mark says another. */
    String packageOf(XSDeclaration declaration) {
        String marked = Marks.of(declaration)
                .getOrDefault(Marks.PACKAGE, components.main().notes().get(Marks.PACKAGE));
        if (marked != null) {
            return marked;
        }
        String[] parts = declaration
                .getTargetNamespace()
                .replaceFirst("^(?i)(urn:|\\w+://(www\\.)?)", "")
                .split("[/:#]", -1);
        List<String> words = new ArrayList<>(List.of(parts[0].split("\\.", -1)));
        Collections.reverse(words);
        words.addAll(List.of(parts).subList(1, parts.length));
        return words.stream()
                .filter(word -> !word.isEmpty())
                .map(word ->
                        word.toLowerCase(Locale.ROOT).replaceAll("\\W", "_").replaceFirst("^\\d", "_$0"))
                .collect(Collectors.joining("."));
    }

    /** Declares a type under its own name, or under {@code hint} if it has none. */
    Declaration declare(XSType type, String hint) {
        String space = packageOf(type);
        String name = type.isLocal()
                ? claim(space, hint)
                : type.getName().startsWith(space + ".")
                        ? type.getName().substring(space.length() + 1)
                        : type.getName();
        return declare(space, name, Documentation.of(type), Marks.of(type));
    }

    Declaration declare(String space, String name, String doc, Map<String, String> marks) {
        return new Declaration(
                space, name, List.of(), doc, amendments.notes(qualified(space, name), "", marks), List.of());
    }

    String claim(String space, String wanted) {
        String name = wanted;
        for (int n = 2; !typeNames.add(qualified(space, name)); n++) {
            name = wanted + "_" + n;
        }
        return name;
    }

    /** Returns the name for an anonymous type of a member. */
    static String hint(String owner, String member) {
        return owner.isEmpty() ? member : owner + Character.toUpperCase(member.charAt(0)) + member.substring(1);
    }

    /** Models an element and, as a union, those that may stand in its place. */
    Bound<? extends Term> substitutable(XSElementDecl head, String owner) {
        List<XSElementDecl> members = new ArrayList<>(head.isLocal() ? Set.of(head) : head.getSubstitutables());
        members.removeIf(XSElementDecl::isAbstract);
        members.sort(Comparator.comparing((XSElementDecl member) -> !member.equals(head))
                .thenComparing(this::fullName));
        if (members.equals(List.of(head)) || members.isEmpty()) {
            return element(head, owner);
        }
        return alternatives(
                members.stream().map(XSElementDecl::getName).toList(),
                members.stream()
                        .<Bound<? extends Term>>map(member -> element(member, ""))
                        .toList());
    }

    static Bound<Term> alternatives(List<String> wanted, List<Bound<? extends Term>> terms) {
        List<String> branches = distinct(wanted);
        return Bound.union(
                branches,
                terms,
                new Term.Alternatives(
                        branches, terms.stream().<Term>map(Bound::node).toList()));
    }

    private static List<String> distinct(List<String> wanted) {
        Set<String> taken = new HashSet<>();
        return wanted.stream().map(name -> Records.claim(taken, name)).toList();
    }

    /** Models one element, with the types that {@code xsi:type} may give it. */
    Bound<Term.Element> element(XSElementDecl element, String owner) {
        QName name = names.element(element.getTargetNamespace(), element.getName());
        XSType type = element.getType();
        String hint = hint(element.isGlobal() ? "" : owner, element.getName());
        List<XSComplexType> others = subtypes.getOrDefault(type, List.of()).stream()
                .filter(other -> !other.isAbstract() && !isBlocked(element, other))
                .sorted(Comparator.comparing(XSType::getName).thenComparing(XSType::getTargetNamespace))
                .toList();
        Bound<Content> content = others.isEmpty() ? content(type, hint, element) : typed(type, others);
        boolean decides = !others.isEmpty() || (isBuiltIn(type) && type.isComplexType());
        if (element.isNillable()) {
            names.useInstanceAttributes();
        }
        return new Bound<>(
                element.isNillable() ? new NullableType(content.type()) : content.type(),
                content.constraint(),
                new Term.Element(
                        name,
                        content.node(),
                        element.isNillable(),
                        decides ? null : new QName(type.getTargetNamespace(), type.isLocal() ? "" : type.getName())));
    }

    private static boolean isBlocked(XSElementDecl element, XSType subtype) {
        XSType declared = element.getType();
        for (XSType step = subtype; !step.equals(declared); step = step.getBaseType()) {
            int method = step.getDerivationMethod();
            if (element.isSubstitutionDisallowed(method)
                    || (declared instanceof XSComplexType complex && complex.isSubstitutionProhibited(method))) {
                return true;
            }
        }
        return false;
    }

    private Bound<Content> typed(XSType declared, List<XSComplexType> others) {
        boolean concrete = !(declared instanceof XSComplexType complex && complex.isAbstract());
        List<XSType> types = new ArrayList<>(concrete ? List.of(declared) : List.of());
        types.addAll(others);
        names.useInstanceAttributes();
        List<String> branches = distinct(types.stream().map(XSType::getName).toList());
        List<Bound<Content>> contents =
                types.stream().map(type -> content(type, "", null)).toList();
        return Bound.union(
                branches,
                contents,
                new Content.Typed(
                        types.stream()
                                .map(type -> names.element(type.getTargetNamespace(), type.getName()))
                                .toList(),
                        branches,
                        contents.stream().map(Bound::node).toList(),
                        concrete ? 0 : -1));
    }

    private Bound<Content> content(XSType type, String hint, @Nullable XSElementDecl element) {
        XSSimpleType text = textAlone(type);
        if (text != null) {
            Bound<Simple> simple = defaulted(simpleTypes.of(text, hint), element);
            return simple.with(new Content.Text(simple.node()));
        }
        XSComplexType complex = type.asComplexType();
        // A default belongs to the element, so that element has a record of its own.
        boolean own = element != null
                && preset(element) != null
                && complex.getContentType().asSimpleType() != null;
        Bound<Content> known = own ? null : complexTypes.get(type);
        if (known != null) {
            return known;
        }
        Declaration declaration = own
                ? declare(packageOf(type), claim(packageOf(type), hint), Documentation.of(type), Map.of())
                : isBuiltIn(type) ? new Declaration("", claim("", "AnyType")) : declare(type, hint);
        Complex node = new Complex();
        RecordType record = new RecordType(declaration, RecordType.Identity.NAME);
        Bound<Content> bound = new Bound<>(record, node);
        if (!own) {
            complexTypes.put(type, bound);
        }
        new Records(this, record).define(complex, node, own ? element : null);
        String holds = Marks.of(type).get(Marks.HOLDS);
        if (holds != null) {
            bound = container(type, holds.equals("map"), record, node);
            complexTypes.put(type, bound);
        }
        return bound;
    }

    /** Returns the simple type of an element that has no attributes and no children, or else null. */
    static @Nullable XSSimpleType textAlone(XSType type) {
        if (!(type instanceof XSComplexType complex)) {
            return type.asSimpleType();
        }
        return complex.getAttributeUses().isEmpty() && complex.getAttributeWildcard() == null
                ? complex.getContentType().asSimpleType()
                : null;
    }

    private Bound<Content> container(XSType at, boolean map, RecordType record, Complex node) {
        List<Field> fields = record.fields();
        if (fields.size() != 1
                || !(fields.get(0).type() instanceof ListType list)
                || (map && !Carriers.isEntry(list.element()))) {
            problem(at, "the type is not the list or map that its wireshift note says; remove the note");
            return new Bound<>(record, node);
        }
        Carried wrapper = Carriers.wrapper(record, list);
        if (!map) {
            return new Bound<>(
                    list, fields.get(0).constraint(), new Content.Converted(node, wrapper.lift(), wrapper.lower()));
        }
        Carried entries = Carriers.entries(list);
        return new Bound<>(
                entries.logical(),
                new Content.Converted(
                        node,
                        wrapper.lift().then(entries.lift()),
                        entries.lower().then(wrapper.lower())));
    }

    static @Nullable XmlString preset(XSElementDecl element) {
        return element.getFixedValue() != null ? element.getFixedValue() : element.getDefaultValue();
    }

    /** Applies an element's default or fixed value, which an empty element stands for. */
    Bound<Simple> defaulted(Bound<Simple> simple, @Nullable XSElementDecl element) {
        XmlString preset = element == null ? null : preset(element);
        Value value = element == null || preset == null ? null : simpleTypes.literal(simple, preset, element);
        if (element == null || preset == null || value == null) {
            return simple;
        }
        Bound<Simple> fixed = element.getFixedValue() == null ? simple : fixed(simple, value, element);
        return preset.value.isEmpty()
                ? fixed
                : fixed.with(new Simple.Defaulted(simple.node(), Constant.of(simple.type(), value), preset.value));
    }

    Bound<Simple> fixed(Bound<Simple> simple, Value value, XSComponent at) {
        return simple.and(labelled(at, "", new Constraint.OneOf(List.of(value))));
    }
}
