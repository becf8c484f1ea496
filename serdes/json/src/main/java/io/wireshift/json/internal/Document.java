package io.wireshift.json.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wireshift.BadRecordException;
import io.wireshift.Limits;
import io.wireshift.SchemaException;
import io.wireshift.Value;
import io.wireshift.internal.text.JsonIn;
import io.wireshift.internal.text.SchemaFiles;
import io.wireshift.internal.text.ValueJson;
import io.wireshift.spi.SchemaText;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Input;
import io.wireshift.spi.row.Row;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One file of a schema: what it identifies, and where its references lead. */
final class Document {
    /** The keywords whose values are references. */
    static final List<String> REFERRING = List.of("$ref", "$dynamicRef", "$recursiveRef");

    private final String name;
    private final String text;
    private final String draft;
    private final Node root;

    /** Schemas by their URI, or by that and an anchor. */
    private final Map<String, Node> identified = new HashMap<>();

    /** For each resource, its schemas by dynamic anchor. That of {@code $recursiveAnchor} has no name. */
    private final Map<String, Map<String, Node>> dynamicAnchors = new HashMap<>();

    private final List<Node> referring = new ArrayList<>();
    private final Map<String, Document> references = new LinkedHashMap<>();
    private List<Document> family = List.of();

    Document(String name, String text) {
        this.name = name;
        this.text = text;
        Value value = parseJson(name, text);
        Value declared = value.kind() == Value.Kind.MAP ? value.get("$schema") : null;
        this.draft = declared == null ? "" : declared.toString();
        String location = Uris.resolve("schema:/", name);
        this.root = new Node(this, null, "", value, location);
        identified.put(location, root);
        identified.put(root.base(), root);
        index(root);
    }

    /** Parses a schema and all that it refers to. A file that is reached by several routes is parsed once. */
    static Document linked(SchemaText text) {
        Map<List<Object>, Document> distinct = new LinkedHashMap<>();
        Document main = link(text, new IdentityHashMap<>(), distinct);
        List<Document> family = Stream.concat(Stream.of(main), distinct.values().stream())
                .distinct()
                .toList();
        family.forEach(document -> document.family = family);
        return main;
    }

    private static Document link(
            SchemaText text, IdentityHashMap<SchemaText, Document> done, Map<List<Object>, Document> distinct) {
        Document document = done.get(text);
        if (document == null) {
            Map<String, Document> references = new LinkedHashMap<>();
            for (SchemaText reference : text.references()) {
                references.put(Uris.withoutFragment(reference.name()), link(reference, done, distinct));
            }
            document = distinct.computeIfAbsent(
                    List.of(text.text(), references), key -> new Document(text.name(), text.text()));
            document.references.putAll(references);
            done.put(text, document);
        }
        return document;
    }

    private static Value parseJson(String name, String text) {
        SchemaFiles.checkSize(name, text.length());
        try {
            byte[] bytes = text.getBytes(UTF_8);
            Row row = new Row();
            row.reset(bytes, Limits.DEFAULT);
            Input in = new Input().reset(bytes, 0, bytes.length);
            Value value = ValueJson.read(in, row, member -> {
                throw in.malformed("the object has " + Faults.quote(member) + " twice; remove one");
            });
            if (JsonIn.peek(in) != JsonIn.END) {
                throw JsonIn.unexpected(in, "nothing after the value");
            }
            return value;
        } catch (BadRecordException e) {
            throw new SchemaException(place(name, text, (int) Math.max(0, e.offset())) + ": " + e.reason(), e);
        }
    }

    private static String place(String name, String text, int offset) {
        String before = new String(text.getBytes(UTF_8), 0, offset, UTF_8);
        long line = before.chars().filter(c -> c == '\n').count() + 1;
        return name + ":" + line + ":" + (before.length() - before.lastIndexOf('\n'));
    }

    /** Returns the file, line and column of the value that some names and indexes lead to. */
    String place(List<String> path) {
        byte[] bytes = text.getBytes(UTF_8);
        Row row = new Row();
        row.reset(bytes, Limits.DEFAULT);
        Input in = new Input().reset(bytes, 0, bytes.length);
        for (String step : path) {
            boolean object = JsonIn.peek(in) == '{';
            in.skip(1);
            for (int i = 0; !step.equals(object ? row.string(JsonIn.readName(in, row)) : Integer.toString(i)); i++) {
                JsonIn.skipValue(in, row);
                JsonIn.expect(in, ',', "','");
            }
        }
        JsonIn.peek(in);
        return place(name, text, in.position());
    }

