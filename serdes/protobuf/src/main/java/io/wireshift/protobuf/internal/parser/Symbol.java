package io.wireshift.protobuf.internal.parser;

import com.google.protobuf.DescriptorProtos.DescriptorProto;
import com.google.protobuf.DescriptorProtos.Edition;
import com.google.protobuf.DescriptorProtos.EnumDescriptorProto;
import com.google.protobuf.DescriptorProtos.FeatureSet;
import com.google.protobuf.DescriptorProtos.FeatureSet.VisibilityFeature.DefaultSymbolVisibility;
import com.google.protobuf.DescriptorProtos.FieldDescriptorProto;
import com.google.protobuf.DescriptorProtos.FileDescriptorProto;
import com.google.protobuf.DescriptorProtos.ServiceDescriptorProto;
import com.google.protobuf.DescriptorProtos.SymbolVisibility;
import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Descriptors.FileDescriptor;
import com.google.protobuf.Message;
import io.wireshift.protobuf.internal.parser.SourceFile.Part;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One declaration of a file, with its full name and its place in the file's descriptor. */
final class Symbol {
    final SourceFile file;
    final Message.Builder proto;
    /** The full name: for a file its package, and for an extension range its message's. */
    final String name;
    /** Where the lookup of a name that this declaration uses starts. */
    final String scope;

    private final @Nullable Symbol parent;
    private final int tag;
    private final int index;

    private Symbol(
            SourceFile file,
            Message.Builder proto,
            String scope,
            String name,
            @Nullable Symbol parent,
            int tag,
            int index) {
        this.file = file;
        this.proto = proto;
        this.scope = scope;
        this.name = name;
        this.parent = parent;
        this.tag = tag;
        this.index = index;
    }

    /** Lists a file and all that it declares, each parent before its children. */
    static List<Symbol> allOf(SourceFile file) {
        String name = file.proto.getPackage();
        List<Symbol> all = new ArrayList<>(List.of(new Symbol(file, file.proto, name, name, null, 0, 0)));
        for (int i = 0; i < all.size(); i++) {
            Symbol symbol = all.get(i);
            if (symbol.name.length() > Limits.NAME_LENGTH) {
                symbol.report(Part.NAME, "with its scope, " + Limits.NAME_TOO_LONG);
            } else {
                symbol.addChildren(all);
            }
        }
        return all;
    }

    private void addChildren(List<Symbol> all) {
        if (proto instanceof FileDescriptorProto.Builder top) {
            add(all, FileDescriptorProto.MESSAGE_TYPE_FIELD_NUMBER, top.getMessageTypeBuilderList(), m -> m.getName());
            add(all, FileDescriptorProto.ENUM_TYPE_FIELD_NUMBER, top.getEnumTypeBuilderList(), e -> e.getName());
            add(all, FileDescriptorProto.SERVICE_FIELD_NUMBER, top.getServiceBuilderList(), s -> s.getName());
            add(all, FileDescriptorProto.EXTENSION_FIELD_NUMBER, top.getExtensionBuilderList(), f -> f.getName());
        } else if (proto instanceof DescriptorProto.Builder type) {
            add(all, DescriptorProto.ONEOF_DECL_FIELD_NUMBER, type.getOneofDeclBuilderList(), o -> o.getName());
            add(all, DescriptorProto.FIELD_FIELD_NUMBER, type.getFieldBuilderList(), f -> f.getName());
            add(all, DescriptorProto.NESTED_TYPE_FIELD_NUMBER, type.getNestedTypeBuilderList(), m -> m.getName());
            add(all, DescriptorProto.ENUM_TYPE_FIELD_NUMBER, type.getEnumTypeBuilderList(), e -> e.getName());
            add(all, DescriptorProto.EXTENSION_FIELD_NUMBER, type.getExtensionBuilderList(), f -> f.getName());
            for (int i = 0; i < type.getExtensionRangeCount(); i++) {
                int rangeTag = DescriptorProto.EXTENSION_RANGE_FIELD_NUMBER;
                all.add(new Symbol(file, type.getExtensionRangeBuilder(i), scope, name, this, rangeTag, i));
            }
        } else if (proto instanceof EnumDescriptorProto.Builder type) {
            add(all, EnumDescriptorProto.VALUE_FIELD_NUMBER, type.getValueBuilderList(), v -> v.getName());
        } else if (proto instanceof ServiceDescriptorProto.Builder service) {
            add(all, ServiceDescriptorProto.METHOD_FIELD_NUMBER, service.getMethodBuilderList(), m -> m.getName());
        }
    }

