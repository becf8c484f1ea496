package io.wireshift.protobuf.internal.parser;

import com.google.protobuf.DescriptorProtos.DescriptorProto;
import com.google.protobuf.DescriptorProtos.EnumDescriptorProto;
import com.google.protobuf.DescriptorProtos.EnumValueDescriptorProto;
import com.google.protobuf.DescriptorProtos.FeatureSet;
import com.google.protobuf.DescriptorProtos.FieldDescriptorProto;
import io.wireshift.protobuf.internal.parser.SourceFile.Part;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Checks that the members of one message or enum agree with each other. */
final class TypeChecks {
    /** Numbers that members may not use, both ends included. */
    private record Range(long first, long last, String purpose) {}

    private final Symbol type;
    private final SourceFile file;
    private final TreeMap<Long, Range> ranges = new TreeMap<>();
    private final Set<String> reservedNames = new HashSet<>();
    private final Map<Integer, String> numbers = new HashMap<>();

    private TypeChecks(Symbol type, List<String> reserved) {
        this.type = type;
        this.file = type.file;
        for (String name : reserved) {
            if (!reservedNames.add(name)) {
                type.report(Part.NAME, type.name + " reserves the name " + name + " twice; remove one of the two");
            }
        }
    }

    static void checkMessage(Symbol type) {
        DescriptorProto.Builder message = type.message();
        TypeChecks checks = new TypeChecks(type, message.getReservedNameList());
        checks.messageRanges(message);
        checks.fields(message);
        checks.jsonNames(message);
        checks.oneofs(message);
        if (type.isMapEntry()) {
            checks.mapEntry(message);
        }
    }

    static void checkEnum(Symbol type) {
        new TypeChecks(type, type.enumType().getReservedNameList()).values(type.enumType());
    }

    private void messageRanges(DescriptorProto.Builder message) {
        int most = message.getOptions().getMessageSetWireFormat() ? Integer.MAX_VALUE : Limits.FIELD_NUMBER;
        for (DescriptorProto.ReservedRange.Builder range : message.getReservedRangeBuilderList()) {
            addRange(range, new Range(range.getStart(), range.getEnd() - 1, "reserved"), 1, Integer.MAX_VALUE);
        }
        for (DescriptorProto.ExtensionRange.Builder range : message.getExtensionRangeBuilderList()) {
            addRange(range, new Range(range.getStart(), range.getEnd() - 1, "kept for extensions"), 1, most);
            if (file.isProto3()) {
                file.report(range, Part.NAME, "proto3 has no extension ranges; use google.protobuf.Any or an edition");
            }
        }
    }

    private void addRange(Object declaration, Range range, long least, long most) {
        String what = "the range " + range.first() + " to " + range.last() + " of " + type.name;
        Range other = overlapping(range.first(), range.last());
        if (range.first() < least || range.last() > most) {
            file.report(declaration, Part.NAME, what + " is out of bounds; keep it within " + least + " to " + most);
        } else if (range.first() > range.last()) {
            file.report(declaration, Part.NAME, what + " ends before it starts; swap the numbers");
        } else if (other != null) {
            file.report(
                    declaration,
                    Part.NAME,
                    what + " overlaps " + other.first() + " to " + other.last() + "; make the ranges distinct");
        } else {
            ranges.put(range.first(), range);
        }
    }

    private @Nullable Range overlapping(long first, long last) {
        Map.Entry<Long, Range> below = ranges.floorEntry(last);
        return below != null && below.getValue().last() >= first ? below.getValue() : null;
    }

    /** Checks a member against what is reserved, and returns the earlier member that has its number, if any. */
    private @Nullable String claim(Object member, String name, int number) {
        Range range = overlapping(number, number);
        if (range != null) {
            file.report(
                    member,
                    Part.NUMBER,
                    name + " uses the number " + number + ", which is " + range.purpose() + " in " + type.name
                            + "; use another number");
        }
        if (reservedNames.contains(name)) {
            file.report(member, Part.NAME, "the name " + name + " is reserved in " + type.name + "; use another name");
        }
        return numbers.putIfAbsent(number, name);
    }

    private void reportShared(Object member, String name, String other, int number, String advice) {
        file.report(
                member,
                Part.NUMBER,
                name + " and " + other + " both have the number " + number + " in " + type.name + "; " + advice);
    }

