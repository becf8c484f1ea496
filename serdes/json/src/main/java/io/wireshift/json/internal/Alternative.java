package io.wireshift.json.internal;

import io.wireshift.Value;
import io.wireshift.spi.model.Declaration;
import io.wireshift.spi.model.EnumType;
import io.wireshift.spi.model.IntegerType;
import io.wireshift.spi.model.MapType;
import io.wireshift.spi.model.NamedType;
import io.wireshift.spi.model.NullableType;
import io.wireshift.spi.model.SimpleType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.model.UnionType;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One branch of the {@code anyOf} that a type is derived as. The list is flat, null and a float's NaN included, since a
 * registry compares two versions branch by branch.
 */
final class Alternative {
    static final List<String> NOT_FINITE = List.of("NaN", "Infinity", "-Infinity");

    final Type type;

    /** The name of the one member that wraps the value, in a tagged union. */
    final @Nullable String tag;

    /** This is only a second way of writing an earlier alternative. An extra string is one of {@link #NOT_FINITE}. */
    final boolean extra;

    /** The branches of the previous version whose values this one must take. */
    final List<Node> earlier = new ArrayList<>();

    private Alternative(Type type, @Nullable String tag, boolean extra) {
        this.type = type;
        this.tag = tag;
        this.extra = extra;
    }

    static List<Alternative> of(Type type) {
        List<Alternative> all = new ArrayList<>();
        Type inner = type;
        if (type instanceof NullableType nullable) {
            add(SimpleType.NULL, all);
            inner = nullable.inner();
        }
        if (inner instanceof UnionType union) {
            for (UnionType.Branch branch : union.branches()) {
                if (union.tagged()) {
                    all.add(new Alternative(branch.type(), branch.name(), false));
                } else {
                    add(branch.type(), all);
                }
            }
        } else {
            add(inner, all);
        }
        return all;
    }

    private static void add(Type type, List<Alternative> all) {
        all.add(new Alternative(type, null, false));
        if (type == SimpleType.FLOAT32 || type == SimpleType.FLOAT64) {
            all.add(new Alternative(SimpleType.STRING, null, true));
        } else if (type instanceof EnumType symbols && symbols.open()) {
            all.add(new Alternative(IntegerType.INT32, null, true));
        }
    }

    /** Gives each branch of an earlier schema to an alternative of its own, and returns those that none takes. */
    static List<Node> match(List<Alternative> alternatives, Node schema) {
        boolean hadNoValues = Marks.has(schema, Marks.UNION) && !schema.has("anyOf");
        if (hadNoValues || alternatives.stream().anyMatch(each -> each.tag == null && each.type == SimpleType.ANY)) {
            return List.of();
        }
        String keyword = schema.has("anyOf") ? "anyOf" : "oneOf";
        List<Node> left = new ArrayList<>(schema.has(keyword) ? schema.elements(keyword) : List.of(schema));
        List<Alternative> free = new ArrayList<>(alternatives);
        pair(left, free, Alternative::takes);
        // A type that is the only one of its kind here, both before and now, is the same type under a new name.
        pair(
                left,
                free,
                (each, old) -> each.isNamedLike(old)
                        && alternatives.stream().filter(a -> a.isNamedLike(old)).count() == 1);
        return left;
    }

    private static void pair(List<Node> left, List<Alternative> free, BiPredicate<Alternative, Node> test) {
        for (Node branch : List.copyOf(left)) {
            Node target =
                    branch.isArray("allOf") ? branch.elements("allOf").get(0).target() : branch.target();
            Node old = target == null ? branch : target;
            free.stream().filter(each -> test.test(each, old)).findFirst().ifPresent(taker -> {
                taker.earlier.add(old);
                free.remove(taker);
                left.remove(branch);
            });
        }
    }

    private boolean isNamedLike(Node old) {
        return tag == null
                && old.has("title")
                && type instanceof NamedType
                && old.has(type instanceof EnumType ? "enum" : "properties");
    }

    private boolean takes(Node old) {
        String kind = old.textOrEmpty("type");
        if (tag != null) {
            return !old.has("title") && old.members("properties").keySet().equals(Set.of(tag));
        } else if (type instanceof NamedType named) {
            return isNamedLike(old) && wasCalled(named.declaration(), old.textOrEmpty("title"));
        } else if (type instanceof IntegerType range) {
            return kind.equals("integer") && range.contains(NumberTypes.within(IntegerType.UNBOUNDED, old));
        } else if (extra) {
            return old.has("enum") && old.require("enum").value().equals(Value.of(NOT_FINITE));
        }
        return switch (type.kind()) {
            case UNION, NULLABLE -> old.has("anyOf");
            case DECIMAL, FLOAT32, FLOAT64 -> kind.equals("number") || kind.equals("integer");
            case LIST -> kind.equals("array") && !hasEntries(old);
            case MAP ->
                JsonKind.isObject((MapType) type) ? kind.equals("object") && !old.has("properties") : hasEntries(old);
            default -> JsonKind.of(type).stream().anyMatch(own -> own.keyword().equals(kind));
        };
    }

    private static boolean hasEntries(Node old) {
        Node items = old.get("items");
        return items != null && items.members("properties").keySet().equals(Set.of("key", "value"));
    }

    private static boolean wasCalled(Declaration declaration, String title) {
        return Stream.concat(Stream.of(declaration.fullName()), declaration.aliases().stream())
                .anyMatch(name -> lastPart(name).equals(lastPart(title)));
    }

    private static String lastPart(String name) {
        return name.substring(name.lastIndexOf('.') + 1);
    }
}
