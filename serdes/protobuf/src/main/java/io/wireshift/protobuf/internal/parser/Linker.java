package io.wireshift.protobuf.internal.parser;

import com.google.protobuf.DescriptorProtos.FieldDescriptorProto;
import com.google.protobuf.DescriptorProtos.MethodDescriptorProto;
import io.wireshift.protobuf.internal.parser.SourceFile.Part;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Replaces the type names of one file with full names, and checks each declaration. */
final class Linker {
    private final SymbolTable table;
    private final Set<SourceFile> visible;
    private final boolean importsComplete;
    private final FieldChecks fieldChecks = new FieldChecks();

    /** When an import is lacking, an unknown name is most likely in it, and is not reported. */
    Linker(SymbolTable table, Set<SourceFile> visible, boolean importsComplete) {
        this.table = table;
        this.visible = visible;
        this.importsComplete = importsComplete;
    }

    void link(List<Symbol> symbols) {
        for (Symbol symbol : symbols) {
            if (symbol.proto instanceof FieldDescriptorProto.Builder field) {
                link(symbol, field);
            } else if (symbol.proto instanceof MethodDescriptorProto.Builder method) {
                link(symbol, method);
            } else if (symbol.isMessage()) {
                TypeChecks.checkMessage(symbol);
            } else if (symbol.isEnum()) {
                TypeChecks.checkEnum(symbol);
            }
        }
    }

    private void link(Symbol symbol, FieldDescriptorProto.Builder field) {
        if (symbol.isExtension()) {
            Symbol extendee = type(symbol, field.getExtendee(), Part.EXTENDEE, false);
            if (extendee != null) {
                field.setExtendee("." + extendee.name);
                fieldChecks.checkExtension(symbol, field, extendee);
            }
        }
        Symbol type = null;
        if (field.hasTypeName()) {
            type = type(
                    symbol, field.getTypeName(), Part.TYPE, field.getType() != FieldDescriptorProto.Type.TYPE_GROUP);
            if (type == null) {
                return;
            }
            field.setTypeName("." + type.name);
            if (field.getType() != FieldDescriptorProto.Type.TYPE_GROUP) {
                field.setType(
                        type.isEnum() ? FieldDescriptorProto.Type.TYPE_ENUM : FieldDescriptorProto.Type.TYPE_MESSAGE);
            }
        }
        fieldChecks.check(symbol, field, type);
    }

    private void link(Symbol symbol, MethodDescriptorProto.Builder method) {
        Symbol request = type(symbol, method.getInputType(), Part.TYPE, false);
        Symbol response = type(symbol, method.getOutputType(), Part.RESPONSE, false);
        if (request != null && response != null) {
            method.setInputType("." + request.name).setOutputType("." + response.name);
        }
    }

    private @Nullable Symbol type(Symbol user, String name, Part part, boolean mayBeEnum) {
        Symbol found;
        try {
            Place place = user.file.place(user.proto, part);
            found = table.resolve(name, user.scope, visible, symbol -> symbol.isMessage() || symbol.isEnum(), place);
        } catch (Refusal refusal) {
            if (importsComplete) {
                user.file.report(refusal);
            }
            return null;
        }
        if (!found.isMessage() && !(mayBeEnum && found.isEnum())) {
            user.report(part, name + " is not a message" + (mayBeEnum ? " or an enum" : "") + "; name one that is");
            return null;
        }
        if (!found.file.equals(user.file) && found.isLocal()) {
            user.report(part, found.name + " is local to " + found.file.name + "; mark it \"export\" there");
        }
        return found;
    }
}