    private void fields(DescriptorProto.Builder message) {
        for (FieldDescriptorProto.Builder field : message.getFieldBuilderList()) {
            FieldChecks.checkNumber(file, field, Limits.FIELD_NUMBER);
            String other = claim(field, field.getName(), field.getNumber());
            if (other != null) {
                reportShared(field, field.getName(), other, field.getNumber(), "give each field its own");
            }
        }
    }

    /** proto2 predates the JSON mapping, so there only names that both fields chose may not clash. */
    @SuppressWarnings("deprecation")
    private void jsonNames(DescriptorProto.Builder message) {
        if (message.getOptions().getDeprecatedLegacyJsonFieldConflicts()) {
            return;
        }
        boolean strict = promisesJson();
        Map<String, String> owners = new HashMap<>();
        for (FieldDescriptorProto.Builder field : message.getFieldBuilderList()) {
            String usual = FieldParser.jsonName(field.getName());
            String name = field.hasJsonName() ? field.getJsonName() : usual;
            String other = strict || !name.equals(usual) ? owners.putIfAbsent(name, field.getName()) : null;
            if (other != null && !other.equals(field.getName())) {
                file.report(
                        field,
                        Part.NAME,
                        field.getName() + " and " + other + " both have the JSON name " + name + " in " + type.name
                                + "; rename one");
            }
        }
    }

    private boolean promisesJson() {
        for (Symbol around = type; ; around = around.parent()) {
            FeatureSet features = around.isFile()
                    ? file.proto.getOptions().getFeatures()
                    : around.message().getOptions().getFeatures();
            if (features.hasJsonFormat()) {
                return features.getJsonFormat() == FeatureSet.JsonFormat.ALLOW;
            }
            if (around.isFile()) {
                return file.isProto3() || file.usesEditions();
            }
        }
    }

    private void oneofs(DescriptorProto.Builder message) {
        Set<Integer> used = new HashSet<>();
        for (FieldDescriptorProto.Builder field : message.getFieldBuilderList()) {
            if (field.hasOneofIndex()) {
                used.add(field.getOneofIndex());
            }
        }
        for (int i = 0; i < message.getOneofDeclCount(); i++) {
            if (!used.contains(i)) {
                String name = message.getOneofDeclBuilder(i).getName();
                file.report(message.getOneofDeclBuilder(i), Part.NAME, "the oneof " + name + " is empty; add a field");
            }
        }
    }

    /** Registries store entries written out in full, which protoc refuses, so their shape is checked here. */
    private void mapEntry(DescriptorProto.Builder entry) {
        List<FieldDescriptorProto.Builder> fields = entry.getFieldBuilderList();
        if (fields.size() != 2 || !isEntryField(fields.get(0), "key", 1) || !isEntryField(fields.get(1), "value", 2)) {
            type.report(
                    Part.NAME,
                    type.name
                            + " sets map_entry, so it must have just the fields key = 1 and value = 2; use map<K, V>");
        }
    }

    private static boolean isEntryField(FieldDescriptorProto.Builder field, String name, int number) {
        return field.getName().equals(name)
                && field.getNumber() == number
                && field.getLabel() != FieldDescriptorProto.Label.LABEL_REPEATED;
    }

    private void values(EnumDescriptorProto.Builder proto) {
        for (EnumDescriptorProto.EnumReservedRange.Builder range : proto.getReservedRangeBuilderList()) {
            addRange(
                    range,
                    new Range(range.getStart(), range.getEnd(), "reserved"),
                    Integer.MIN_VALUE,
                    Integer.MAX_VALUE);
        }
        if (proto.getValueCount() == 0) {
            type.report(Part.NAME, "the enum " + type.name + " is empty; add a value");
        } else if (!type.isClosed() && proto.getValueBuilder(0).getNumber() != 0) {
            file.report(
                    proto.getValueBuilder(0),
                    Part.NUMBER,
                    "the first value of the open enum " + type.name + " is its default and must be 0; put one with"
                            + " that number first");
        }
        boolean aliases = proto.getOptions().getAllowAlias();
        for (EnumValueDescriptorProto.Builder value : proto.getValueBuilderList()) {
            String other = claim(value, value.getName(), value.getNumber());
            if (other != null && !aliases) {
                reportShared(value, value.getName(), other, value.getNumber(), "change one, or set allow_alias = true");
            }
        }
        if (aliases && numbers.size() == proto.getValueCount()) {
            type.report(Part.NAME, type.name + " sets allow_alias but has no aliases; remove the option");
        }
    }
}
