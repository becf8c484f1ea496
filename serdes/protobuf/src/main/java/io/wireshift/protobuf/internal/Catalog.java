package io.wireshift.protobuf.internal;

import com.google.protobuf.AnyProto;
import com.google.protobuf.ApiProto;
import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Descriptors.FileDescriptor;
import com.google.protobuf.DurationProto;
import com.google.protobuf.EmptyProto;
import com.google.protobuf.FieldMaskProto;
import com.google.protobuf.StructProto;
import com.google.protobuf.TimestampProto;
import com.google.protobuf.WrappersProto;
import io.wireshift.SchemaException;
import io.wireshift.internal.derive.Notes;
import io.wireshift.spi.row.Faults;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The messages and extensions of a file and of all that it imports. It never changes once made. */
final class Catalog {
    private static final int MOST_LISTED = 20;

    private final FileDescriptor main;
    private final Map<String, Descriptor> messages = new LinkedHashMap<>();
    private final Map<Descriptor, Map<Integer, FieldDescriptor>> extensions = new HashMap<>();

    Catalog(FileDescriptor main) {
        this.main = main;
        addWithImports(List.of(main));
    }

    private void addWithImports(List<FileDescriptor> files) {
        Set<FileDescriptor> seen = new HashSet<>(files);
        Deque<FileDescriptor> waiting = new ArrayDeque<>(files);
        while (!waiting.isEmpty()) {
            FileDescriptor file = waiting.remove();
            file.getExtensions().forEach(this::addExtension);
            for (Descriptor message : messagesOf(file)) {
                messages.putIfAbsent(message.getFullName(), message);
                message.getExtensions().forEach(this::addExtension);
            }
            file.getDependencies().stream().filter(seen::add).forEach(waiting::add);
        }
    }

    /** Two files may extend a message with one number, of which protoc only warns. The nearer file then wins. */
    private void addExtension(FieldDescriptor extension) {
        extensions
                .computeIfAbsent(extension.getContainingType(), extended -> new TreeMap<>())
                .putIfAbsent(extension.getNumber(), extension);
    }

    /** Returns a file's messages, each before those nested in it, without the entries of maps. */
    static List<Descriptor> messagesOf(FileDescriptor file) {
        List<Descriptor> found = new ArrayList<>();
        collect(file.getMessageTypes(), found);
        return found;
    }

    private static void collect(List<Descriptor> level, List<Descriptor> found) {
        for (Descriptor message : level) {
            if (!message.toProto().getOptions().getMapEntry()) {
                found.add(message);
                collect(message.getNestedTypes(), found);
            }
        }
    }

    List<FieldDescriptor> fields(Descriptor message) {
        Map<Integer, FieldDescriptor> added = extensions.get(message);
        return added == null
                ? message.getFields()
                : Stream.concat(message.getFields().stream(), added.values().stream())
                        .toList();
    }

    @Nullable
    FieldDescriptor findExtension(String extended, int number) {
        return extensions.getOrDefault(messages.get(extended), Map.of()).get(number);
    }

    /** Returns the field that holds a map's values, or the field itself if it is no map. */
    static FieldDescriptor valueOf(FieldDescriptor field) {
        return field.isMapField() ? field.getMessageType().findFieldByNumber(2) : field;
    }

    static FieldDescriptor keyOf(FieldDescriptor map) {
        return map.getMessageType().findFieldByNumber(1);
    }

    /** Returns the message that a field, its elements or its map's values are, or null if they are none. */
    static @Nullable Descriptor messageIn(FieldDescriptor field) {
        FieldDescriptor value = valueOf(field);
        return value.getJavaType() == FieldDescriptor.JavaType.MESSAGE ? value.getMessageType() : null;
    }

    @Nullable
    Descriptor findMessage(String fullName) {
        Descriptor message = messages.get(fullName);
        return message != null ? message : WellKnownFiles.CATALOG.messages.get(fullName);
    }

    /** Returns the message that a user means who names none. */
    Descriptor mainMessage() {
        List<Descriptor> top = main.getMessageTypes();
        if (top.isEmpty()) {
            throw new SchemaException(
                    main.getName() + ": declares no message; name the type of a record, or another main file");
        }
        if (top.size() == 1
                || Meta.of(top.get(0).toProto().getOptions()).notes().containsKey(Notes.RULES)) {
            return top.get(0);
        }
        Set<Descriptor> used = new HashSet<>();
        for (Descriptor user : messagesOf(main)) {
            for (FieldDescriptor field : fields(user)) {
                Descriptor type = messageIn(field);
                if (type != null && !outermost(type).equals(outermost(user))) {
                    used.add(outermost(type));
                }
            }
        }
        List<Descriptor> unused =
                top.stream().filter(message -> !used.contains(message)).toList();
        if (unused.size() != 1) {
            throw new SchemaException(main.getName() + ": several messages could be the type of a record; name one of "
                    + list(unused.isEmpty() ? top : unused));
        }
        return unused.get(0);
    }

    private static Descriptor outermost(Descriptor message) {
        Descriptor parent = message.getContainingType();
        return parent == null ? message : outermost(parent);
    }

    /** Finds a message by its full name or by the end of it. The main file's messages come before its imports'. */
    Descriptor messageCalled(String name) {
        Descriptor exact = messages.get(name.startsWith(".") ? name.substring(1) : name);
        if (exact != null) {
            return exact;
        }
        Predicate<Descriptor> ending = message -> message.getFullName().endsWith("." + name);
        Predicate<Descriptor> own = message -> message.getFile().equals(main);
        for (Predicate<Descriptor> rule :
                List.of(ending.and(own).and(message -> message.getContainingType() == null), ending.and(own), ending)) {
            List<Descriptor> found = messages.values().stream().filter(rule).toList();
            if (found.size() == 1) {
                return found.get(0);
            } else if (found.size() > 1) {
                throw new SchemaException(
                        main.getName() + ": several messages are called " + name + "; name one of " + list(found));
            }
        }
        List<Descriptor> declared = messagesOf(main);
        throw new SchemaException(main.getName() + ": there is no message " + Faults.quote(name)
                + (declared.isEmpty() ? " in its imports, and it declares none" : "; name one of " + list(declared)));
    }

    private static String list(List<Descriptor> found) {
        return found.stream().limit(MOST_LISTED).map(Descriptor::getFullName).collect(Collectors.joining(", "))
                + (found.size() > MOST_LISTED ? " and " + (found.size() - MOST_LISTED) + " more" : "");
    }

    /** Loaded only when an {@code Any} names a type that the schema does not import. */
    private static final class WellKnownFiles {
        static final Catalog CATALOG = new Catalog(AnyProto.getDescriptor());

        static {
            CATALOG.addWithImports(List.of(
                    ApiProto.getDescriptor(),
                    DurationProto.getDescriptor(),
                    EmptyProto.getDescriptor(),
                    FieldMaskProto.getDescriptor(),
                    StructProto.getDescriptor(),
                    TimestampProto.getDescriptor(),
                    WrappersProto.getDescriptor()));
        }
    }
}
