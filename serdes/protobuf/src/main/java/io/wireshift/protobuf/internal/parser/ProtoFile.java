package io.wireshift.protobuf.internal.parser;

import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FileDescriptor;
import com.google.protobuf.Descriptors.GenericDescriptor;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A compiled file, and the Confluent message indexes of its messages. */
public final class ProtoFile {
    private final FileDescriptor descriptor;
    private final Predicate<Descriptor> stored;
    private final Map<String, String> places;

    /** The implied entries are those that only a {@code map<K, V>} field declares: the stored text omits them. */
    ProtoFile(FileDescriptor descriptor, Set<String> impliedEntries, Map<String, String> places) {
        this.places = places;
        this.descriptor = descriptor;
        this.stored = message -> !impliedEntries.contains(message.getFullName());
    }

    /** Returns the descriptor. Custom options are unknown fields of its options messages. */
    public FileDescriptor descriptor() {
        return descriptor;
    }

    /** Returns the file, line and column of a declaration that has options; of any other, its file. */
    public String placeOf(GenericDescriptor declaration) {
        return places.getOrDefault(
                declaration.getFullName(), declaration.getFile().getName());
    }

    /**
     * Returns the path to a message, counted as in the stored text.
     *
     * @throws IllegalArgumentException if the message is a map entry or belongs to another file
     */
    public int[] indexesOf(Descriptor message) {
        if (!message.getFile().equals(descriptor) || isEntry(message)) {
            throw new IllegalArgumentException(message.getFullName() + " has no index in " + descriptor.getName());
        }
        Deque<Integer> path = new ArrayDeque<>();
        for (Descriptor step = message; step != null; step = step.getContainingType()) {
            path.push(children(step.getContainingType(), stored).indexOf(step));
        }
        return path.stream().mapToInt(Integer::intValue).toArray();
    }

    /**
     * Returns the message at a path, or null if there is none. Writers disagree on whether map entries take a
     * position, so a path that fails as the stored text counts is tried with all entries counted, then with none.
     */
    public @Nullable Descriptor messageAt(int[] indexes) {
        for (Predicate<Descriptor> counted : List.<Predicate<Descriptor>>of(stored, any -> true, m -> !isEntry(m))) {
            Descriptor found = follow(indexes, counted);
            if (found != null && !isEntry(found)) {
                return found;
            }
        }
        return null;
    }

    private @Nullable Descriptor follow(int[] indexes, Predicate<Descriptor> counted) {
        Descriptor message = null;
        for (int index : indexes) {
            List<Descriptor> children = children(message, counted);
            if (index < 0 || index >= children.size()) {
                return null;
            }
            message = children.get(index);
        }
        return message;
    }

    private List<Descriptor> children(@Nullable Descriptor parent, Predicate<Descriptor> counted) {
        List<Descriptor> all = parent == null ? descriptor.getMessageTypes() : parent.getNestedTypes();
        return all.stream().filter(counted).toList();
    }

    private static boolean isEntry(Descriptor message) {
        return message.toProto().getOptions().getMapEntry();
    }
}
