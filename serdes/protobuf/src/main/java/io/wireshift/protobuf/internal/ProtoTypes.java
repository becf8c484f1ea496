package io.wireshift.protobuf.internal;

import com.google.protobuf.ByteString;
import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.EnumDescriptor;
import com.google.protobuf.Descriptors.EnumValueDescriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Descriptors.FileDescriptor;
import com.google.protobuf.Descriptors.GenericDescriptor;
import com.google.protobuf.Descriptors.OneofDescriptor;
import io.wireshift.Value;
import io.wireshift.protobuf.internal.parser.ProtoFile;
import io.wireshift.protobuf.internal.validate.RuleReader;
import io.wireshift.spi.model.Declaration;
import io.wireshift.spi.model.EnumType;
import io.wireshift.spi.model.Field;
import io.wireshift.spi.model.ListType;
import io.wireshift.spi.model.MapType;
import io.wireshift.spi.model.NamedType;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.Type;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Turns descriptors into the model's types, each once and only when asked. */
final class ProtoTypes {
    private final Catalog catalog;
    private final RuleReader rules;
    private final Comments comments = new Comments();
    private final Map<Descriptor, RecordType> records = new HashMap<>();
    private final Map<EnumDescriptor, EnumType> enums = new HashMap<>();

    /** Records get their fields from a queue, so that a long chain of messages needs no deep stack. */
    private final Deque<Descriptor> undefined = new ArrayDeque<>();

    ProtoTypes(Catalog catalog, ProtoFile file) {
        this.rules = new RuleReader(file::placeOf, catalog::findExtension);
        this.catalog = catalog;
    }

    /** Returns a message's record, or for a well-known type what that record carries. */
    synchronized Type type(Descriptor message) {
        Type type = message(message, Map.of());
        while (!undefined.isEmpty()) {
            Descriptor next = undefined.remove();
            record(next)
                    .define(catalog.fields(next).stream().map(this::field).toList())
                    .constrain(rules.message(next, catalog.fields(next), ProtoTypes::nameOf));
        }
        rules.throwIfAny();
        return type;
    }

    synchronized List<NamedType> declarations(FileDescriptor file) {
        List<NamedType> declared = new ArrayList<>();
        for (Descriptor message : Catalog.messagesOf(file)) {
            declared.add((RecordType) type(message).wire());
            message.getEnumTypes().forEach(nested -> declared.add(enumeration(nested)));
        }
        file.getEnumTypes().forEach(type -> declared.add(enumeration(type)));
        return declared;
    }

    /** Returns a field's name in the model and in paths. */
    static String nameOf(FieldDescriptor field) {
        return field.isExtension() ? "[" + field.getFullName() + "]" : field.getName();
    }

    /** Returns the JSON name that protoc gives a field that sets none. */
    static String jsonName(String name) {
        StringBuilder json = new StringBuilder();
        for (int i = 0; i < name.length(); i++) {
            char c = name.charAt(i);
            if (c != '_') {
                json.append(i > 0 && name.charAt(i - 1) == '_' ? Character.toUpperCase(c) : c);
            }
        }
        return json.toString();
    }

    private Type message(Descriptor message, Map<String, String> params) {
        return WellKnown.carry(
                message,
                record(message),
                params,
                () -> typeOf(message.getFields().get(0), Map.of()));
    }

    private RecordType record(Descriptor message) {
        RecordType record = records.get(message);
        if (record == null) {
            List<Declaration.Range> reserved = message.toProto().getReservedRangeList().stream()
                    .map(range -> new Declaration.Range(range.getStart(), range.getEnd() - 1))
                    .toList();
            Meta meta = Meta.of(message.toProto().getOptions());
            record = new RecordType(declaration(message, meta, reserved), RecordType.Identity.NUMBER);
            records.put(message, record);
            undefined.add(message);
        }
        return record;
    }

    private Declaration declaration(GenericDescriptor type, Meta meta, List<Declaration.Range> reserved) {
        String namespace = type.getFile().getPackage();
        String name = type.getFullName().substring(namespace.isEmpty() ? 0 : namespace.length() + 1);
        return new Declaration(namespace, name, List.of(), comments.doc(type, meta), meta.notes(), reserved);
    }

    private Field field(FieldDescriptor field) {
        Meta meta = Meta.of(field.toProto().getOptions());
        Field.Presence presence = field.isRequired()
                ? Field.Presence.REQUIRED
                : field.hasPresence() ? Field.Presence.OPTIONAL : Field.Presence.IMPLICIT;
        Type type = typeOf(field, meta.params());
        OneofDescriptor oneof = field.getRealContainingOneof();
        String json = field.getJsonName();
        boolean renamed = !json.equals(jsonName(field.getName())) && !json.equals(field.getName());
        return new Field(nameOf(field), type, presence)
                .withNumber(field.getNumber())
                .withChoice(oneof == null ? null : oneof.getName())
                .withAliases(renamed ? List.of(json) : List.of())
                .withDoc(comments.doc(field, meta))
                .withNotes(meta.notes())
                .withConstraint(rules.field(field, type))
                .withDefault(field.hasDefaultValue() ? defaultOf(field, type) : null);
    }

    private Type typeOf(FieldDescriptor field, Map<String, String> params) {
        if (field.isMapField()) {
            return new MapType(single(Catalog.keyOf(field), params), single(Catalog.valueOf(field), params));
        }
        return field.isRepeated() ? new ListType(single(field, params)) : single(field, params);
    }

    private Type single(FieldDescriptor field, Map<String, String> params) {
        return switch (field.getJavaType()) {
            case MESSAGE -> message(field.getMessageType(), params);
            case ENUM -> WellKnown.carry(enumeration(field.getEnumType()));
            default -> Scalar.of(field).type();
        };
    }

    private EnumType enumeration(EnumDescriptor type) {
        return enums.computeIfAbsent(type, this::newEnum);
    }

    private EnumType newEnum(EnumDescriptor type) {
        Map<Integer, List<EnumValueDescriptor>> byNumber = new LinkedHashMap<>();
        for (EnumValueDescriptor value : type.getValues()) {
            byNumber.computeIfAbsent(value.getNumber(), number -> new ArrayList<>())
                    .add(value);
        }
        List<Declaration.Range> reserved = type.toProto().getReservedRangeList().stream()
                .map(range -> new Declaration.Range(range.getStart(), range.getEnd()))
                .toList();
        return new EnumType(
                declaration(type, Meta.of(type.toProto().getOptions()), reserved),
                byNumber.values().stream().map(this::symbol).toList(),
                true,
                !type.isClosed(),
                null);
    }

    private EnumType.Symbol symbol(List<EnumValueDescriptor> names) {
        EnumValueDescriptor first = names.get(0);
        return new EnumType.Symbol(
                first.getName(),
                first.getNumber(),
                names.stream().skip(1).map(EnumValueDescriptor::getName).toList(),
                comments.doc(first, Meta.of(first.toProto().getOptions())));
    }

    private static Value defaultOf(FieldDescriptor field, Type type) {
        Object value = field.getDefaultValue();
        return switch (field.getType()) {
            case UINT32, FIXED32 -> Value.of(Integer.toUnsignedLong((Integer) value));
            case UINT64, FIXED64 -> Value.of(new BigInteger(Long.toUnsignedString((Long) value)));
            case BYTES -> Value.of(((ByteString) value).toByteArray());
            case ENUM ->
                type.kind() == Type.Kind.CARRIED
                        ? Value.NULL
                        : Value.of(field.getEnumType()
                                .findValueByNumber(((EnumValueDescriptor) value).getNumber())
                                .getName());
            default -> Value.of(value);
        };
    }
}
