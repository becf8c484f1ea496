package io.wireshift.protobuf.internal.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.DynamicMessage;
import com.google.protobuf.EmptyProto;
import com.google.protobuf.ExtensionRegistry;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.util.JsonFormat;
import io.wireshift.Schema;
import io.wireshift.Transcoder;
import io.wireshift.internal.engine.Execution;
import io.wireshift.internal.testing.SharedData;
import io.wireshift.protobuf.internal.ProtoSchema;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** One message type, with our transcoders and protobuf-java's view of it. */
final class Subject {
    static final String JSON = "protobuf-json";
    static final String BINARY = "protobuf";

    private final Schema schema;
    private final Descriptor descriptor;
    private final ExtensionRegistry extensions = ExtensionRegistry.newInstance();
    private final JsonFormat.TypeRegistry types;
    private final Map<List<Object>, Transcoder> transcoders = new HashMap<>();

    Subject(Schema schema) {
        this.schema = schema;
        ProtoSchema parsed = (ProtoSchema) schema.parsed();
        descriptor = parsed.descriptor();
        types = JsonFormat.TypeRegistry.newBuilder()
                .add(descriptor)
                .add(EmptyProto.getDescriptor().getMessageTypes())
                .build();
        register(parsed, descriptor, new HashSet<>());
    }

    static Subject shared(String file, String type) {
        Path root = SharedData.path("conformance/protobuf/schemas");
        return new Subject(Schema.load(List.of(root.resolve(file)), List.of(root), type));
    }

    static Subject of(String text) {
        return new Subject(Schema.parse("protobuf", text));
    }

    private void register(ProtoSchema parsed, Descriptor message, Set<Descriptor> done) {
        if (done.add(message)) {
            for (FieldDescriptor field : parsed.fields(message)) {
                boolean nested = field.getJavaType() == FieldDescriptor.JavaType.MESSAGE;
                if (field.isExtension() && nested) {
                    extensions.add(field, DynamicMessage.getDefaultInstance(field.getMessageType()));
                } else if (field.isExtension()) {
                    extensions.add(field);
                }
                if (nested) {
                    register(parsed, field.getMessageType(), done);
                }
            }
        }
    }

    Transcoder.Builder builder(String from, String to) {
        return Transcoder.builder().from(from, schema).to(to);
    }

    Transcoder transcoder(String from, String to, boolean lossy, boolean compiled) {
        return transcoders.computeIfAbsent(List.of(from, to, lossy, compiled), key -> {
            Transcoder.Builder builder = builder(from, to);
            return Execution.force(lossy ? builder.allowAllLoss() : builder, compiled)
                    .build();
        });
    }

    byte[] toBinary(String json) {
        return transcoder(JSON, BINARY, false, false).transcode(json.getBytes(UTF_8));
    }

    String toJson(byte[] binary) {
        return new String(transcoder(BINARY, JSON, false, false).transcode(binary), UTF_8);
    }

    /** Takes JSON through the binary encoding and back. */
    String again(String json) {
        return toJson(toBinary(json));
    }

    DynamicMessage parse(byte[] binary) throws InvalidProtocolBufferException {
        return DynamicMessage.parseFrom(descriptor, binary, extensions);
    }

    DynamicMessage parse(String json) throws InvalidProtocolBufferException {
        DynamicMessage.Builder message = DynamicMessage.newBuilder(descriptor);
        JsonFormat.parser().usingTypeRegistry(types).merge(json, message);

        return message.build();
    }

    /** JsonFormat prints an extension under its short name, and not as {@code [full.name]}. */
    String withShortExtensionNames(String json) {
        return Pattern.compile("\"\\[([\\w.]+)]\":")
                .matcher(json)
                .replaceAll(name -> '"'
                        + extensions
                                .findImmutableExtensionByName(name.group(1))
                                .descriptor
                                .getJsonName() + "\":");
    }

    String print(DynamicMessage message) throws InvalidProtocolBufferException {
        return JsonFormat.printer().usingTypeRegistry(types).print(message);
    }
}
