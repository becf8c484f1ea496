package io.wireshift.xml.internal;

import com.sun.xml.xsom.XSElementDecl;
import io.wireshift.SchemaException;
import io.wireshift.internal.text.Spelling;
import io.wireshift.spi.ParsedSchema;
import io.wireshift.spi.SchemaLanguage;
import io.wireshift.spi.SchemaText;
import io.wireshift.spi.model.Constraint;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.row.Faults;
import io.wireshift.xml.internal.wire.Document;
import io.wireshift.xml.internal.wire.Term;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** An XML Schema, and the global element that a whole record is. */
final class XsdSchema implements ParsedSchema {
    private final SchemaLanguage language;
    private final SchemaText text;
    private final Map<String, String> notes;
    private final Amendments amendments;
    private final String name;
    private final Bound<Term.Element> root;
    private final Document document;

    XsdSchema(SchemaLanguage language, SchemaText text, @Nullable String typeName) {
        Components components = new Components(text);
        this.language = language;
        this.text = text;
        this.amendments = new Amendments(text.name(), components.main().notes());
        this.notes = amendments.notes("", "", components.main().notes());
        Modeler modeler = new Modeler(components, amendments);
        List<XSElementDecl> globals = new ArrayList<>();
        components.set().iterateElementDecls().forEachRemaining(globals::add);
        globals.removeIf(XSElementDecl::isAbstract);
        globals.sort(Comparator.comparing(modeler::fullName));
        XSElementDecl element = typeName == null ? main(globals, components) : called(typeName, globals, modeler);
        this.name = modeler.fullName(element);
        this.root = modeler.element(element, "");
        components.problems().check();
        this.document = new Document(root.node(), modeler.names());
    }

    /** Takes the one global element, or else the one that no other uses. */
    private XSElementDecl main(List<XSElementDecl> globals, Components components) {
        List<XSElementDecl> candidates = globals;
        for (Predicate<XSElementDecl> test : List.<Predicate<XSElementDecl>>of(
                element -> element.getTargetNamespace().equals(components.main().namespace()),
                element -> !components.isReferredTo(element.getName()),
                element -> element.getType().isComplexType())) {
            List<XSElementDecl> passed = candidates.stream().filter(test).toList();
            candidates = passed.isEmpty() ? candidates : passed;
        }
        if (candidates.size() != 1) {
            throw new SchemaException(text.name()
                    + (globals.isEmpty()
                            ? ": declares no global element, and a record must be one"
                            : ": does not say which element a record is; name it with --type (wireshift.type), as one of "
                                    + candidates.stream()
                                            .limit(40)
                                            .map(XSElementDecl::getName)
                                            .toList()));
        }
        return candidates.get(0);
    }

    private XSElementDecl called(String wanted, List<XSElementDecl> globals, Modeler modeler) {
        for (Function<XSElementDecl, @Nullable String> naming : List.<Function<XSElementDecl, @Nullable String>>of(
                modeler::fullName,
                element -> "{" + element.getTargetNamespace() + "}" + element.getName(),
                XSElementDecl::getName,
                element -> element.getType().getName())) {
            List<XSElementDecl> found = globals.stream()
                    .filter(element -> wanted.equals(naming.apply(element)))
                    .toList();
            if (found.size() == 1) {
                return found.get(0);
            } else if (!found.isEmpty()) {
                throw new SchemaException(text.name() + ": " + Faults.quote(wanted) + " could be any of "
                        + found.stream().map(modeler::fullName).toList() + "; give the full name");
            }
        }
        throw new SchemaException(text.name() + ": there is no global element " + Faults.quote(wanted)
                + Spelling.hint(
                        wanted, globals.stream().map(XSElementDecl::getName).toList()));
    }

    Document document() {
        return document;
    }

    Amendments amendments() {
        return amendments;
    }

    @Override
    public SchemaLanguage language() {
        return language;
    }

    @Override
    public SchemaText text() {
        return text;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public Type declared() {
        return root.type();
    }

    @Override
    public Constraint constraint() {
        return root.constraint();
    }

    @Override
    public Map<String, String> notes() {
        return notes;
    }
}
