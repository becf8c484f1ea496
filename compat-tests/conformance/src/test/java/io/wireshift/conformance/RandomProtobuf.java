package io.wireshift.conformance;

import com.google.protobuf.ByteString;
import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.DynamicMessage;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Generates .proto text, and messages of it with protobuf-java's own classes. */
final class RandomProtobuf {
    private static final List<String> KEYS = List.of(
            "int32",
            "int64",
            "uint32",
            "uint64",
            "sint32",
            "sint64",
            "fixed32",
            "fixed64",
            "sfixed32",
            "sfixed64",
            "bool",
            "string");
    private static final Map<String, String> WELL_KNOWN = new TreeMap<>(Map.of(
            "Timestamp",
            "timestamp",
            "Duration",
            "duration",
            "UInt64Value",
            "wrappers",
            "StringValue",
            "wrappers",
            "Empty",
            "empty"));

    private final Dice dice;
    private final boolean proto2;
    private final int messages;
    private final Set<String> imports = new TreeSet<>();

    RandomProtobuf(Dice dice) {
        this.dice = dice;
        proto2 = dice.oneIn(3);
        messages = 1 + dice.below(4);
    }

    /** Returns a file whose main message is {@code shop.M0}. */
    String text() {
        StringBuilder body = new StringBuilder(
                "enum Dense { ZERO = 0; ONE = 1; TWO = 2; }\nenum Sparse { SPARSE_NONE = 0; SPARSE_LOW = -7; SPARSE_HIGH = 100000; }\n");
        for (int m = 0; m < messages; m++) {
            body.append("message M").append(m).append(" {\n");
            int count = m == 0 && dice.oneIn(10) ? 70 : dice.below(9);
            List<Integer> numbers = new ArrayList<>(IntStream.rangeClosed(1, 2 * count)
                    .map(n -> dice.oneIn(8) ? n * 100_003 : n)
                    .boxed()
                    .toList());
            for (int f = 0; f < count; f++) {
                int number = numbers.remove(dice.oneIn(4) ? dice.below(numbers.size()) : 0);
                body.append("  ")
                        .append(field("field_" + number + " = " + number, numbers))
                        .append('\n');
            }
            body.append("}\n");
        }
        return "syntax = \"proto" + (proto2 ? 2 : 3) + "\";\npackage shop;\n"
                + imports.stream()
                        .map(name -> "import \"google/protobuf/" + name + ".proto\";\n")
                        .collect(Collectors.joining())
                + body;
    }

    private String field(String declaration, List<Integer> numbers) {
        return switch (dice.below(8)) {
            case 0 -> "repeated " + type() + " " + declaration + ";";
            case 1 -> "repeated " + dice.pick(KEYS.subList(0, 11)) + " " + declaration + " [packed = " + proto2 + "];";
            case 2 -> "map<" + dice.pick(KEYS) + ", " + type() + "> " + declaration + ";";
            case 3 -> {
                int other = numbers.remove(0);
                yield "oneof choice_" + other + " { " + type() + " " + declaration + "; " + type() + " field_" + other
                        + " = " + other + "; }";
            }
            case 4 -> "optional " + type() + " " + declaration + ";";
            default ->
                (proto2 ? dice.oneIn(2) ? "required " + dice.pick(KEYS) : "optional " + type() : type()) + " "
                        + declaration + ";";
        };
    }

    private String type() {
        return switch (dice.below(8)) {
            case 0 -> "M" + dice.below(messages);
            case 1 -> dice.pick(List.of("Dense", "Sparse"));
            case 2 -> {
                String name = dice.pick(List.copyOf(WELL_KNOWN.keySet()));
                imports.add(WELL_KNOWN.get(name));
                yield "google.protobuf." + name;
            }
            case 3, 4 -> dice.pick(List.of("float", "double", "bytes", "string"));
            default -> dice.pick(KEYS);
        };
    }

    DynamicMessage message(Descriptor type, int depth) {
        DynamicMessage.Builder builder = DynamicMessage.newBuilder(type);
        if (type.getName().equals("Timestamp") || type.getName().equals("Duration")) {
            long seconds = dice.between(-9_000_000_000L, 9_000_000_000L);
            int sign = type.getName().equals("Duration") && seconds < 0 ? -1 : 1;
            return builder.setField(type.findFieldByNumber(1), seconds)
                    .setField(type.findFieldByNumber(2), sign * (int) dice.between(0, 999_999_999))
                    .build();
        }
        int inner = depth + (type.getFields().size() > 20 ? 3 : 1);
        for (FieldDescriptor field : type.getFields()) {
            if (field.isRepeated()) {
                Set<Object> keys = new HashSet<>();
                for (int i = dice.size(inner); i > 0; i--) {
                    Object element = value(field, inner);
                    if (!field.isMapField()
                            || keys.add(((DynamicMessage) element)
                                    .getField(field.getMessageType().findFieldByNumber(1)))) {
                        builder.addRepeatedField(field, element);
                    }
                }
            } else if (field.isRequired() || type.getOptions().getMapEntry() || (depth < 5 && !dice.oneIn(3))) {
                builder.setField(field, value(field, inner));
            }
        }
        return builder.build();
    }

    private Object value(FieldDescriptor field, int depth) {
        return switch (field.getJavaType()) {
            case INT -> dice.anyInt();
            case LONG -> dice.anyLong();
            case FLOAT -> dice.anyFloat();
            case DOUBLE -> dice.anyDouble();
            case BOOLEAN -> dice.oneIn(2);
            case STRING -> dice.text();
            case BYTE_STRING -> ByteString.copyFrom(dice.bytes(-1));
            case ENUM -> dice.pick(field.getEnumType().getValues());
            case MESSAGE -> message(field.getMessageType(), depth);
        };
    }
}