    private void index(Node schema) {
        String id = schema.id();
        if (id != null) {
            identified.putIfAbsent(schema.base(), schema);
            identified.putIfAbsent(schema.base() + "#" + Uris.fragment(id), schema);
        }
        for (String keyword : List.of("$anchor", "$dynamicAnchor")) {
            if (schema.text(keyword) != null) {
                identified.putIfAbsent(schema.base() + "#" + schema.text(keyword), schema);
            }
        }
        if (schema.text("$dynamicAnchor") != null || schema.isTrue("$recursiveAnchor")) {
            dynamicAnchors
                    .computeIfAbsent(schema.base(), base -> new HashMap<>())
                    .putIfAbsent(schema.textOrEmpty("$dynamicAnchor"), schema);
        }
        if (REFERRING.stream().anyMatch(keyword -> schema.text(keyword) != null)) {
            referring.add(schema);
        }
        schema.parts().forEach((keyword, part) -> {
            if (Node.NAMED_SCHEMAS.contains(keyword)) {
                part.parts().values().forEach(this::index);
            } else if (!Node.DATA.contains(keyword)) {
                index(part);
            }
        });
    }

    String name() {
        return name;
    }

    String text() {
        return text;
    }

    /** Returns all the files of the schema, the main one first. */
    List<Document> family() {
        return family;
    }

    Map<String, Node> dynamicAnchors(String resource) {
        return dynamicAnchors.getOrDefault(resource, Map.of());
    }

    boolean hasDynamicAnchors() {
        return !dynamicAnchors.isEmpty();
    }

    /** Tells whether the keywords of the validation vocabulary count. A meta-schema of the user's may leave it out. */
    boolean validates() {
        return vocabularies().isEmpty() || hasVocabulary("/validation");
    }

    boolean assertsFormats() {
        return !isModern() || hasVocabulary("/format-assertion");
    }

    private boolean hasVocabulary(String suffix) {
        return vocabularies().stream().anyMatch(uri -> uri.endsWith(suffix));
    }

    private Set<String> vocabularies() {
        Document meta = references.get(Uris.withoutFragment(root.textOrEmpty("$schema")));
        return meta == null ? Set.of() : meta.root.members("$vocabulary").keySet();
    }

    Node root() {
        return root;
    }

    /** Tells whether the draft is 2019-09 or later. A schema that names none is of draft 7, as in a registry. */
    boolean isModern() {
        return !draft.isEmpty() && !draft.contains("json-schema.org/draft-0");
    }

    String idKeyword() {
        return draft.contains("/draft-04/") ? "id" : "$id";
    }

    /** Returns the schemas here that have a reference. */
    List<Node> referring() {
        return referring;
    }

    boolean identifies(String uri) {
        return identified.containsKey(uri);
    }

    /** Returns the schema that a reference names, or null for one of the drafts' own meta-schemas. */
    @Nullable
    Node resolve(Node from, String reference) {
        String file = Uris.withoutFragment(reference);
        String uri = Uris.resolve(from.base(), file);
        Node resource = resource(file, uri);
        if (resource == null && uri.matches("https?://json-schema\\.org/.*")) {
            return null;
        } else if (resource == null) {
            throw from.fault("refers to " + Faults.quote(file) + ", which is not among the schema's files or"
                    + " references, and nothing is fetched; list the file, or the folder that holds it");
        }
        String fragment = Uris.fragment(reference);
        Node found = fragment.isEmpty() || fragment.startsWith("/")
                ? follow(resource, fragment)
                : resource.document().identified.get(resource.base() + "#" + fragment);
        if (found == null) {
            throw from.fault("refers to " + Faults.quote(reference) + ", but nothing is there; mend the reference");
        }
        return found;
    }

    private @Nullable Node resource(String file, String uri) {
        if (identifies(uri)) {
            return identified.get(uri);
        }
        Document direct = references.getOrDefault(uri, references.get(file));
        if (direct != null) {
            return direct.root;
        }
        for (Document other : family) {
            if (other.identifies(uri)) {
                return other.identified.get(uri);
            }
        }
        // References form a tree, so the one that closes a circle of files is not among them.
        List<Document> namesakes = family.stream()
                .filter(other -> other != this && Uris.lastSegment(other.name).equals(Uris.lastSegment(file)))
                .filter(other -> other.leadsTo(this, new ArrayList<>()))
                .toList();
        return namesakes.size() == 1 ? namesakes.get(0).root : null;
    }

    private boolean leadsTo(Document target, List<Document> seen) {
        if (seen.contains(this)) {
            return false;
        }
        seen.add(this);
        return this == target || references.values().stream().anyMatch(next -> next.leadsTo(target, seen));
    }

    private static @Nullable Node follow(Node start, String pointer) {
        Node node = start;
        String[] steps = pointer.split("/", -1);
        for (int i = 1; i < steps.length && node != null; i++) {
            node = node.get(steps[i].replace("~1", "/").replace("~0", "~"));
        }
        return node;
    }
}
