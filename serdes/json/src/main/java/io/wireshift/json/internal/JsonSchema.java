package io.wireshift.json.internal;

import io.wireshift.SchemaException;
import io.wireshift.spi.ParsedSchema;
import io.wireshift.spi.SchemaLanguage;
import io.wireshift.spi.SchemaText;
import io.wireshift.spi.model.Field;
import io.wireshift.spi.model.NamedType;
import io.wireshift.spi.model.NullableType;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.row.Faults;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A parsed JSON Schema.
 *
 * @param root the schema of a whole record
 * @param demanded the record's and the field's name, for each member that data must have
 */
record JsonSchema(
        @Override SchemaLanguage language,
        @Override SchemaText text,
        Node root,
        @Override Type declared,
        @Override Map<String, String> notes,
        Set<List<String>> demanded)
        implements ParsedSchema {

    static JsonSchema parse(SchemaLanguage language, SchemaText text, @Nullable String typeName) {
        Node top = Document.linked(text).root();
        Map<String, String> notes = Marks.notes(top);
        Node root = typeName == null ? top : choose(top, typeName);
        // Whether a default is a value of its type shows only when all records are defined. Any that is not is a mere
        // annotation, and the model is built again without it.
        Set<Node> unfit = new HashSet<>();
        while (true) {
            Modeler modeler = new Modeler(unfit);
            Type type = modeler.model(root);
            if (!unfit.addAll(modeler.objects().unfitDefaults())) {
                return new JsonSchema(
                        language, text, root, type, notes, modeler.objects().demanded());
            }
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

    @Override
    public String name() {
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
