package io.wireshift.protobuf.internal.parser;

import com.google.protobuf.DescriptorProtos.DescriptorProto;
import com.google.protobuf.DescriptorProtos.Edition;
import com.google.protobuf.DescriptorProtos.EnumDescriptorProto;
import com.google.protobuf.DescriptorProtos.EnumValueDescriptorProto;
import com.google.protobuf.DescriptorProtos.FeatureSet;
import com.google.protobuf.DescriptorProtos.FieldDescriptorProto;
import com.google.protobuf.DescriptorProtos.FieldOptions;
import com.google.protobuf.DescriptorProtos.FieldOptions.OptionTargetType;
import com.google.protobuf.DescriptorProtos.FileDescriptorProto;
import com.google.protobuf.DescriptorProtos.MethodDescriptorProto;
import com.google.protobuf.DescriptorProtos.OneofDescriptorProto;
import com.google.protobuf.DescriptorProtos.ServiceDescriptorProto;
import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.EnumValueDescriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Descriptors.FieldDescriptor.JavaType;
import com.google.protobuf.DynamicMessage;
import com.google.protobuf.ExtensionRegistry;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.Message;
import com.google.protobuf.TextFormat;
import com.google.protobuf.TypeRegistry;
import io.wireshift.protobuf.internal.parser.Option.Step;
import io.wireshift.protobuf.internal.parser.Token.Kind;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Turns the options of one file, as written, into options messages. Standard options come first, as they shape the
 * descriptor. Custom ones follow once it is built, as the file may declare their types itself.
 */
final class OptionWriter {
    /** The options message of a declaration, and the kind of declaration that it is. */
    private record Target(Message.Builder options, OptionTargetType kind) {}

    private final SymbolTable table;
    private final Set<SourceFile> visible;

    OptionWriter(SymbolTable table, Set<SourceFile> visible) {
        this.table = table;
        this.visible = visible;
    }

    /** Writes either the custom options or the standard ones, and tells whether there were any. */
    boolean write(List<Symbol> symbols, boolean custom) {
        boolean any = false;
        for (Symbol symbol : symbols) {
            List<Option> all = symbol.file.optionsOf(symbol.proto);
            List<Option> chosen = all.isEmpty()
                    ? all
                    : all.stream().filter(option -> option.isCustom() == custom).toList();
            if (!chosen.isEmpty()) {
                write(symbol, chosen);
                any = true;
            }
        }
        return any;
    }

    /** Reports the unknown extensions in a file that has other problems, and so will not be built. */
    void checkNames(List<Symbol> symbols) {
        for (Symbol symbol : symbols) {
            for (Option option : symbol.file.optionsOf(symbol.proto)) {
                try {
                    if (option.path().get(0).extension()) {
                        extension(option.path().get(0).name(), symbol.scope, option.place());
                    }
                } catch (Refusal refusal) {
                    symbol.file.report(refusal);
                }
            }
        }
    }

    private void write(Symbol symbol, List<Option> options) {
        Target target = targetOf(symbol.proto);
        DynamicMessage.Builder values =
                DynamicMessage.newBuilder(target.options().getDescriptorForType());
        for (Option option : options) {
            try {
                set(values, option, symbol, target.kind());
            } catch (Refusal refusal) {
                symbol.file.report(refusal);
            }
        }
        try {
            // Going through bytes leaves extensions as unknown fields, as in a descriptor that protoc wrote.
            target.options().mergeFrom(values.buildPartial().toByteString());
        } catch (InvalidProtocolBufferException e) {
            symbol.file.report(options.get(0).place(), "these options are nested too deeply to store; flatten them");
        }
    }

    private void set(Message.Builder values, Option option, Symbol symbol, OptionTargetType kind) throws Refusal {
        if (option.startsWith("features") && !symbol.file.usesEditions()) {
            throw new Refusal(option.place(), "only editions have features; start the file with edition = \"2023\";");
        }
        Message.Builder holder = values;
        for (int i = 0; ; i++) {
            FieldDescriptor field =
                    field(holder.getDescriptorForType(), option.path().get(i), option, symbol);
            checkUse(field, option, symbol.file, kind);
            if (i == option.path().size() - 1) {
                if (field.isRepeated()) {
                    holder.addRepeatedField(field, value(field, option));
                } else {
                    FieldParser.requireUnset(holder.hasField(field), option);
                    holder.setField(field, checkedFeature(value(field, option), option, symbol));
                }
                return;
            }
            if (field.getJavaType() != JavaType.MESSAGE || field.isRepeated()) {
                throw new Refusal(option.place(), field.getFullName() + " is not a single message; set it as a whole");
            }
            holder = holder.getFieldBuilder(field);
        }
    }

