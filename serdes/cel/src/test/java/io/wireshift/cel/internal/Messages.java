package io.wireshift.cel.internal;

import com.google.protobuf.ByteString;
import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.DynamicMessage;
import com.google.protobuf.Message;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** Makes seeded messages whose values lie on and around the bounds that the tests' rules have. */
final class Messages {
    static final List<String> TEXTS = List.of(
            "",
            "a",
            "ab",
            "abc",
            "abcd",
            "abcdef",
            "é",
            "éé",
            "😀😀😀",
            "ABC",
            "b.c",
            "b.c.d",
            "a.x",
            ".a.b",
            "a b",
            "a\nb",
            ":path",
            "x@example.com",
            "a.b+c@d-e.f",
            "a@" + "b".repeat(63),
            "example.com",
            "example.com.",
            "a-1.b2",
            "1.2",
            "1.2.3.4",
            "255.0.10.0",
            "01.2.3.4",
            "::",
            "::1",
            "fe80::1%en0",
            "1:2:3:4:5:6:7:8",
            "1:2::7:8",
            "::ffff:1.2.3.4",
            "1:2:3:4:5:6:7::",
            "::2:3:4:5:6:7:8",
            "10.0.0.0/8",
            "10.0.0.1/8",
            "1.2.3.4/32",
            "0.0.0.0/0",
            "1::/16",
            "1::1/64",
            "::ffff:1.2.0.0/112",
            "::1/128",
            "a.com:80",
            "[::1]:65535",
            "[::1%x]:0",
            "1.2.3.4:65536",
            "https://u:p@a.com:80/b/c?d=e#f",
            "http://[::1%25a]/",
            "x://[v1.a]",
            "urn:a:b",
            "a://%c3%a9/%20",
            "a://%c3/",
            "//a/b",
            "../a?b",
            "#f",
            "0123abcd-0123-4567-89ab-0123456789AB",
            "0123abcd0123456789ab0123456789AB",
            "01ARZ3NDEKTSV4RRFFQ69G5FAV",
            "0123456789abcdef",
            "a".repeat(63) + ".com",
            ("a".repeat(62) + ".").repeat(4) + "a",
            ("a".repeat(62) + ".").repeat(4) + "a.");
    private static final String SIGNS = "aZ019.:/%[]@-_ #?,f\\\t";

    private final Random random;

    Messages(long seed) {
        random = new Random(seed);
    }

    Message of(Descriptor type) {
        return fill(type, 0);
    }

    /** Returns a text, as it is or with one character changed, added or dropped. */
    String text() {
        String text = TEXTS.get(random.nextInt(random.nextInt(3) == 0 ? 10 : TEXTS.size()));
        if (random.nextInt(3) > 0 || text.codePoints().anyMatch(c -> c > 127)) {
            return text;
        }
        int at = random.nextInt(text.length() + 1);
        return text.substring(0, at)
                + (random.nextBoolean() ? "" : SIGNS.charAt(random.nextInt(SIGNS.length())))
                + text.substring(Math.min(text.length(), at + random.nextInt(2)));
    }

    private Message fill(Descriptor type, int depth) {
        DynamicMessage.Builder message = DynamicMessage.newBuilder(type);
        if (type.getFullName().matches("google.protobuf.(Timestamp|Duration)")) {
            long seconds = random.nextInt(8) == 0 ? 90_000_000_000L : random.nextInt(9) - 1;
            return message.setField(type.findFieldByName("seconds"), seconds)
                    .setField(type.findFieldByName("nanos"), seconds >= 0 && random.nextInt(4) == 0 ? 1 : 0)
                    .build();
        }
        for (FieldDescriptor field : type.getFields()) {
            if (field.isRepeated()) {
                for (int count = depth > 3 ? 0 : random.nextInt(4); count > 0; count--) {
                    message.addRepeatedField(field, value(field, depth));
                }
            } else if (field.isRequired() || type.getOptions().getMapEntry() || (depth < 4 && random.nextInt(4) > 0)) {
                message.setField(field, value(field, depth));
            }
        }
        return type.getOptions().getMapEntry() ? message.build() : withoutRepeatedKeys(message);
    }

    private static Message withoutRepeatedKeys(DynamicMessage.Builder message) {
        for (FieldDescriptor field : message.getDescriptorForType().getFields()) {
            if (field.isMapField()) {
                Map<Object, Object> entries = new LinkedHashMap<>();
                ((List<?>) message.getField(field))
                        .forEach(entry -> entries.put(
                                ((Message) entry)
                                        .getField(field.getMessageType().findFieldByNumber(1)),
                                entry));
                message.setField(field, List.copyOf(entries.values()));
            }
        }
        return message.build();
    }

    private Object value(FieldDescriptor field, int depth) {
        int small = random.nextInt(10) - 2;
        boolean odd = random.nextInt(6) == 0;
        double real = odd
                ? List.of(Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, 0.1, 2.5)
                        .get(random.nextInt(5))
                : small;
        return switch (field.getJavaType()) {
            case INT -> odd ? random.nextInt() : small;
            case LONG -> odd ? random.nextLong() : small;
            case FLOAT -> (float) real;
            case DOUBLE -> real;
            case BOOLEAN -> random.nextBoolean();
            case STRING -> text();
            case BYTE_STRING -> ByteString.copyFromUtf8(text());
            case ENUM ->
                field.getEnumType().isClosed()
                        ? field.getEnumType()
                                .getValues()
                                .get(random.nextInt(
                                        field.getEnumType().getValues().size()))
                        : field.getEnumType().findValueByNumberCreatingIfUnknown(random.nextInt(4));
            case MESSAGE -> fill(field.getMessageType(), depth + 1);
        };
    }
}
