package io.wireshift.protobuf.internal.parser;

import com.google.protobuf.CodedInputStream;
import com.google.protobuf.DescriptorProtos.Edition;
import com.google.protobuf.DescriptorProtos.FileDescriptorProto;
import com.google.protobuf.DescriptorProtos.SourceCodeInfo;
import com.google.protobuf.Descriptors.FileDescriptor;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collections;
import java.util.EnumMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One file on its way to a descriptor: the proto being built, and what the text said that a proto cannot hold. */
final class SourceFile {
    /** The parts of a declaration that a problem can point at. */
    enum Part {
        NAME,
        NUMBER,
        TYPE,
        EXTENDEE,
        DEFAULT,
        RESPONSE
    }

    /** An import. One that is for options only lends no types. */
    record Import(String path, Place place, boolean reexported, boolean optionsOnly) {}

    final String name;
    final FileDescriptorProto.Builder proto;
    final boolean fromText;
    final List<Import> imports = new ArrayList<>();

    // These are keyed by the builder of a declaration.
    final IdentityHashMap<Object, List<Option>> options = new IdentityHashMap<>();
    final IdentityHashMap<Object, SourceCodeInfo.Location.Builder> comments = new IdentityHashMap<>();
    final Set<Object> impliedEntries = Collections.newSetFromMap(new IdentityHashMap<>());
    private final Map<Part, IdentityHashMap<Object, Place>> places = new EnumMap<>(Part.class);

    private final Problems problems;
    private boolean faulty;
    private @Nullable FileDescriptor descriptor;

    private SourceFile(String name, FileDescriptorProto.Builder proto, boolean fromText, Problems problems) {
        this.name = name;
        this.proto = proto.setName(name);
        this.fromText = fromText;
        this.problems = problems;
    }

    /** Reads {@code .proto} text or a base64 descriptor. */
    static SourceFile read(String name, String text, Problems problems) {
        boolean binary = isBase64(text.strip());
        SourceFile file = new SourceFile(name, FileDescriptorProto.newBuilder(), !binary, problems);
        if (text.length() > (binary ? Limits.FILE_BYTES / 3 * 4 + 4 : Limits.FILE_BYTES)) {
            file.report(Place.NONE, Limits.TOO_LARGE);
        } else if (binary) {
            file.decode(text);
        } else {
            new Parser(file, new Tokens(file, text)).parse();
        }
        return file;
    }

    /** Wraps a file that is already compiled. */
    static SourceFile of(FileDescriptor descriptor, Problems problems) {
        SourceFile file = new SourceFile(descriptor.getName(), descriptor.toProto().toBuilder(), false, problems);
        file.descriptor = descriptor;
        return file;
    }

    /** Opens a binary descriptor, allowing for the levels that surround its deepest message. */
    static CodedInputStream input(byte[] bytes) {
        CodedInputStream in = CodedInputStream.newInstance(bytes);
        in.setRecursionLimit(Limits.NESTING + 8);
        return in;
    }

    /** Any statement has a character outside base64, so only a lone comment could be mistaken for it. */
    private static boolean isBase64(String text) {
        return !text.isEmpty()
                && !text.startsWith("//")
                && text.chars().allMatch(c -> (c < 128 && Character.isLetterOrDigit(c)) || "+/=\r\n".indexOf(c) >= 0);
    }

    private void decode(String text) {
        try {
            proto.mergeFrom(input(Base64.getMimeDecoder().decode(text))).setName(name);
        } catch (IOException | IllegalArgumentException e) {
            report(Place.NONE, "this is neither .proto text nor a base64 FileDescriptorProto; give one of the two");
            return;
        }
        Set<Integer> reexported = Set.copyOf(proto.getPublicDependencyList());
        for (int i = 0; i < proto.getDependencyCount(); i++) {
            imports.add(new Import(proto.getDependency(i), Place.NONE, reexported.contains(i), false));
        }
    }

    Edition edition() {
        return switch (proto.getSyntax()) {
            case "editions" -> proto.getEdition();
            case "proto3" -> Edition.EDITION_PROTO3;
            default -> Edition.EDITION_PROTO2;
        };
    }

    boolean isProto3() {
        return edition() == Edition.EDITION_PROTO3;
    }

    boolean isAtLeast(Edition edition) {
        return edition().getNumber() >= edition.getNumber();
    }

    boolean usesEditions() {
        return isAtLeast(Edition.EDITION_2023);
    }

    void mark(Object declaration, Part part, Place place) {
        places.computeIfAbsent(part, unused -> new IdentityHashMap<>()).put(declaration, place);
    }

    Place place(Object declaration, Part part) {
        IdentityHashMap<Object, Place> known = places.get(part);
        Place place = known == null ? null : known.get(declaration);
        if (place != null) {
            return place;
        }
        return part == Part.NAME ? Place.NONE : place(declaration, Part.NAME);
    }

    void addOption(Object declaration, Option option) {
        options.computeIfAbsent(declaration, unused -> new ArrayList<>()).add(option);
    }

    List<Option> optionsOf(Object declaration) {
        return options.getOrDefault(declaration, List.of());
    }

    void report(Place place, String problem) {
        faulty = true;
        problems.add(name, place, problem);
    }

    void report(Object declaration, Part part, String problem) {
        report(place(declaration, part), problem);
    }

    void report(Refusal refusal) {
        report(refusal.place, refusal.problem);
    }

    boolean isFaulty() {
        return faulty;
    }

    /** Returns the descriptor, or null while the file is not built. */
    @Nullable
    FileDescriptor descriptor() {
        return descriptor;
    }

    void built(FileDescriptor built) {
        descriptor = built;
    }
}