    private FieldDescriptor field(Descriptor holder, Step step, Option option, Symbol symbol) throws Refusal {
        if (step.extension()) {
            FieldDescriptor extension =
                    extension(step.name(), symbol.scope, option.place()).builtExtension();
            if (!extension.getContainingType().equals(holder)) {
                throw new Refusal(
                        option.place(),
                        step.name() + " extends "
                                + extension.getContainingType().getFullName() + ", not " + holder.getFullName()
                                + "; move it to where it applies");
            }
            return extension;
        }
        FieldDescriptor field = holder.findFieldByName(step.name());
        if (field == null || step.name().equals("uninterpreted_option")) {
            throw new Refusal(
                    option.place(),
                    holder.getFullName() + " has no option " + step.name()
                            + "; check the spelling, and put the name of a custom option in parentheses");
        }
        return field;
    }

    private Symbol extension(String name, String scope, Place place) throws Refusal {
        Symbol found = table.resolve(name, scope, visible, Symbol::isExtension, place);
        if (!found.isExtension()) {
            throw new Refusal(place, name + " is not an extension; name one that an \"extend\" block declares");
        }
        return found;
    }

    /** An option's own declaration says where, and in which editions, it may be used. */
    private static void checkUse(FieldDescriptor field, Option option, SourceFile file, OptionTargetType kind)
            throws Refusal {
        FieldOptions rules = field.toProto().getOptions();
        if (rules.getTargetsCount() > 0 && !rules.getTargetsList().contains(kind)) {
            String targets = rules.getTargetsList().stream()
                    .map(target -> target.name().substring("TARGET_TYPE_".length()))
                    .map(name -> name.replace('_', ' ').toLowerCase(Locale.ROOT))
                    .collect(Collectors.joining(" or "));
            throw new Refusal(option.place(), option.name() + " does not apply here; set it on the " + targets);
        }
        FieldOptions.FeatureSupport support = rules.getFeatureSupport();
        Edition removed = support.getEditionRemoved();
        if (!file.isAtLeast(support.getEditionIntroduced())
                || (support.hasEditionRemoved() && file.isAtLeast(removed))) {
            throw new Refusal(option.place(), option.name() + " does not exist in this file's edition; remove it");
        }
    }

    private static Object checkedFeature(Object value, Option option, Symbol symbol) throws Refusal {
        if (option.startsWith("features") && value instanceof EnumValueDescriptor chosen) {
            if (chosen.getNumber() == 0) {
                throw new Refusal(option.value().place(), chosen.getName() + " is no choice; use another value");
            }
            if (symbol.isFile() && chosen.equals(FeatureSet.FieldPresence.LEGACY_REQUIRED.getValueDescriptor())) {
                throw new Refusal(option.value().place(), "a whole file cannot be required; set it on each field");
            }
        }
        return value;
    }

    private Object value(FieldDescriptor field, Option option) throws Refusal {
        Literal literal = option.value();
        if (field.getJavaType() == JavaType.MESSAGE) {
            literal.require(literal.isMessage(), "a message in braces");
            return message(field.getMessageType(), option);
        }
        if (field.getJavaType() != JavaType.ENUM) {
            return literal.as(field.getType().toProto());
        }
        String wanted = "a value of " + field.getEnumType().getFullName();
        EnumValueDescriptor value = field.getEnumType().findValueByName(literal.word(wanted));
        literal.require(value != null, wanted);
        return value;
    }

