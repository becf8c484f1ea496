package io.wireshift.capnp.internal;

import io.wireshift.Value;
import io.wireshift.internal.constraints.Constraints;
import io.wireshift.internal.derive.Notes;
import io.wireshift.internal.text.Problems;
import io.wireshift.internal.text.RootStruct;
import io.wireshift.spi.Amendment;
import io.wireshift.spi.ParsedSchema;
import io.wireshift.spi.SchemaLanguage;
import io.wireshift.spi.SchemaText;
import io.wireshift.spi.model.Field;
import io.wireshift.spi.model.NamedType;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.model.Types;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A Cap'n Proto schema, and the struct that a whole record is. */
final class CapnpSchema implements ParsedSchema {
    private final SchemaLanguage language;
    private final SchemaText text;
    private final Imports imports;
    private final Linker linker;
    private final List<NamedType> declarations = new ArrayList<>();
    private final Map<String, Value> constants = new LinkedHashMap<>();
    private final RecordType root;

    CapnpSchema(SchemaLanguage language, SchemaText text, @Nullable String typeName) {
        this.language = language;
        this.text = text;
        this.imports = new Imports(text);
        this.linker = new Linker(imports, new Problems());
        linker.link(imports.main(), declarations, constants);
        this.root = typeName == null ? mainStruct() : RootStruct.called(text.name(), typeName, linker.structs());
    }

    /** Returns the constants of a file that need have no main struct. */
    static Map<String, Value> constantsOf(SchemaText text) {
        Imports imports = new Imports(text);
        Map<String, Value> constants = new LinkedHashMap<>();
        new Linker(imports, new Problems()).link(imports.main(), new ArrayList<>(), constants);
        return constants;
    }

    /** Takes the first struct of a derived schema, or else the one that no other uses. */
    private RecordType mainStruct() {
        List<RecordType> structs = declarations.stream()
                .filter(RecordType.class::isInstance)
                .map(RecordType.class::cast)
                .toList();
        List<RecordType> candidates =
                notes().containsKey(Notes.RULES) ? structs.stream().limit(1).toList() : unused(structs);
        if (candidates.size() != 1) {
            throw RootStruct.undecided(text.name(), structs);
        }
        return candidates.get(0);
    }

    /** A group's use of a struct is its own struct's, and a use of a generic's instance is one of the generic. */
    private List<RecordType> unused(List<RecordType> structs) {
        Set<Node> used = new HashSet<>();
        linker.structs().forEach(struct -> addUsed(struct, node(struct), used));
        return structs.stream().filter(struct -> !used.contains(node(struct))).toList();
    }

    private void addUsed(Type type, Node user, Set<Node> used) {
        for (Type part : Types.parts(type)) {
            if (!(part instanceof RecordType record) || shape(record).isGroup()) {
                addUsed(part, user, used);
            } else if (!node(record).equals(user)) {
                used.add(node(record));
            }
        }
    }

    Shape shape(RecordType record) {
        return linker.shape(record);
    }

    Node node(NamedType type) {
        return linker.node(type);
    }

    Node file() {
        return imports.main();
    }

    SchemaText amend(List<Amendment> amendments) {
        Map<Node, Map<String, String>> notes = new HashMap<>();
        for (Amendment amendment : amendments) {
            RecordType record = amendment.record();
            Field field = amendment.field();
            Node node = record == null
                    ? file()
                    : field == null
                            ? node(record)
                            : shape(record)
                                    .slots()
                                    .get(Constraints.indexOf(record, field.name()))
                                    .node();
            if (!amendment.notes().isEmpty()) {
                notes.computeIfAbsent(node, unused -> new HashMap<>()).putAll(amendment.notes());
            }
        }
        return imports.annotate(notes);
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
        return root.declaration().fullName();
    }

    @Override
    public RecordType declared() {
        return root;
    }

    @Override
    public List<NamedType> declarations() {
        return Collections.unmodifiableList(declarations);
    }

    @Override
    public Map<String, String> notes() {
        return Annotation.engineNotes(file());
    }

    @Override
    public Map<String, Value> constants() {
        return Collections.unmodifiableMap(constants);
    }
}
