package io.wireshift.protobuf.internal.parser;

import com.google.protobuf.DescriptorProtos.DescriptorProto;
import com.google.protobuf.DescriptorProtos.Edition;
import com.google.protobuf.DescriptorProtos.EnumDescriptorProto;
import com.google.protobuf.DescriptorProtos.EnumValueDescriptorProto;
import com.google.protobuf.DescriptorProtos.FieldDescriptorProto;
import com.google.protobuf.DescriptorProtos.OneofDescriptorProto;
import com.google.protobuf.DescriptorProtos.SymbolVisibility;
import io.wireshift.protobuf.internal.parser.SourceFile.Part;
import io.wireshift.protobuf.internal.parser.Token.Kind;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Reads messages, enums and {@code extend} blocks. */
final class TypeParser {
    /** A file or a message, as something that declarations are added to, and the number of messages around them. */
    record Container(
            Supplier<DescriptorProto.Builder> newMessage,
            Supplier<EnumDescriptorProto.Builder> newEnum,
            Supplier<FieldDescriptorProto.Builder> newExtension,
            int depth) {}

    /** Numbers as written, both included. */
    private record Range(Place place, int first, int last) {}

    /** Stands for {@code max} in a message until its options, which decide the value, have been read. */
    private static final int OPEN_END = -2;

    private final SourceFile file;
    private final Tokens in;
    private final FieldParser fields;

    TypeParser(SourceFile file, Tokens in) {
        this.file = file;
        this.in = in;
        this.fields = new FieldParser(file, in, this);
    }

    /** Reads a message, an enum or an {@code extend} block, if one comes next. */
    boolean declaration(Container container) throws Refusal {
        Token first = in.peek();
        SymbolVisibility visibility = visibility();
        if (in.accept("message")) {
            DescriptorProto.Builder message = container.newMessage().get();
            if (visibility != SymbolVisibility.VISIBILITY_UNSET) {
                message.setVisibility(visibility);
            }
            message.setName(in.name(message, "the name of the message"));
            messageBody(message, container);
            in.keepComment(message, first);
        } else if (in.accept("enum")) {
            EnumDescriptorProto.Builder type = container.newEnum().get();
            if (visibility != SymbolVisibility.VISIBILITY_UNSET) {
                type.setVisibility(visibility);
            }
            type.setName(in.name(type, "the name of the enum"));
            in.block(() -> enumStatement(type));
            in.keepComment(type, first);
        } else if (in.accept("extend")) {
            extend(container);
        } else {
            return false;
        }
        return true;
    }

    private SymbolVisibility visibility() {
        boolean modifier = file.isAtLeast(Edition.EDITION_2024)
                && (in.at("export") || in.at("local"))
                && (in.peekSecond().is("message") || in.peekSecond().is("enum"));
        if (!modifier) {
            return SymbolVisibility.VISIBILITY_UNSET;
        }
        return in.take().is("export") ? SymbolVisibility.VISIBILITY_EXPORT : SymbolVisibility.VISIBILITY_LOCAL;
    }

    void messageBody(DescriptorProto.Builder message, Container outer) throws Refusal {
        if (outer.depth() == Limits.NESTING) {
            throw Tokens.tooDeep(file.place(message, Part.NAME));
        }
        Container inner = new Container(
                message::addNestedTypeBuilder,
                message::addEnumTypeBuilder,
                message::addExtensionBuilder,
                outer.depth() + 1);
        in.block(() -> messageStatement(message, inner));
        closeOpenRanges(message);
        addSyntheticOneofs(message);
    }

    private void messageStatement(DescriptorProto.Builder message, Container inner) throws Refusal {
        if (in.accept("oneof")) {
            oneof(message, inner);
        } else if (in.accept("extensions")) {
            extensionRanges(message);
        } else if (in.accept("reserved")) {
            for (Range range : reserved(false, message::addReservedName)) {
                file.mark(
                        message.addReservedRangeBuilder()
                                .setStart(range.first())
                                .setEnd(range.last() + 1),
                        Part.NAME,
                        range.place());
            }
        } else if (!Option.readStatement(in, file, message) && !declaration(inner)) {
            fields.read(message.addFieldBuilder(), inner);
        }
    }

    private void oneof(DescriptorProto.Builder message, Container inner) throws Refusal {
        int index = message.getOneofDeclCount();
        OneofDescriptorProto.Builder oneof = message.addOneofDeclBuilder();
        oneof.setName(in.name(oneof, "the name of the oneof"));
        in.block(() -> {
            if (!Option.readStatement(in, file, oneof)) {
                fields.read(message.addFieldBuilder().setOneofIndex(index), inner);
            }
        });
    }

