package io.wireshift.java.internal;

import io.wireshift.internal.items.Item;
import io.wireshift.internal.items.Node;
import io.wireshift.internal.items.Nodes;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads the JDK's collections as lists and maps, by their documented serial forms. */
record JdkCollections(Nodes nodes) {
    private static final String PACKAGE = "java.util.";

    /** The tag by which the collections of {@code Map.of} are told from those of {@code List.of} and {@code Set.of}. */
    private static final int IMMUTABLE_MAP = 3;

    /** Returns the collection that a class holds, or null if it is not a known one. */
    @Nullable
    Node plain(int at, ClassData data) throws ClassData.Unexpected {
        return switch (data.name().startsWith(PACKAGE) ? data.name().substring(PACKAGE.length()) : "") {
            case "ArrayList",
                    "LinkedList",
                    "ArrayDeque",
                    "HashSet",
                    "PriorityQueue",
                    "concurrent.CopyOnWriteArrayList",
                    "Collections$EmptyList",
                    "Collections$EmptySet" -> nodes.list(at, data.objects());
            case "TreeSet" -> nodes.list(at, data.objects(1, 0));
            case "concurrent.ConcurrentLinkedQueue",
                    "concurrent.ConcurrentLinkedDeque",
                    "concurrent.LinkedBlockingQueue",
                    "concurrent.LinkedBlockingDeque" -> nodes.list(at, data.objects(0, 1));
            case "HashMap", "Hashtable", "TreeMap", "IdentityHashMap", "EnumMap", "Collections$EmptyMap" ->
                map(at, data.objects());
            case "concurrent.ConcurrentHashMap" -> map(at, data.objects(0, 2));
            case "concurrent.ConcurrentSkipListMap" -> map(at, data.objects(0, 1));
            case "CollSer" ->
                (integer(data, "tag") & 0xff) == IMMUTABLE_MAP
                        ? map(at, data.objects())
                        : nodes.list(at, data.objects());
            case "Vector" -> first(at, data.field("elementData"), integer(data, "elementCount"));
            case "Arrays$ArrayList" -> data.field("a");
            case "EnumSet$SerializationProxy" -> data.field("elements");
            case "concurrent.CopyOnWriteArraySet" -> data.field("al");
            case "Collections$SingletonList", "Collections$SingletonSet" ->
                nodes.list(at, List.of(data.field("element")));
            case "Collections$SingletonMap" -> map(at, List.of(data.field("k"), data.field("v")));
            case "Collections$UnmodifiableCollection",
                    "Collections$SynchronizedCollection",
                    "Collections$CheckedCollection" -> data.field("c");
            case "Collections$UnmodifiableMap", "Collections$SynchronizedMap", "Collections$CheckedMap" ->
                data.field("m");
            case "Collections$SetFromMap", "concurrent.ConcurrentSkipListSet" -> keys(at, data.field("m"));
            case "concurrent.ConcurrentHashMap$CollectionView" -> keys(at, data.field("map"));
            default -> null;
        };
    }

    private long integer(ClassData data, String field) throws ClassData.Unexpected {
        return nodes.asLong(data.field(field)).orElseThrow(ClassData.Unexpected::new);
    }

    private Node map(int at, List<Node> parts) throws ClassData.Unexpected {
        if (parts.size() % 2 != 0) {
            throw new ClassData.Unexpected();
        }
        return nodes.map(at, parts);
    }

    private Node first(int at, Node array, long count) throws ClassData.Unexpected {
        if (array.item() != Item.LIST || count < 0 || count > array.parts().size()) {
            throw new ClassData.Unexpected();
        }
        return nodes.list(at, array.parts().subList(0, (int) count));
    }

    private Node keys(int at, Node map) throws ClassData.Unexpected {
        if (map.item() == Item.UNREADABLE) {
            return map;
        } else if (map.item() != Item.MAP || map.value() != map.parts().size() / 2) {
            throw new ClassData.Unexpected();
        }
        return nodes.list(
                at,
                IntStream.range(0, map.parts().size() / 2)
                        .mapToObj(i -> map.parts().get(2 * i))
                        .toList());
    }
}
