package io.wireshift.protobuf.internal.parser;

import com.google.protobuf.DescriptorProtos.FeatureSet;
import com.google.protobuf.DescriptorProtos.FeatureSet.FieldPresence;
import com.google.protobuf.DescriptorProtos.FieldDescriptorProto;
import com.google.protobuf.DescriptorProtos.FieldDescriptorProto.Label;
import com.google.protobuf.DescriptorProtos.FieldOptions;
import io.wireshift.protobuf.internal.parser.SourceFile.Part;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Checks the linked fields and extensions of one file, each against its own type. */
final class FieldChecks {
    private static final Set<FieldDescriptorProto.Type> UNPACKABLE = EnumSet.of(
            FieldDescriptorProto.Type.TYPE_STRING,
            FieldDescriptorProto.Type.TYPE_BYTES,
            FieldDescriptorProto.Type.TYPE_MESSAGE,
            FieldDescriptorProto.Type.TYPE_GROUP);
    private static final Set<FieldDescriptorProto.Type> NOT_KEYS = EnumSet.of(
            FieldDescriptorProto.Type.TYPE_FLOAT,
            FieldDescriptorProto.Type.TYPE_DOUBLE,
            FieldDescriptorProto.Type.TYPE_BYTES,
            FieldDescriptorProto.Type.TYPE_MESSAGE,
            FieldDescriptorProto.Type.TYPE_GROUP,
            FieldDescriptorProto.Type.TYPE_ENUM);

    private final Map<String, String> extensionsByNumber = new HashMap<>();
    // Indexed once for each type, as a large one may be used by as many fields as it has members.
    private final Map<Symbol, Set<String>> valueNames = new HashMap<>();
    private final Map<Symbol, NavigableMap<Integer, Integer>> extensionRanges = new HashMap<>();

    static void checkNumber(SourceFile file, FieldDescriptorProto.Builder field, int most) {
        int number = field.getNumber();
        String what = field.getName() + " has the number " + number;
        if (number < 1 || number > most) {
            file.report(field, Part.NUMBER, what + "; use one from 1 to " + most);
        } else if (number >= 19_000 && number <= 19_999) {
            file.report(field, Part.NUMBER, what + ", which Protobuf keeps for itself; use one outside 19000 to 19999");
        }
    }

    void checkExtension(Symbol symbol, FieldDescriptorProto.Builder field, Symbol extendee) {
        int number = field.getNumber();
        checkNumber(symbol.file, field, Integer.MAX_VALUE);
        Map.Entry<Integer, Integer> range = extensionRanges
                .computeIfAbsent(extendee, FieldChecks::endsByStart)
                .floorEntry(number);
        refuse(
                range == null || number >= range.getValue(),
                symbol,
                Part.NUMBER,
                "has a number that " + extendee.name + " does not offer; use one from its \"extensions\" ranges");
        String other = extensionsByNumber.putIfAbsent(extendee.name + " " + number, symbol.name);
        refuse(other != null, symbol, Part.NUMBER, "has the same number as " + other + "; give each extension its own");
        refuse(
                symbol.file.isProto3() && !extendee.file.name.endsWith("descriptor.proto"),
                symbol,
                Part.EXTENDEE,
                "extends a message that is not an options message, which proto3 forbids; use proto2 or an edition");
        refuse(
                field.getLabel() == Label.LABEL_REQUIRED,
                symbol,
                Part.TYPE,
                "is an extension, so it cannot be required; make it optional");
        refuse(
                field.hasJsonName() && !field.getJsonName().equals(FieldParser.jsonName(field.getName())),
                symbol,
                Part.NAME,
                "is an extension, so it takes no json_name; remove the option");
    }

    /** The type is the message or enum that the field names, or null for a scalar. */
    void check(Symbol symbol, FieldDescriptorProto.Builder field, @Nullable Symbol type) {
        refuse(
                symbol.file.isProto3() && field.getLabel() == Label.LABEL_REQUIRED,
                symbol,
                Part.TYPE,
                "is required, which proto3 does not have; remove the label");
        if (field.hasDefaultValue()) {
            checkDefault(symbol, field, type);
        }
        if (type != null && type.isEnum() && type.isClosed()) {
            refuse(
                    symbol.file.isProto3() ? !symbol.isExtension() : hasImplicitPresence(symbol, field),
                    symbol,
                    Part.TYPE,
                    "cannot use the closed enum " + type.name
                            + "; open the enum, or use an edition with explicit presence");
        }
        boolean isMap = type != null && type.isMapEntry();
        refuse(
                isMap && !isRepeated(field),
                symbol,
                Part.TYPE,
                "has a map entry as its type but is not repeated; use map<K, V>");
        if (symbol.parent().isMapEntry()) {
            // The options of an entry's fields are copies of the map's, and are checked there.
            refuse(
                    field.getNumber() == 1 && NOT_KEYS.contains(field.getType()),
                    symbol,
                    Part.TYPE,
                    "has a type that cannot be a map's key; use an integer type, bool or string");
        } else if (field.hasOptions()) {
            checkOptions(symbol, field);
            checkFeatures(symbol, field, isMap);
        }
    }