    private void extend(Container container) throws Refusal {
        Place place = in.place();
        String extendee = in.reference("the name of the message to extend");
        in.block(() -> {
            FieldDescriptorProto.Builder field = container.newExtension().get().setExtendee(extendee);
            file.mark(field, Part.EXTENDEE, place);
            fields.read(field, container);
        });
    }

    private void extensionRanges(DescriptorProto.Builder message) throws Refusal {
        List<Range> ranges = ranges(false);
        List<Option> options = Option.readList(in);
        in.expect(";");
        for (Range range : ranges) {
            DescriptorProto.ExtensionRange.Builder added =
                    message.addExtensionRangeBuilder().setStart(range.first()).setEnd(range.last() + 1);
            file.mark(added, Part.NAME, range.place());
            file.options.put(added, options);
        }
    }

    private void enumStatement(EnumDescriptorProto.Builder type) throws Refusal {
        if (in.accept("reserved")) {
            for (Range range : reserved(true, type::addReservedName)) {
                file.mark(
                        type.addReservedRangeBuilder().setStart(range.first()).setEnd(range.last()),
                        Part.NAME,
                        range.place());
            }
        } else if (!Option.readStatement(in, file, type)) {
            Token first = in.peek();
            EnumValueDescriptorProto.Builder value = type.addValueBuilder();
            value.setName(in.name(value, "the name of an enum value"));
            in.expect("=");
            file.mark(value, Part.NUMBER, in.place());
            value.setNumber(in.integer("the number of the value", true));
            file.options.put(value, Option.readList(in));
            in.expect(";");
            in.keepComment(value, first);
        }
    }

    /** Reads the rest of a {@code reserved} statement, which holds either names or numbers. */
    private List<Range> reserved(boolean ofEnum, Consumer<String> names) throws Refusal {
        List<Range> ranges = List.of();
        if (in.at(Kind.STRING) || in.at(Kind.WORD)) {
            do {
                names.accept(file.usesEditions() ? in.word("a name without quotes") : in.text("a name"));
            } while (in.accept(","));
        } else {
            ranges = ranges(ofEnum);
        }
        in.expect(";");
        return ranges;
    }

    private List<Range> ranges(boolean ofEnum) throws Refusal {
        List<Range> ranges = new ArrayList<>();
        do {
            Place place = in.place();
            int first = in.integer("a number", ofEnum);
            int last = first;
            if (in.accept("to")) {
                int max = ofEnum ? Integer.MAX_VALUE : OPEN_END;
                last = in.accept("max") ? max : in.integer("a number or max", ofEnum);
            }
            ranges.add(new Range(place, first, last));
        } while (in.accept(","));
        return ranges;
    }

    private void closeOpenRanges(DescriptorProto.Builder message) {
        int end = Limits.FIELD_NUMBER + 1;
        for (Option option : file.optionsOf(message)) {
            if (option.is("message_set_wire_format") && option.value().token().is("true")) {
                end = Integer.MAX_VALUE;
            }
        }
        for (DescriptorProto.ExtensionRange.Builder range : message.getExtensionRangeBuilderList()) {
            range.setEnd(range.getEnd() == OPEN_END + 1 ? end : range.getEnd());
        }
        for (DescriptorProto.ReservedRange.Builder range : message.getReservedRangeBuilderList()) {
            range.setEnd(range.getEnd() == OPEN_END + 1 ? end : range.getEnd());
        }
    }

    /** A descriptor gives a proto3 {@code optional} field presence by putting it in a oneof of its own. */
    private void addSyntheticOneofs(DescriptorProto.Builder message) {
        Set<String> taken = new HashSet<>();
        message.getFieldBuilderList().forEach(field -> taken.add(field.getName()));
        message.getOneofDeclBuilderList().forEach(oneof -> taken.add(oneof.getName()));
        for (FieldDescriptorProto.Builder field : message.getFieldBuilderList()) {
            if (field.getProto3Optional()) {
                String name = field.getName().startsWith("_") ? field.getName() : "_" + field.getName();
                while (!taken.add(name) && name.length() <= Limits.NAME_LENGTH) {
                    name = "X" + name;
                }
                field.setOneofIndex(message.getOneofDeclCount());
                file.mark(message.addOneofDeclBuilder().setName(name), Part.NAME, file.place(field, Part.NAME));
            }
        }
    }
}
