package io.wireshift.json.internal;

import io.wireshift.SchemaException;
import io.wireshift.Value;
import io.wireshift.spi.ParsedSchema;
import io.wireshift.spi.SchemaLanguage;
import io.wireshift.spi.SchemaText;
import io.wireshift.spi.model.Constraint;
import io.wireshift.spi.model.Field;
import io.wireshift.spi.model.NamedType;
import io.wireshift.spi.model.NullableType;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.row.Faults;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A parsed JSON Schema.
 *
 * @param top the main file's schema
 * @param root the schema of a whole record
 * @param demanded the record's and the field's name, for each member that data must have
 * @param isLiteral this is what {@link #literal} returns
 */
record JsonSchema(
        @Override SchemaLanguage language,
        @Override SchemaText text,
        @Override String name,
        Node top,
        Node root,
        @Override Type declared,
        @Override Constraint constraint,
        @Override Map<String, Value> constants,
        @Override Map<String, String> notes,
        @Override List<String> flaws,
        Set<List<String>> demanded,
        Drafts drafts,
        boolean isLiteral)
        implements ParsedSchema {
    static JsonSchema parse(SchemaLanguage language, SchemaText text, @Nullable String typeName) {
        Node top = Document.linked(text).root();
        return model(language, text, top, typeName == null ? top : choose(top, typeName), null);
    }

    /** Builds the model, or given the name that it has, its literal form. */
    private static JsonSchema model(
            SchemaLanguage language, SchemaText text, Node top, Node root, @Nullable String literalOf) {
        boolean literal = literalOf != null;
        Map<String, String> notes = Marks.notes(top);
        Map<String, Value> constants = NamedBounds.constants(top.document());
        // Whether a default is a valid value shows only when all records are defined. The model is built again without
        // any that is not.
        Set<Node> unfit = new HashSet<>();
        Set<String> flaws = new LinkedHashSet<>();
        while (true) {
            Modeler modeler = new Modeler(unfit, flaws, literal);
            Modeler.Model model = modeler.model(root, constants);
            ObjectModeler objects = modeler.objects();
            if (!unfit.addAll(objects.unfitDefaults())) {
                return new JsonSchema(
                        language,
                        text,
                        literalOf == null ? name(root, model.type()) : literalOf,
                        top,
                        root,
                        model.type(),
                        model.constraint(),
                        constants,
                        notes,
                        literal ? List.of() : List.copyOf(flaws),
                        objects.demanded(),
                        objects.drafts(),
                        literal);
            }
        }
    }

    /** A derived schema's keywords are those of its source's types, and so stay types. */
    @Override
    public ParsedSchema literal() {
        // The tree of nodes grows as it is read, and threads may share this schema.
        synchronized (top) {
            return isLiteral || Marks.isDerived(top.document()) ? this : model(language, text, top, root, name);
        }
    }

    private static Node choose(Node top, String typeName) {
        Map<String, Node> definitions = new LinkedHashMap<>(top.members("definitions"));
        definitions.putAll(top.members("$defs"));
        if (TypeNames.isCalled(top, typeName)) {
            return top;
        } else if (definitions.containsKey(typeName)) {
            return definitions.get(typeName);
        }
        List<Node> titled = definitions.values().stream()
                .filter(node -> TypeNames.isCalled(node, typeName))
                .toList();
        if (titled.size() != 1) {
            throw new SchemaException(top.document().name() + ": has " + (titled.isEmpty() ? "no" : "more than one")
                    + " type " + Faults.quote(typeName) + "; name one of its definitions "
                    + definitions.keySet().stream().limit(20).map(Faults::show).toList()
                    + ", or none for the schema itself");
        }
        return titled.get(0);
    }

    private static String name(Node root, Type declared) {
        Type type = declared instanceof NullableType nullable ? nullable.inner() : declared;
        String title = root.text("title");
        if (type instanceof NamedType named) {
            return named.declaration().fullName();
        }
        return title == null
                ? type.kind().name().toLowerCase(Locale.ROOT)
                : TypeNames.fromTitle(title).fullName();
    }

    @Override
    public boolean describesMembers() {
        return true;
    }

    @Override
    public boolean demands(RecordType record, Field field) {
        return demanded.contains(List.of(record.declaration().fullName(), field.name()));
    }
}