    private void checkDefault(Symbol symbol, FieldDescriptorProto.Builder field, @Nullable Symbol type) {
        if (symbol.file.isProto3()) {
            refuse(true, symbol, Part.DEFAULT, "has a default, which proto3 does not allow; remove it");
        } else if (isRepeated(field) || (type != null && type.isMessage())) {
            refuse(true, symbol, Part.DEFAULT, "is repeated or a message, so it takes no default; remove it");
        } else if (hasImplicitPresence(symbol, field)) {
            refuse(true, symbol, Part.DEFAULT, "has implicit presence, so it takes no default; remove it");
        } else if (type != null) {
            refuse(
                    !valueNames
                            .computeIfAbsent(type, FieldChecks::namesOfValues)
                            .contains(field.getDefaultValue()),
                    symbol,
                    Part.DEFAULT,
                    "has the default " + field.getDefaultValue() + "; use a value of " + type.name);
        }
    }

    private static void checkOptions(Symbol symbol, FieldDescriptorProto.Builder field) {
        FieldOptions options = field.getOptions();
        refuse(
                options.hasPacked() && symbol.file.usesEditions(),
                symbol,
                Part.NAME,
                "sets packed, which editions do not have; use features.repeated_field_encoding");
        boolean packed = options.getPacked()
                || options.getFeatures().getRepeatedFieldEncoding() == FeatureSet.RepeatedFieldEncoding.PACKED;
        refuse(
                packed && (!isRepeated(field) || UNPACKABLE.contains(field.getType())),
                symbol,
                Part.TYPE,
                "cannot be packed, as only repeated numbers, bools and enums can; remove the option");
        refuse(
                (options.getLazy() || options.getUnverifiedLazy())
                        && field.getType() != FieldDescriptorProto.Type.TYPE_MESSAGE,
                symbol,
                Part.TYPE,
                "is not a message, so it cannot be lazy; remove the option");
        refuse(
                options.getJstype() != FieldOptions.JSType.JS_NORMAL
                        && !field.getType().name().endsWith("64"),
                symbol,
                Part.TYPE,
                "is not a 64-bit integer, so it takes no jstype; remove the option");
    }

    private static void checkFeatures(Symbol symbol, FieldDescriptorProto.Builder field, boolean isMap) {
        FeatureSet features = field.getOptions().getFeatures();
        boolean isMessage = field.getType() == FieldDescriptorProto.Type.TYPE_MESSAGE;
        refuse(
                features.hasFieldPresence() && !choosesPresence(symbol, field),
                symbol,
                Part.NAME,
                "is repeated, an extension or in a oneof, so it takes no features.field_presence; remove it");
        refuse(
                features.getFieldPresence() == FieldPresence.IMPLICIT && isMessage,
                symbol,
                Part.NAME,
                "is a message, so it cannot have implicit presence; remove the feature");
        refuse(
                features.hasRepeatedFieldEncoding() && !isRepeated(field),
                symbol,
                Part.NAME,
                "is not repeated, so it takes no features.repeated_field_encoding; remove it");
        refuse(
                features.hasUtf8Validation() && field.getType() != FieldDescriptorProto.Type.TYPE_STRING && !isMap,
                symbol,
                Part.NAME,
                "is not a string, so it takes no features.utf8_validation; remove it");
        refuse(
                features.hasMessageEncoding() && (!isMessage || isMap),
                symbol,
                Part.NAME,
                "is not a message, so it takes no features.message_encoding; remove it");
    }

    private static NavigableMap<Integer, Integer> endsByStart(Symbol message) {
        NavigableMap<Integer, Integer> ends = new TreeMap<>();
        message.message().getExtensionRangeBuilderList().forEach(range -> ends.put(range.getStart(), range.getEnd()));
        return ends;
    }

    private static Set<String> namesOfValues(Symbol type) {
        return type.enumType().getValueBuilderList().stream()
                .map(value -> value.getName())
                .collect(Collectors.toSet());
    }

    private static boolean hasImplicitPresence(Symbol symbol, FieldDescriptorProto.Builder field) {
        FeatureSet own = field.getOptions().getFeatures();
        FeatureSet features =
                own.hasFieldPresence() ? own : symbol.file.proto.getOptions().getFeatures();
        return choosesPresence(symbol, field) && features.getFieldPresence() == FieldPresence.IMPLICIT;
    }

    private static boolean choosesPresence(Symbol symbol, FieldDescriptorProto.Builder field) {
        return !isRepeated(field) && !field.hasOneofIndex() && !symbol.isExtension();
    }

    private static boolean isRepeated(FieldDescriptorProto.Builder field) {
        return field.getLabel() == Label.LABEL_REPEATED;
    }

    private static void refuse(boolean condition, Symbol field, Part part, String problem) {
        if (condition) {
            field.report(part, field.name + " " + problem);
        }
    }
}
