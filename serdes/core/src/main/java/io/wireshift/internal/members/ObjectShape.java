package io.wireshift.internal.members;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What inference has seen of the objects at one place: their members by name, or all as one if the names are data. */
public final class ObjectShape<S extends ObjectShape.Part<S>> {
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
    private @Nullable S values;
    private @Nullable Property last;
    private long objects;

    private final Supplier<S> blank;

    /** What a format's inference has seen at one place. */
    public interface Part<S> {
        /** Takes in all that another has seen, and leaves that one as it is. */
        void merge(S other);

        /** Returns the count of shapes that this one is made of. */
        int size();

        /** Returns the kinds of value seen. */
        Set<?> kinds();
    }

    private final class Property {
        final int index;
        final S shape = blank.get();

        /** The properties that came directly before this one in some object. */
        final BitSet after = new BitSet();

        long count;
        long lastObject;

        Property(int index) {
            this.index = index;
        }
    }

    /** Starts with nothing seen. */
    public ObjectShape(Supplier<S> blank) {
        this.blank = blank;
    }

    /** Starts another object. */
    public void begin() {
        objects++;
        last = null;
    }

    /** Tells whether a member would need a shape of its own. */
    public boolean isNew(String name) {
        return values == null && !properties.containsKey(name);
    }

    public boolean hasRoomFor(String name) {
        int count = properties.size();
        return count < MOST_MEMBERS && name.length() <= LONGEST_NAME && !(count == MANY_MEMBERS && namesAreData());
    }

    /** Counts the next member of the present object, and returns its shape. */
    public S member(String name) {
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

    /** Gives up the names for good, and returns by how much the count of shapes has grown. */
    public int becomeMap() {
        if (values != null) {
            return 0;
        }
        int before = size();
        values = allValues();
        properties.clear();
        last = null;
        return size() - before;
    }

    /** Returns what all the members together have held. */
    public S allValues() {
        if (values != null) {
            return values;
        }
        S all = blank.get();
        properties.values().forEach(property -> all.merge(property.shape));
        return all;
    }

    public int size() {
        return values != null
                ? values.size()
                : properties.values().stream().mapToInt(p -> p.shape.size()).sum();
    }

    public void merge(ObjectShape<S> other) {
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

    /** Tells whether the names are data. */
    public boolean isMap() {
        return values != null || looksLikeMap();
    }

    /** Returns what a member of a record has held. */
    public S shapeOf(String name) {
        return property(name).shape;
    }

    /** Tells whether every object had a member. */
    public boolean alwaysHas(String name) {
        return property(name).count == objects;
    }

    private boolean looksLikeMap() {
        int names = properties.size();
        long members = properties.values().stream().mapToLong(p -> p.count).sum();
        boolean namesVary = members < objects * names;
        boolean alike = properties.values().stream()
                        .map(p -> p.shape.kinds())
                        .distinct()
                        .count()
                == 1;
        return (names > 1 && (namesVary || names > FEW_MEMBERS) && namesAreData())
                || (names > MANY_MEMBERS && members * SMALL_SHARE < objects * names && alike);
    }

    private boolean namesAreData() {
        return properties.keySet().stream().allMatch(name -> DATA.matcher(name).matches());
    }

    /** Sorts the names so that each follows all that it followed in a record. Ties and conflicts go to the first met. */
    public List<String> namesInOrder() {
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
