package io.wireshift.asn1.internal;

import static java.util.Objects.requireNonNull;

import io.wireshift.SchemaException;
import io.wireshift.Value;
import io.wireshift.asn1.internal.link.Fields;
import io.wireshift.asn1.internal.link.Linked;
import io.wireshift.asn1.internal.link.Linker;
import io.wireshift.asn1.internal.types.AsnType;
import io.wireshift.asn1.internal.types.Remarks;
import io.wireshift.asn1.internal.types.Structure;
import io.wireshift.internal.constraints.Constraints;
import io.wireshift.internal.text.Spelling;
import io.wireshift.spi.Amendment;
import io.wireshift.spi.ParsedSchema;
import io.wireshift.spi.SchemaLanguage;
import io.wireshift.spi.SchemaText;
import io.wireshift.spi.model.Constraint;
import io.wireshift.spi.model.Field;
import io.wireshift.spi.model.NamedType;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.SimpleType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.row.Faults;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Linked modules, and the type of a whole record. Tags, extension markers and PER-visible constraints are found from
 * {@link #root()} and {@link #structure}.
 */
public final class Asn1Schema implements ParsedSchema {
    private static final int MOST_LISTED = 12;

    private final SchemaLanguage language;
    private final SchemaText text;
    private final Linked linked;
    private final @Nullable AsnType root;
    private final String name;
    private final Type declared;

    Asn1Schema(SchemaLanguage language, SchemaText text, @Nullable String typeName) {
        this.language = language;
        this.text = text;
        this.linked = Linker.link(text);
        String derivedRoot = linked.remarks().at(Remarks.SCHEMA).text(Remarks.ROOT, "");
        String key = typeName != null
                ? find(typeName)
                : !derivedRoot.isEmpty()
                        ? find(derivedRoot)
                        : linked.unused().size() == 1 ? linked.unused().get(0) : null;
        this.root = key == null ? null : linked.types().get(key);
        this.declared = root == null ? SimpleType.NULL : root.model();
        this.name = key == null
                ? linked.module()
                : !derivedRoot.isEmpty() && declared instanceof NamedType named
                        ? named.declaration().fullName()
                        : key;
    }

    private String find(String typeName) {
        List<String> found = linked.types().containsKey(typeName)
                ? List.of(typeName)
                : keys(type -> type.label().equals(typeName));
        found = found.isEmpty()
                ? keys(type -> type.model() instanceof NamedType named
                        && named.declaration().fullName().equals(typeName))
                : found;
        if (found.isEmpty()) {
            throw new SchemaException(text.name() + ": there is no type " + Faults.quote(typeName)
                    + Spelling.hint(
                            typeName,
                            linked.types().values().stream().map(AsnType::label).toList()));
        } else if (found.size() > 1 && !found.get(0).equals(linked.module() + "." + typeName)) {
            throw new SchemaException(text.name() + ": several modules define " + typeName + "; name one of " + found);
        }
        return found.get(0);
    }

    private List<String> keys(Predicate<AsnType> test) {
        return linked.types().entrySet().stream()
                .filter(entry -> test.test(entry.getValue()))
                .map(Map.Entry::getKey)
                .toList();
    }

    /** Returns the type of a whole record, or throws {@link SchemaException} if none is chosen. */
    public AsnType root() {
        if (root == null) {
            throw new SchemaException(flaws());
        }
        return root;
    }

    /** Returns the SEQUENCE, SET, CHOICE or open type that a record of {@link #declared()} stands for. */
    public Structure structure(RecordType record) {
        return requireNonNull(linked.structures().get(record));
    }

    @Nullable
    Structure findStructure(RecordType record) {
        return linked.structures().get(record);
    }

    /** Without a type the constants can still be had, so the lack of one is a fault only when records are wanted. */
    @Override
    public List<String> flaws() {
        if (root != null) {
            return List.of();
        }
        List<String> candidates =
                linked.unused().isEmpty() ? List.copyOf(linked.types().keySet()) : linked.unused();
        String listed = candidates.stream()
                .limit(MOST_LISTED)
                .map(key -> key.substring(key.indexOf('.') + 1))
                .collect(Collectors.joining(", "));
        return List.of(text.name()
                + (candidates.isEmpty()
                        ? ": defines no type"
                        : ": name the type of a record with --type (or wireshift.type), such as " + listed
                                + (candidates.size() > MOST_LISTED ? ", ..." : "")));
    }

    /** Returns the comment that stores an amendment's notes. */
    String remark(Amendment amendment) {
        Map<String, Object> notes = Map.of(Remarks.NOTES, new TreeMap<>(amendment.notes()));
        RecordType record = amendment.record();
        Field field = amendment.field();
        if (record == null) {
            return Remarks.line(Remarks.SCHEMA, notes);
        }
        return Remarks.line(
                requireNonNull(linked.remarkNames().get(record)),
                field == null
                        ? notes
                        : Map.of(
                                Remarks.PARTS,
                                Map.of(
                                        structure(record)
                                                .components()
                                                .get(Constraints.indexOf(record, field.name()))
                                                .name(),
                                        notes)));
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
    public List<String> variant() {
        return Stream.concat(Stream.of(name), text.references().stream().map(SchemaText::text))
                .toList();
    }

    @Override
    public Type declared() {
        return declared;
    }

    @Override
    public Map<String, String> notes() {
        return linked.remarks().at(Remarks.SCHEMA).notes();
    }

    @Override
    public Constraint constraint() {
        return root == null ? Constraint.anything() : Fields.constraint(root);
    }

    @Override
    public Map<String, Value> constants() {
        return linked.constants();
    }
}
