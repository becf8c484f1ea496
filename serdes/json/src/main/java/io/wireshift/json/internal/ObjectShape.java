package io.wireshift.json.internal;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What inference has seen of the objects at one place: their members by name, or all as one if the names are data. */
final class ObjectShape {
    private static final int MOST_MEMBERS = 1000;
    private static final int LONGEST_NAME = 128;

    /** Up to this many names may look like data and still be those of a record, if every object has them all. */
    private static final int FEW_MEMBERS = 24;

    /** With more names than this, objects that each have only a small share of them are maps. */
    private static final int MANY_MEMBERS = 64;

    private static final int SMALL_SHARE = 10;

    /** Numbers, dates, addresses, UUIDs, hashes and names that end in a long number. */
    private static final Pattern DATA =
            Pattern.compile("[-+]?\\d[\\d\\p{Punct} TZ]*|[^@]+@.+|[\\p{XDigit}-]{16,}|.*\\d{4}");

    private final Map<String, Property> properties = new LinkedHashMap<>();
    private @Nullable Shape values;
    private @Nullable Property last;
    private long objects;

    private static final class Property {
        final int index;
        final Shape shape = new Shape();

        /** The properties that came directly before this one in some object. */
        final BitSet after = new BitSet();

        long count;
        long lastObject;

        Property(int index) {
            this.index = index;
        }
    }

    /** Starts another object. */
    void begin() {
        objects++;
        last = null;
    }

    /** Tells whether a member would need a shape of its own. */
    boolean isNew(String name) {
        return values == null && !properties.containsKey(name);
    }

    boolean hasRoomFor(String name) {
        int count = properties.size();
        return count < MOST_MEMBERS && name.length() <= LONGEST_NAME && !(count == MANY_MEMBERS && namesAreData());
    }

    /** Counts the next member of the present object, and returns its shape. */
    Shape member(String name) {
        if (values != null) {
            return values;
        }
        Property property = property(name);
        if (property.lastObject != objects) {
            property.lastObject = objects;
            property.count++;
            if (last != null) {
                property.after.set(last.index);
            }
            last = property;
        }
        return property.shape;
    }

    private Property property(String name) {
        return properties.computeIfAbsent(name, key -> new Property(properties.size()));
    }

    /** Gives up the names for good. */
    void becomeMap() {
        values = allValues();
        properties.clear();
        last = null;
    }

    private Shape allValues() {
        if (values != null) {
            return values;
        }
        Shape all = new Shape();
        properties.values().forEach(property -> all.merge(property.shape));
        return all;
    }

    int size() {
        return values != null
                ? values.size()
                : properties.values().stream().mapToInt(p -> p.shape.size()).sum();
    }

    void merge(ObjectShape other) {
        objects += other.objects;
        long added = other.properties.keySet().stream().filter(this::isNew).count();
        if (values != null || other.values != null || properties.size() + added > MOST_MEMBERS) {
            becomeMap();
            allValues().merge(other.allValues());
            return;
        }
        List<Property> matches =
                other.properties.keySet().stream().map(this::property).toList();
        for (Property theirs : other.properties.values()) {
            Property ours = matches.get(theirs.index);
            ours.count += theirs.count;
            ours.shape.merge(theirs.shape);
            theirs.after.stream().forEach(index -> ours.after.set(matches.get(index).index));
        }
    }

    void describe(Map<String, Object> schema) {
        if (values != null || looksLikeMap()) {
            schema.put("additionalProperties", allValues().schema());
            return;
        }
        Map<String, Object> described = new LinkedHashMap<>();
        List<String> required = new ArrayList<>();
        for (String name : namesInOrder()) {
            described.put(name, property(name).shape.schema());
            if (property(name).count == objects) {
                required.add(name);
            }
        }
        schema.put("properties", described);
        if (!required.isEmpty()) {
            schema.put("required", required);
        }
        schema.put("additionalProperties", false);
    }

    private boolean looksLikeMap() {
        int names = properties.size();
        long members = properties.values().stream().mapToLong(p -> p.count).sum();
        boolean namesVary = members < objects * names;
        boolean alike =
                properties.values().stream().map(p -> p.shape.kinds).distinct().count() == 1;
        return (names > 1 && (namesVary || names > FEW_MEMBERS) && namesAreData())
                || (names > MANY_MEMBERS && members * SMALL_SHARE < objects * names && alike);
    }

    private boolean namesAreData() {
        return properties.keySet().stream().allMatch(name -> DATA.matcher(name).matches());
    }

    /** Sorts the names so that each follows all that it followed in a record. Ties and conflicts go to the first met. */
    private List<String> namesInOrder() {
        List<String> names = List.copyOf(properties.keySet());
        List<Property> all = List.copyOf(properties.values());
        BitSet left = new BitSet();
        left.set(0, names.size());
        List<String> ordered = new ArrayList<>();
        while (!left.isEmpty()) {
            int next = left.stream()
                    .filter(index -> !all.get(index).after.intersects(left))
                    .findFirst()
                    .orElse(left.nextSetBit(0));
            left.clear(next);
            ordered.add(names.get(next));
        }
        return ordered;
    }
}