    /** Hands the value to protobuf-java's text format, with the extensions and types that it names resolved. */
    private Message message(Descriptor type, Option option) throws Refusal {
        List<Token> body = option.value().body();
        ExtensionRegistry extensions = ExtensionRegistry.newInstance();
        TypeRegistry.Builder types = TypeRegistry.newBuilder();
        StringBuilder text = new StringBuilder();
        int next = 0;
        while (next < body.size()) {
            Token token = body.get(next);
            if (Option.opensName(body, next++)) {
                StringBuilder name = new StringBuilder();
                while (next < body.size() && !body.get(next).is("]")) {
                    name.append(body.get(next++).text());
                }
                text.append('[').append(register(name.toString(), type, token.place(), extensions, types));
            } else if (token.kind() == Kind.STRING) {
                text.append('"')
                        .append(Defaults.escaped(Literal.bytesOf(token).toByteArray()))
                        .append("\" ");
            } else if (token.is("#")) {
                throw new Refusal(token.place(), "found \"#\"; start a comment with // here");
            } else {
                text.append(token.text()).append(token.is("-") ? "" : " ");
            }
        }
        DynamicMessage.Builder message = DynamicMessage.newBuilder(type);
        String problem;
        try {
            TextFormat.Parser.newBuilder()
                    .setSingularOverwritePolicy(TextFormat.Parser.SingularOverwritePolicy.FORBID_SINGULAR_OVERWRITES)
                    .setTypeRegistry(types.build())
                    .build()
                    .merge(text, extensions, message);
            if (message.isInitialized()) {
                return message.build();
            }
            problem = "it lacks " + String.join(", ", message.findInitializationErrors());
        } catch (TextFormat.ParseException | IllegalArgumentException e) {
            // Its positions are in the text made above, and would mislead.
            problem = String.valueOf(e.getMessage())
                    .replaceAll("\\d+:\\d+:\\s*", "")
                    .replaceAll("\\s+", " ");
        }
        throw new Refusal(
                option.value().place(),
                "the value of " + option.name() + " is wrong (" + problem + "); make it a valid " + type.getFullName());
    }

    /** Registers the extension or the type of an {@code Any} that is named in brackets, and returns its full name. */
    private String register(
            String name, Descriptor within, Place place, ExtensionRegistry extensions, TypeRegistry.Builder types)
            throws Refusal {
        int slash = name.lastIndexOf('/');
        if (slash >= 0) {
            Symbol packed = table.resolve(name.substring(slash + 1), "", visible, Symbol::isMessage, place);
            if (packed.isMessage()) {
                types.add(packed.builtMessage());
            }
            return name;
        }
        FieldDescriptor extension = extension(name, within.getFullName(), place).builtExtension();
        if (extension.getJavaType() == JavaType.MESSAGE) {
            extensions.add(extension, DynamicMessage.getDefaultInstance(extension.getMessageType()));
        } else {
            extensions.add(extension);
        }
        return extension.getFullName();
    }

    private static Target targetOf(Message.Builder declaration) {
        if (declaration instanceof FileDescriptorProto.Builder file) {
            return new Target(file.getOptionsBuilder(), OptionTargetType.TARGET_TYPE_FILE);
        } else if (declaration instanceof DescriptorProto.Builder message) {
            return new Target(message.getOptionsBuilder(), OptionTargetType.TARGET_TYPE_MESSAGE);
        } else if (declaration instanceof FieldDescriptorProto.Builder field) {
            return new Target(field.getOptionsBuilder(), OptionTargetType.TARGET_TYPE_FIELD);
        } else if (declaration instanceof OneofDescriptorProto.Builder oneof) {
            return new Target(oneof.getOptionsBuilder(), OptionTargetType.TARGET_TYPE_ONEOF);
        } else if (declaration instanceof EnumDescriptorProto.Builder type) {
            return new Target(type.getOptionsBuilder(), OptionTargetType.TARGET_TYPE_ENUM);
        } else if (declaration instanceof EnumValueDescriptorProto.Builder value) {
            return new Target(value.getOptionsBuilder(), OptionTargetType.TARGET_TYPE_ENUM_ENTRY);
        } else if (declaration instanceof ServiceDescriptorProto.Builder service) {
            return new Target(service.getOptionsBuilder(), OptionTargetType.TARGET_TYPE_SERVICE);
        } else if (declaration instanceof MethodDescriptorProto.Builder method) {
            return new Target(method.getOptionsBuilder(), OptionTargetType.TARGET_TYPE_METHOD);
        }
        DescriptorProto.ExtensionRange.Builder range = (DescriptorProto.ExtensionRange.Builder) declaration;
        return new Target(range.getOptionsBuilder(), OptionTargetType.TARGET_TYPE_EXTENSION_RANGE);
    }
}
