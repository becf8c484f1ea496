package io.wireshift.cel.internal;

import build.buf.protovalidate.Config;
import build.buf.protovalidate.Validator;
import build.buf.protovalidate.ValidatorFactory;
import build.buf.protovalidate.exceptions.ValidationException;
import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.DynamicMessage;
import com.google.protobuf.ExtensionRegistry;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.Message;
import com.google.protobuf.TypeRegistry;
import io.wireshift.Schema;
import io.wireshift.Transcoder;
import io.wireshift.Validation;
import io.wireshift.Violation;
import io.wireshift.protobuf.internal.ProtoSchema;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Protovalidate beside our checks, on one Protobuf schema. Each gives a record's violations as "path rule". */
final class Judge {
    final Schema schema;
    final Descriptor descriptor;
    private final Transcoder ours;
    private final Validator validator;

    Judge(Schema schema) {
        this(schema, Config.newBuilder());
    }

    Judge(Schema schema, Config.Builder config) {
        this.schema = schema;
        this.descriptor = ((ProtoSchema) schema.parsed()).descriptor();
        this.ours = Transcoder.builder().from("protobuf", schema).to("protobuf").build();
        ExtensionRegistry extensions = ExtensionRegistry.newInstance();
        TypeRegistry.Builder types = TypeRegistry.newBuilder();
        for (FieldDescriptor extension : descriptor.getFile().getExtensions()) {
            types.add(extension.getContainingType());
            if (extension.getJavaType() == FieldDescriptor.JavaType.MESSAGE) {
                extensions.add(extension, DynamicMessage.getDefaultInstance(extension.getMessageType()));
            } else {
                extensions.add(extension);
            }
        }
        this.validator = ValidatorFactory.newBuilder()
                .withConfig(config.setExtensionRegistry(extensions)
                        .setTypeRegistry(types.build())
                        .build())
                .build();
    }

    static Schema proto(String declarations) {
        return Schema.parse("protobuf", """
                syntax = "proto3";
                package shop;
                import "buf/validate/validate.proto";
                import "google/protobuf/any.proto"; import "google/protobuf/duration.proto";
                import "google/protobuf/field_mask.proto"; import "google/protobuf/struct.proto";
                import "google/protobuf/timestamp.proto"; import "google/protobuf/wrappers.proto";
                """ + declarations);
    }

    /** Returns a transcoder that checks nothing. */
    static Transcoder unchecked(String from, Schema source, String to, Schema target) {
        return Transcoder.builder()
                .from(from, source)
                .to(to, target)
                .validation(Validation.NONE)
                .build();
    }

    Set<String> theirs(byte[] record) {
        try {
            Message message = DynamicMessage.parseFrom(descriptor, record);
            return validator.validate(message).toProto().getViolationsList().stream()
                    .map(violation -> violation.getField().getElementsList().stream()
                                    // It names a oneof as if that were a field.
                                    .filter(step -> step.hasFieldNumber())
                                    .map(step -> "." + step.getFieldName())
                                    .collect(Collectors.joining())
                            + " " + violation.getRuleId())
                    .collect(Collectors.toCollection(TreeSet::new));
        } catch (InvalidProtocolBufferException | ValidationException e) {
            throw new AssertionError(e);
        }
    }

    Set<String> ours(byte[] record) {
        return described(ours.validate(record));
    }

    /** Indexes and keys are left out of the paths. A field {@code h} is a map of scalars whose keys may hold brackets. */
    static Set<String> described(List<Violation> violations) {
        return violations.stream()
                .map(violation -> violation.path().replaceAll("(?s)^\\w+|(?<=\\.h)\\[.*|\\[.*?](?=\\.[a-z]|$)", "")
                        + " " + violation.rule())
                .collect(Collectors.toCollection(TreeSet::new));
    }

    static void compare(
            Map<String, String> differences, String rules, Message record, Set<String> ours, Set<String> theirs) {
        if (!ours.equals(theirs)) {
            Set<String> extra = new TreeSet<>(ours);
            Set<String> lacking = new TreeSet<>(theirs);
            extra.removeAll(theirs);
            lacking.removeAll(ours);
            differences.putIfAbsent(
                    rules,
                    "only ours " + extra + ", only theirs " + lacking + " in "
                            + record.toString().replaceAll("\\s+", " ") + "\n");
        }
    }

    static Set<String> paths(Set<String> described) {
        return described.stream()
                .map(each -> each.substring(0, each.indexOf(' ')))
                .collect(Collectors.toCollection(TreeSet::new));
    }
}
