package io.wireshift.evolution.internal;

import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Descriptors.FieldDescriptor.JavaType;
import com.google.protobuf.Descriptors.FileDescriptor;
import com.google.protobuf.Descriptors.OneofDescriptor;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** Pairs messages by name and fields by number, and follows message fields into imported files. */
final class ProtobufDiff {
    private record Pair(Descriptor reader, Descriptor writer) {}

    private final List<String> reasons = new ArrayList<>();
    private final Set<Pair> seen = new HashSet<>();
    private final Deque<Pair> pending = new ArrayDeque<>();

    private ProtobufDiff() {}

    static List<String> compare(FileDescriptor reader, FileDescriptor writer) {
        if (!reader.getPackage().equals(writer.getPackage())) {
            return List.of("the reader's package is '" + reader.getPackage() + "' and the writer's is '"
                    + writer.getPackage() + "'");
        }
        ProtobufDiff diff = new ProtobufDiff();
        diff.pairByName(reader.getMessageTypes(), writer.getMessageTypes());
        while (!diff.pending.isEmpty()) {
            Pair pair = diff.pending.remove();
            if (diff.seen.add(pair)) {
                diff.messages(pair.reader(), pair.writer());
            }
        }
        return diff.reasons;
    }

    private void pairByName(List<Descriptor> readers, List<Descriptor> writers) {
        for (Descriptor writer : writers) {
            // A map's entry is named after its field, which may be renamed or removed.
            if (!writer.getOptions().getMapEntry()) {
                readers.stream()
                        .filter(reader -> reader.getName().equals(writer.getName()))
                        .findFirst()
                        .ifPresentOrElse(
                                reader -> pending.add(new Pair(reader, writer)),
                                () -> reasons.add(writer.getFullName() + ": the reader lacks this message"));
            }
        }
    }

    private void messages(Descriptor reader, Descriptor writer) {
        pairByName(reader.getNestedTypes(), writer.getNestedTypes());
        for (FieldDescriptor field : reader.getFields()) {
            FieldDescriptor written = writer.findFieldByNumber(field.getNumber());
            if (written != null) {
                fields(field, written);
            } else if (field.isRequired()) {
                report(field, "the writer lacks this required field");
            }
        }
        for (FieldDescriptor field : writer.getFields()) {
            if (field.isRequired() && reader.findFieldByNumber(field.getNumber()) == null) {
                report(field, "the reader lacks this required field");
            }
        }
        reader.getRealOneofs().forEach(oneof -> oneof(oneof, writer));
    }

    private void fields(FieldDescriptor reader, FieldDescriptor writer) {
        if (!family(reader).equals(family(writer))) {
            report(reader, "the reader has " + typeName(reader) + " and the writer " + typeName(writer));
        } else if (reader.getJavaType() == JavaType.MESSAGE) {
            pending.add(new Pair(reader.getMessageType(), writer.getMessageType()));
        } else if (reader.getJavaType() != JavaType.STRING && reader.getJavaType() != JavaType.BYTE_STRING) {
            Optional<String> mine = writtenLabel(reader);
            Optional<String> theirs = writtenLabel(writer);
            if (mine.isPresent() && theirs.isPresent() && !mine.equals(theirs)) {
                report(reader, "the reader's number is " + mine.get() + " and the writer's " + theirs.get());
            }
        }
    }

    private void oneof(OneofDescriptor reader, Descriptor writer) {
        List<Integer> numbers =
                reader.getFields().stream().map(FieldDescriptor::getNumber).toList();
        writer.getRealOneofs().stream()
                .filter(oneof -> oneof.getName().equals(reader.getName()))
                .flatMap(oneof -> oneof.getFields().stream())
                .filter(member -> !numbers.contains(member.getNumber()))
                .forEach(member -> report(member, "the reader's oneof " + reader.getName() + " lacks this member"));
        long setTogether = numbers.stream()
                .map(writer::findFieldByNumber)
                .filter(Objects::nonNull)
                .map(field -> field.getRealContainingOneof() == null
                        ? field.getName()
                        : field.getRealContainingOneof().getName())
                .distinct()
                .count();
        if (setTogether > 1) {
            reasons.add(reader.getFullName() + ": this oneof holds fields that the writer may set together");
        }
    }

    /** A field may change its type within a family. */
    private static String family(FieldDescriptor field) {
        return switch (field.getType()) {
            case INT32, INT64, UINT32, UINT64, BOOL, ENUM -> "varint";
            case SINT32, SINT64 -> "zigzag";
            case STRING, BYTES -> "bytes";
            case FIXED32, SFIXED32 -> "fixed32";
            case FIXED64, SFIXED64 -> "fixed64";
            case FLOAT, DOUBLE, MESSAGE, GROUP -> typeName(field);
        };
    }

    private static String typeName(FieldDescriptor field) {
        if (field.isMapField()) {
            return "map";
        }
        String kind = field.getType().name().toLowerCase(Locale.ROOT);
        return field.getJavaType() == JavaType.MESSAGE
                ? kind + " " + field.getMessageType().getFullName()
                : kind;
    }

    /** Returns the label that the field has in {@code .proto} text. */
    private static Optional<String> writtenLabel(FieldDescriptor field) {
        if (field.isRepeated() || field.isRequired()) {
            return Optional.of(field.isRepeated() ? "repeated" : "required");
        }
        boolean proto2 =
                List.of("", "proto2").contains(field.getFile().toProto().getSyntax());
        boolean spelt =
                proto2 ? field.getContainingOneof() == null : field.toProto().getProto3Optional();
        return spelt ? Optional.of("optional") : Optional.empty();
    }

    private void report(FieldDescriptor field, String reason) {
        reasons.add(field.getFullName() + " (" + field.getNumber() + "): " + reason);
    }
}