    private <B extends Message.Builder> void add(
            List<Symbol> all, int childTag, List<B> children, Function<B, String> nameOf) {
        // As in C++, the values of an enum are its siblings.
        String inner = isEnum() ? scope : name;
        for (int i = 0; i < children.size(); i++) {
            B child = children.get(i);
            all.add(new Symbol(file, child, inner, join(inner, nameOf.apply(child)), this, childTag, i));
        }
    }

    static String join(String scope, String name) {
        return scope.isEmpty() ? name : scope + "." + name;
    }

    Symbol parent() {
        return Objects.requireNonNull(parent);
    }

    boolean isFile() {
        return parent == null;
    }

    boolean isMessage() {
        return proto instanceof DescriptorProto.Builder;
    }

    boolean isEnum() {
        return proto instanceof EnumDescriptorProto.Builder;
    }

    boolean isExtension() {
        return proto instanceof FieldDescriptorProto.Builder
                && (parent().isFile() || tag == DescriptorProto.EXTENSION_FIELD_NUMBER);
    }

    boolean isMapEntry() {
        return isMessage() && message().getOptions().getMapEntry();
    }

    /** Tells whether a dotted name can go on from this one. */
    boolean isScope() {
        return isFile() || isMessage() || isEnum() || proto instanceof ServiceDescriptorProto.Builder;
    }

    DescriptorProto.Builder message() {
        return (DescriptorProto.Builder) proto;
    }

    EnumDescriptorProto.Builder enumType() {
        return (EnumDescriptorProto.Builder) proto;
    }

    /** Tells whether this enum refuses numbers that it does not list. */
    boolean isClosed() {
        FeatureSet own = enumType().getOptions().getFeatures();
        FeatureSet features = own.hasEnumType() ? own : file.proto.getOptions().getFeatures();
        return features.hasEnumType()
                ? features.getEnumType() == FeatureSet.EnumType.CLOSED
                : !file.isAtLeast(Edition.EDITION_PROTO3);
    }

    /** Tells whether this message or enum is hidden from other files. */
    boolean isLocal() {
        SymbolVisibility own = isEnum() ? enumType().getVisibility() : message().getVisibility();
        if (own != SymbolVisibility.VISIBILITY_UNSET) {
            return own == SymbolVisibility.VISIBILITY_LOCAL;
        }
        // protoc strips the file's default from a binary descriptor, so there it is unknown.
        if (!file.fromText || !file.isAtLeast(Edition.EDITION_2024)) {
            return false;
        }
        DefaultSymbolVisibility usual = file.proto.getOptions().getFeatures().getDefaultSymbolVisibility();
        return switch (usual) {
            case EXPORT_ALL -> false;
            case LOCAL_ALL, STRICT -> true;
            default -> !parent().isFile();
        };
    }

    /** Returns the path that a {@code SourceCodeInfo} location uses for this declaration. */
    List<Integer> path() {
        List<Integer> path = new ArrayList<>();
        for (Symbol step = this; !step.isFile(); step = step.parent()) {
            path.addAll(0, List.of(step.tag, step.index));
        }
        return path;
    }

    /** Returns the descriptor of this message, whose file must be built. */
    Descriptor builtMessage() {
        return (parent().isFile()
                        ? built().getMessageTypes()
                        : parent().builtMessage().getNestedTypes())
                .get(index);
    }

    /** Returns the descriptor of this extension, whose file must be built. */
    FieldDescriptor builtExtension() {
        return (parent().isFile()
                        ? built().getExtensions()
                        : parent().builtMessage().getExtensions())
                .get(index);
    }

    private FileDescriptor built() {
        return Objects.requireNonNull(file.descriptor());
    }

    void report(Part part, String problem) {
        file.report(proto, part, problem);
    }
}
