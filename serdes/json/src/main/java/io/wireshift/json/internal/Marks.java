package io.wireshift.json.internal;

import io.wireshift.SchemaException;
import io.wireshift.Value;
import io.wireshift.internal.constraints.ConstraintNotes;
import io.wireshift.internal.derive.TypeNotation;
import io.wireshift.spi.model.Constraint;
import io.wireshift.spi.model.Declaration;
import io.wireshift.spi.model.EnumType;
import io.wireshift.spi.model.Field;
import io.wireshift.spi.model.Type;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Writes and reads the {@code x-wireshift} object, which says what the model has and JSON Schema's keywords lack. It is
 * stored data: a change of meaning needs a new {@link #RULES}.
 */
final class Marks {
    static final String KEYWORD = "x-wireshift";

    static final String TYPE = "type";
    static final String NAME = "name";
    static final String NUMBER = "number";
    static final String NUMBERED = "numbered";
    static final String REST = "rest";
    static final String SET = "set";
    static final String KEY = "key";
    static final String ENTRIES = "entries";
    static final String UNION = "union";
    static final String TAGGED = "tagged";

    /** The property's default is what data that lacks it reads as. */
    static final String DEFAULT = "default";

    /** The property or branch is there only so that an earlier version's data stays valid. */
    static final String RETIRED = "retired";

    /** The branch is a second way of writing the one before it, such as a float's NaN. */
    static final String EXTRA = "extra";

    /** The part of {@code allOf} has keywords that are checked, but say nothing of the type. */
    static final String ONLY_CHECKS = "onlyChecks";

    /** Whether {@code format} is checked, here and in all that is written inside. */
    static final String FORMATS = "formats";

    /** The note of what holds of a property, or of a record, beyond what keywords can say. */
    static final String FIELD_SET = "fieldConstraints";

    static final String RECORD_SET = "recordConstraints";
    static final String NOTES = "notes";

    private static final int RULES = 1;
    private static final String VERSION = "version";

    private static final String NAMESPACE = "namespace";
    private static final String ALIASES = "aliases";
    private static final String RESERVED = "reserved";
    private static final String PRESENCE = "presence";
    private static final String CHOICE = "choice";
    private static final String WRITE_DEFAULT = "writeDefault";
    private static final String OPEN = "open";
    private static final String FALLBACK = "fallback";
    private static final String NUMBERS = "numbers";
    private static final String SYMBOL_ALIASES = "symbolAliases";
    private static final String SYMBOL_DOCS = "symbolDocs";
    private static final String RETIRED_SYMBOLS = "retiredSymbols";

    private Marks() {}

    static boolean has(Node schema, String mark) {
        Node marks = schema.get(KEYWORD);
        return marks != null && marks.has(mark);
    }

    static Node of(Node schema) {
        return schema.require(KEYWORD);
    }

    /** Adds a mark to a schema that is being written, unless it is null, false or empty. */
    static void put(Map<String, Object> schema, String mark, @Nullable Object value) {
        boolean blank = value == null
                || value.equals(false)
                || value.equals("")
                || (value instanceof Collection<?> list && list.isEmpty())
                || (value instanceof Map<?, ?> map && map.isEmpty());
        if (!blank) {
            putAlways(schema, mark, Value.of(value));
        }
    }

    static void putAlways(Map<String, Object> schema, String mark, Value value) {
        Map<Object, Object> marks = new LinkedHashMap<>();
        if (schema.remove(KEYWORD) instanceof Map<?, ?> earlier) {
            marks.putAll(earlier);
        }
        marks.put(mark, value);
        schema.put(KEYWORD, marks);
    }

    /** Returns the branches that belong to the model. */
    static List<Node> live(List<Node> branches) {
        return branches.stream()
                .filter(branch -> !has(branch, RETIRED) && !has(branch, EXTRA))
                .toList();
    }

    static boolean isDerived(Document document) {
        return has(document.root(), VERSION);
    }

    static boolean isEmptyUnion(Node schema) {
        return has(schema, UNION) && !schema.has("anyOf");
    }

    static void putConstraint(Map<String, Object> schema, String mark, Constraint set) {
        Map<String, String> notes = new TreeMap<>();
        ConstraintNotes.put(notes, mark, set);
        put(schema, mark, notes.get(mark));
    }

    static Constraint constraint(Node schema, String mark) {
        return has(schema, mark)
                ? ConstraintNotes.get(Map.of(mark, of(schema).require(mark).asText()), mark)
                : Constraint.anything();
    }

    static void putNotes(Map<String, Object> root, Map<String, String> notes) {
        put(root, VERSION, RULES);
        put(root, NOTES, new TreeMap<>(notes));
    }

    static Map<String, String> notes(Node root) {
        if (has(root, VERSION) && of(root).require(VERSION).asInt() > RULES) {
            throw of(root).fault("was derived by a later release of Wireshift; upgrade to read it");
        }
        Map<String, String> notes = new TreeMap<>();
        if (has(root, NOTES)) {
            of(root).members(NOTES).forEach((key, note) -> notes.put(key, note.asText()));
        }
        return notes;
    }

    static @Nullable Type scalar(Node schema) {
        if (!has(schema, TYPE)) {
            return null;
        }
        Node notation = of(schema).require(TYPE);
        String text = notation.asText();
        try {
            return TypeNotation.parse(text);
        } catch (SchemaException e) {
            throw notation.fault(String.valueOf(e.getMessage()));
        }
    }

    static void putDeclaration(Map<String, Object> schema, Declaration declaration) {
        putAlways(schema, NAME, Value.of(declaration.name()));
        put(schema, NAMESPACE, declaration.namespace());
        put(schema, ALIASES, declaration.aliases());
        put(
                schema,
                RESERVED,
                declaration.reserved().stream()
                        .map(range -> List.of(range.first(), range.last()))
                        .toList());
    }

    static Declaration declaration(Node schema) {
        Node marks = of(schema);
        return new Declaration(
                marks.textOrEmpty(NAMESPACE),
                marks.require(NAME).asText(),
                marks.texts(ALIASES),
                schema.textOrEmpty("description"),
                Map.of(),
                marks.elements(RESERVED).stream()
                        .map(range -> new Declaration.Range(
                                range.require("0").asInt(), range.require("1").asInt()))
                        .toList());
    }

    /** Marks a property; {@code listed} says whether the object's {@code required} has it. */
    static void putField(Map<String, Object> property, Field field, boolean listed) {
        boolean evident = field.presence() == (listed ? Field.Presence.REQUIRED : Field.Presence.OPTIONAL);
        put(property, NUMBER, field.number());
        put(property, PRESENCE, evident ? null : field.presence().name().toLowerCase(Locale.ROOT));
        put(property, CHOICE, field.choice());
        put(property, ALIASES, field.aliases());
        put(property, DEFAULT, field.hasDefault() && field.presence() != Field.Presence.OPTIONAL);
        put(property, WRITE_DEFAULT, field.writeDefault());
    }

    static Field field(Node property, Field plain) {
        Node marks = property.get(KEYWORD);
        if (marks == null) {
            return plain;
        }
        Node number = marks.get(NUMBER);
        Node writeDefault = marks.get(WRITE_DEFAULT);
        Field.Presence presence = switch (marks.textOrEmpty(PRESENCE)) {
            case "" -> plain.presence();
            case "implicit" -> Field.Presence.IMPLICIT;
            case "required" -> Field.Presence.REQUIRED;
            default -> throw marks.require(PRESENCE).expected("\"implicit\" or \"required\"");
        };
        return plain.withPresence(presence)
                .withConstraint(constraint(property, FIELD_SET))
                .withNumber(number == null ? null : number.asInt())
                .withChoice(marks.text(CHOICE))
                .withAliases(marks.texts(ALIASES))
                .withWriteDefault(writeDefault == null ? null : writeDefault.value());
    }

    static void putSymbols(Map<String, Object> schema, EnumType type, Collection<Value> retired) {
        Map<String, Object> numbers = new LinkedHashMap<>();
        Map<String, Object> aliases = new LinkedHashMap<>();
        Map<String, Object> docs = new LinkedHashMap<>();
        boolean byPosition = !type.numbered();
        for (EnumType.Symbol symbol : type.symbols()) {
            byPosition &= symbol.number() == numbers.size();
            numbers.put(symbol.name(), symbol.number());
            if (!symbol.aliases().isEmpty()) {
                aliases.put(symbol.name(), symbol.aliases());
            }
            if (!symbol.doc().isEmpty()) {
                docs.put(symbol.name(), symbol.doc());
            }
        }
        put(schema, NUMBERED, type.numbered());
        put(schema, OPEN, type.open());
        put(schema, FALLBACK, type.fallback());
        put(schema, NUMBERS, byPosition ? null : numbers);
        put(schema, SYMBOL_ALIASES, aliases);
        put(schema, SYMBOL_DOCS, docs);
        put(schema, RETIRED_SYMBOLS, retired);
    }

    /** Returns an enum of the listed names, with whatever its schema's marks add. */
    static EnumType enumeration(@Nullable Node schema, Declaration declaration, List<String> listed) {
        Node marks = schema == null ? null : schema.get(KEYWORD);
        List<EnumType.Symbol> symbols = new ArrayList<>();
        if (marks == null) {
            listed.forEach(name -> symbols.add(new EnumType.Symbol(name, symbols.size())));
            return new EnumType(declaration, symbols, false, false, null);
        }
        Set<String> skipped = new HashSet<>(marks.texts(RETIRED_SYMBOLS));
        Map<String, Node> numbers = marks.members(NUMBERS);
        Map<String, Node> aliases = marks.members(SYMBOL_ALIASES);
        Map<String, Node> docs = marks.members(SYMBOL_DOCS);
        Set<Integer> used = new HashSet<>();
        for (String name : listed) {
            if (skipped.add(name)) {
                int number = numbers.containsKey(name) ? numbers.get(name).asInt() : symbols.size();
                if (!used.add(number)) {
                    throw marks.fault("two symbols have the number " + number + "; give each its own");
                }
                symbols.add(new EnumType.Symbol(
                        name,
                        number,
                        aliases.containsKey(name)
                                ? marks.require(SYMBOL_ALIASES).texts(name)
                                : List.of(),
                        docs.containsKey(name) ? docs.get(name).asText() : ""));
            }
        }
        return new EnumType(declaration, symbols, marks.isTrue(NUMBERED), marks.isTrue(OPEN), marks.text(FALLBACK));
    }
}
