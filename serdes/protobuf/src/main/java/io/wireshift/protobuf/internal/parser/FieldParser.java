package io.wireshift.protobuf.internal.parser;

import com.google.protobuf.DescriptorProtos.DescriptorProto;
import com.google.protobuf.DescriptorProtos.FieldDescriptorProto;
import com.google.protobuf.DescriptorProtos.FieldDescriptorProto.Label;
import io.wireshift.protobuf.internal.parser.SourceFile.Part;
import io.wireshift.protobuf.internal.parser.TypeParser.Container;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Reads a field, a map or a group. */
final class FieldParser {
    private static final Map<String, FieldDescriptorProto.Type> KEYWORDS = new HashMap<>();

    static {
        for (FieldDescriptorProto.Type type : FieldDescriptorProto.Type.values()) {
            if (type != FieldDescriptorProto.Type.TYPE_MESSAGE && type != FieldDescriptorProto.Type.TYPE_ENUM) {
                KEYWORDS.put(type.name().substring("TYPE_".length()).toLowerCase(Locale.ROOT), type);
            }
        }
    }

    private final SourceFile file;
    private final Tokens in;
    private final TypeParser types;

    FieldParser(SourceFile file, Tokens in, TypeParser types) {
        this.file = file;
        this.in = in;
        this.types = types;
    }

    /** Returns the name that a field has in JSON unless it sets another. */
    static String jsonName(String name) {
        StringBuilder out = new StringBuilder(name.length());
        for (int i = 0; i < name.length(); i++) {
            char c = name.charAt(i);
            if (c != '_') {
                out.append(i > 0 && name.charAt(i - 1) == '_' ? Character.toUpperCase(c) : c);
            }
        }
        return out.toString();
    }

    void read(FieldDescriptorProto.Builder field, Container container) throws Refusal {
        Token first = in.peek();
        label(field);
        if (in.at("map") && in.peekSecond().is("<")) {
            map(field, container, first.place());
        } else {
            if (!field.hasLabel() && !field.hasOneofIndex() && !file.isProto3() && !file.usesEditions()) {
                throw new Refusal(
                        in.place(),
                        "a proto2 field needs a label; write optional, required or repeated, or start the file with"
                                + " syntax = \"proto3\";");
            }
            field.setLabel(field.hasLabel() ? field.getLabel() : Label.LABEL_OPTIONAL);
            type(field);
            nameNumberAndOptions(field);
            if (isGroup(field)) {
                in.keepComment(group(field, container), first);
                return;
            }
        }
        in.expect(";");
        in.keepComment(field, first);
    }

    private void label(FieldDescriptorProto.Builder field) {
        if (!in.at("optional") && !in.at("required") && !in.at("repeated")) {
            return;
        }
        Token label = in.take();
        if (field.hasOneofIndex()) {
            file.report(label.place(), "a field of a oneof takes no label; remove " + label.describe());
        } else if (label.is("repeated")) {
            field.setLabel(Label.LABEL_REPEATED);
        } else if (file.usesEditions()) {
            file.report(label.place(), "editions have no " + label.describe() + "; use features.field_presence");
        } else {
            field.setLabel(label.is("required") ? Label.LABEL_REQUIRED : Label.LABEL_OPTIONAL);
            if (label.is("optional") && file.isProto3()) {
                field.setProto3Optional(true);
            }
        }
    }

    private void type(FieldDescriptorProto.Builder field) throws Refusal {
        file.mark(field, Part.TYPE, in.place());
        String name = in.reference("the type of a field");
        FieldDescriptorProto.Type keyword = KEYWORDS.get(name);
        if (keyword == null) {
            field.setTypeName(name);
        } else {
            field.setType(keyword);
        }
    }

    private void nameNumberAndOptions(FieldDescriptorProto.Builder field) throws Refusal {
        field.setName(in.name(field, "the name of the field"));
        if (isGroup(field)) {
            field.setTypeName(field.getName()).setName(field.getName().toLowerCase(Locale.ROOT));
        }
        in.expect("=");
        file.mark(field, Part.NUMBER, in.place());
        field.setNumber(in.integer("a field number of 1 or more", false));
        for (Option option : Option.readList(in)) {
            if (option.is("default")) {
                requireUnset(field.hasDefaultValue(), option);
                file.mark(field, Part.DEFAULT, option.value().place());
                field.setDefaultValue(Defaults.spell(field, option.value()));
            } else if (option.is("json_name")) {
                requireUnset(field.hasJsonName(), option);
                field.setJsonName(option.value().string());
            } else {
                file.addOption(field, option);
            }
        }
        if (!field.hasJsonName()) {
            field.setJsonName(jsonName(field.getName()));
        }
    }

    static void requireUnset(boolean set, Option option) throws Refusal {
        if (set) {
            throw new Refusal(option.place(), "the option " + option.name() + " is already set; remove one of the two");
        }
    }

    private DescriptorProto.Builder group(FieldDescriptorProto.Builder field, Container container) throws Refusal {
        if (file.isProto3() || file.usesEditions()) {
            file.report(field, Part.TYPE, "only proto2 has groups; declare a message and a field of that type");
        } else if (!Character.isUpperCase(field.getTypeName().charAt(0))) {
            file.report(field, Part.NAME, "a group's name is also a type's; start it with a capital letter");
        }
        DescriptorProto.Builder message = container.newMessage().get().setName(field.getTypeName());
        file.mark(message, Part.NAME, file.place(field, Part.NAME));
        types.messageBody(message, container);
        return message;
    }

    private void map(FieldDescriptorProto.Builder field, Container container, Place start) throws Refusal {
        if (field.hasLabel()) {
            throw new Refusal(start, "a map takes no label; remove it");
        }
        if (field.hasOneofIndex() || field.hasExtendee()) {
            throw new Refusal(start, "a map cannot be in a oneof or be an extension; wrap it in a message");
        }
        file.mark(field, Part.TYPE, in.take().place());
        DescriptorProto.Builder entry = container.newMessage().get();
        entry.getOptionsBuilder().setMapEntry(true);
        file.impliedEntries.add(entry);
        in.expect("<");
        FieldDescriptorProto.Builder key = entryField(entry, "key");
        in.expect(",");
        FieldDescriptorProto.Builder value = entryField(entry, "value");
        in.expect(">");
        field.setLabel(Label.LABEL_REPEATED);
        nameNumberAndOptions(field);
        entry.setName(jsonName("_" + field.getName()) + "Entry");
        field.setTypeName(entry.getName());
        file.mark(entry, Part.NAME, file.place(field, Part.NAME));
        List<Option> features = file.optionsOf(field).stream()
                .filter(option -> option.startsWith("features"))
                .toList();
        file.options.put(key, features);
        file.options.put(value, features);
    }

    private FieldDescriptorProto.Builder entryField(DescriptorProto.Builder entry, String name) throws Refusal {
        FieldDescriptorProto.Builder field =
                entry.addFieldBuilder().setName(name).setJsonName(name).setLabel(Label.LABEL_OPTIONAL);
        file.mark(field.setNumber(entry.getFieldCount()), Part.NAME, in.place());
        if (in.at("group")) {
            throw in.expected("the type of the map's " + name);
        }
        type(field);
        return field;
    }

    private static boolean isGroup(FieldDescriptorProto.Builder field) {
        return field.getType() == FieldDescriptorProto.Type.TYPE_GROUP;
    }
}
