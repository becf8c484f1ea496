package io.wireshift.internal.derive;

import io.wireshift.SchemaException;
import io.wireshift.spi.ParsedSchema;
import io.wireshift.spi.model.Declaration;
import io.wireshift.spi.model.EnumType;
import io.wireshift.spi.model.Field;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.row.Faults;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The notes that derivation leaves in a schema so that the original can be restored. They are stored data: a change to
 * what they say, or to what is derived, needs a new {@link #RULES_VERSION}, with the old rules kept.
 */
public final class Notes {
    /** On the schema: the version of the rules that derived it. */
    public static final String RULES = "rules";

    /** On the schema: the start of the fingerprint of the schema that it was derived from. */
    public static final String SOURCE = "source";

    /** The rules of this release. */
    public static final String RULES_VERSION = "1";

    /** On a type or a field: its original name. */
    public static final String NAME = "name";

    /** On a type: its original namespace. */
    public static final String NAMESPACE = "namespace";

    /** On a type or a field: a list of its aliases. */
    public static final String ALIASES = "aliases";

    /** On a field: its original scalar type, or {@code set}; with {@code .item}, {@code .key}, {@code .value} or a branch's index after it, that of a part. */
    static final String TYPE = "type";

    /** On a field: its default, as JSON. On an enum: its fallback. */
    static final String DEFAULT = "default";

    /** On a record: lists of the fields that have each presence, where the schema says another. */
    static final String REQUIRED = "required";

    static final String NULLABLE = "nullable";
    public static final String OPTIONAL = "optional";
    static final String IMPLICIT = "implicit";

    /** On a record: the fields whose default is null, which is too common to be noted on each. */
    static final String DEFAULT_NULL = "default-null";

    /** On a type: its fields or symbols, paired with their numbers. */
    static final String NUMBERS = "numbers";

    /** On a record: its fields, paired with the groups of which one may be set. */
    static final String CHOICES = "choices";

    /** On a record: the field that holds an open object's undeclared members. */
    static final String REST = "rest";

    /** On a record: what it stands for. */
    public static final String WRAPS = "wraps";

    public static final String A_VALUE = "value";
    static final String AN_ENTRY = "entry";
    static final String A_UNION = "union";
    static final String A_TAGGED_UNION = "tagged-union";

    /** On an enum: what was put before each symbol. */
    static final String PREFIX = "prefix";

    /** On an enum: symbols paired with their original names, where the prefix does not explain them. */
    static final String NAMES = "names";

    /** On an enum: the symbol added for zero, which is no value of the original. */
    static final String UNSET = "unset";

    /** On an enum: numbers without a symbol are no values of the original. */
    public static final String CLOSED = "closed";

    private Notes() {}

    /** Refuses a schema that later rules derived, since this release would misread its notes or shift its numbers. */
    public static void checkRules(ParsedSchema schema) {
        String rules = schema.notes().getOrDefault(RULES, RULES_VERSION);
        if (!rules.equals(RULES_VERSION)) {
            throw new SchemaException(schema.name() + " was derived by version " + Faults.show(rules)
                    + " of the rules, and this release has only version " + RULES_VERSION + "; upgrade Wireshift");
        }
    }

    /** Tells whether a type is a record that derivation made up. */
    static boolean isWrapper(Type type) {
        return type instanceof RecordType record && record.declaration().notes().containsKey(WRAPS);
    }

    /** Tells whether a derived record stands for a union, so that exactly one of its fields is set. */
    public static boolean isUnion(Declaration record) {
        String wraps = record.notes().get(WRAPS);
        return A_UNION.equals(wraps) || A_TAGGED_UNION.equals(wraps);
    }

    /** Returns the fields of a derived record that its notes say are never left out. */
    public static Set<String> alwaysPresent(Declaration record) {
        return Stream.of(REQUIRED, IMPLICIT)
                .flatMap(key -> list(record.notes(), key).stream())
                .collect(Collectors.toSet());
    }

    static void putList(Map<String, String> notes, String key, List<String> items) {
        if (!items.isEmpty()) {
            notes.put(key, items.stream().map(Notes::escape).collect(Collectors.joining(",")));
        }
    }

    static void putPairs(Map<String, String> notes, String key, Map<String, String> pairs) {
        if (!pairs.isEmpty()) {
            notes.put(
                    key,
                    pairs.entrySet().stream()
                            .map(e -> escape(e.getKey()) + "=" + escape(e.getValue()))
                            .collect(Collectors.joining(",")));
        }
    }

    /** Returns the items of a note that is a list. */
    public static List<String> list(Map<String, String> notes, String key) {
        return items(notes, key).map(Notes::unescape).toList();
    }

    static Map<String, String> pairs(Map<String, String> notes, String key) {
        Map<String, String> pairs = new HashMap<>();
        items(notes, key)
                .map(item -> item.split("=", 2))
                .forEach(pair -> pairs.put(unescape(pair[0]), pair.length > 1 ? unescape(pair[1]) : ""));
        return pairs;
    }

    /** Returns the numbers note, by the name of the field or symbol. */
    static Map<String, Integer> numbers(Declaration declaration) {
        Map<String, Integer> numbers = new HashMap<>();
        try {
            pairs(declaration.notes(), NUMBERS).forEach((name, number) -> numbers.put(name, Integer.valueOf(number)));
        } catch (NumberFormatException e) {
            throw new SchemaException(
                    declaration.fullName() + ": its wireshift note \"numbers\" is damaged; derive the schema again", e);
        }
        return numbers;
    }

    /** Returns a declaration as it was before derivation. */
    static Declaration original(Declaration derived) {
        Map<String, String> notes = derived.notes();
        return new Declaration(
                notes.getOrDefault(NAMESPACE, derived.namespace()),
                notes.getOrDefault(NAME, derived.name()),
                notes.containsKey(ALIASES) ? list(notes, ALIASES) : derived.aliases(),
                derived.doc(),
                Map.of(),
                derived.reserved());
    }

    /** Returns a field's name as it was before derivation. */
    static String originalName(Field derived) {
        return derived.notes().getOrDefault(NAME, derived.name());
    }

    /** Returns what gives a symbol's name as it was before derivation. */
    static UnaryOperator<String> originalSymbols(EnumType derived) {
        Map<String, String> names = pairs(derived.declaration().notes(), NAMES);
        String prefix = derived.declaration().notes().getOrDefault(PREFIX, "");
        return name -> names.getOrDefault(name, name.startsWith(prefix) ? name.substring(prefix.length()) : name);
    }

    private static Stream<String> items(Map<String, String> notes, String key) {
        String text = notes.get(key);
        return text == null ? Stream.empty() : Arrays.stream(text.split(",", -1));
    }

    private static String escape(String text) {
        return text.replace("%", "%25").replace(",", "%2C").replace("=", "%3D");
    }

    private static String unescape(String text) {
        return text.replace("%3D", "=").replace("%2C", ",").replace("%25", "%");
    }
}
