package io.wireshift.conformance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.protobuf.DescriptorProtos.FileDescriptorProto;
import com.google.protobuf.DescriptorProtos.FileDescriptorSet;
import com.google.protobuf.Descriptors;
import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FileDescriptor;
import com.google.protobuf.DynamicMessage;
import com.google.protobuf.Message;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import io.wireshift.Schema;
import io.wireshift.internal.testing.Programs;
import io.wireshift.internal.testing.Protoc;
import io.wireshift.protobuf.internal.ProtoSchema;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.Encoder;
import org.apache.avro.io.EncoderFactory;

/** The reference libraries, as judges of our schemas and bytes. */
final class References {
    static final ObjectMapper JSON = new ObjectMapper().enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS);

    private References() {}

    /** Checks one record against a schema. */
    interface Judge {
        void reads(byte[] record) throws IOException;
    }

    /** Has the reference library accept a schema's text, and returns its check of our records. */
    static Judge of(Schema schema) throws IOException {
        switch (schema.language()) {
            case "avro" -> {
                org.apache.avro.Schema avro = avro(schema);
                return record -> assertThat(writeAvro(avro, readAvro(avro, record)))
                        .as("the size when Apache Avro writes it again")
                        .hasSameSizeAs(record);
            }
            case "protobuf" -> {
                Descriptor descriptor = protoc(schema);
                return record -> {
                    DynamicMessage message = DynamicMessage.parseFrom(descriptor, record);
                    assertNothingUnknown(message);
                    assertThat(message.toByteArray())
                            .as("what protobuf-java writes again")
                            .isEqualTo(record);
                };
            }
            default -> {
                com.networknt.schema.Schema validator = SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7)
                        .getSchema(JSON.readTree(schema.text()));
                return record -> assertThat(validator.validate(JSON.readTree(record)))
                        .as(new String(record, UTF_8))
                        .isEmpty();
            }
        }
    }

    static org.apache.avro.Schema avro(Schema schema) {
        return new org.apache.avro.Schema.Parser().parse(schema.text());
    }

    static Object readAvro(org.apache.avro.Schema schema, byte[] record) throws IOException {
        BinaryDecoder decoder = DecoderFactory.get().binaryDecoder(record, null);
        Object datum = new GenericDatumReader<>(schema).read(null, decoder);
        assertThat(decoder.isEnd()).as("Apache Avro read the whole record").isTrue();
        return datum;
    }

    static byte[] writeAvro(org.apache.avro.Schema schema, Object datum) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        return write(schema, datum, EncoderFactory.get().binaryEncoder(bytes, null), bytes);
    }

    static byte[] writeAvroJson(org.apache.avro.Schema schema, Object datum) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        return write(schema, datum, EncoderFactory.get().jsonEncoder(schema, bytes), bytes);
    }

    private static byte[] write(
            org.apache.avro.Schema schema, Object datum, Encoder encoder, ByteArrayOutputStream bytes)
            throws IOException {
        new GenericDatumWriter<>(schema).write(datum, encoder);
        encoder.flush();
        return bytes.toByteArray();
    }

    /** Compiles a schema of one file with protoc, and returns its main message. */
    static Descriptor protoc(Schema schema) throws IOException {
        Path folder = Files.createTempDirectory("derived");
        Path source = Files.writeString(folder.resolve("main.proto"), schema.text());
        Path imports = folder.resolve("imports.pb");
        Path output = folder.resolve("main.pb");
        try {
            Map<String, FileDescriptor> builtIn = new LinkedHashMap<>();
            collect(((ProtoSchema) schema.parsed()).descriptor().getFile(), builtIn);
            Files.write(
                    imports,
                    FileDescriptorSet.newBuilder()
                            .addAllFile(builtIn.values().stream()
                                    .map(FileDescriptor::toProto)
                                    .toList())
                            .build()
                            .toByteArray());
            Programs.Result result = Protoc.run(
                    new byte[0], List.of("-I" + folder, "--descriptor_set_in=" + imports, "-o" + output, "main.proto"));
            assertThat(result.errors()).as("protoc on\n%s", schema.text()).isEmpty();
            FileDescriptorProto file =
                    FileDescriptorSet.parseFrom(Files.readAllBytes(output)).getFile(0);
            FileDescriptor built = FileDescriptor.buildFrom(
                    file, file.getDependencyList().stream().map(builtIn::get).toArray(FileDescriptor[]::new));
            return built.findMessageTypeByName(
                    schema.name().substring(schema.name().lastIndexOf('.') + 1));
        } catch (Descriptors.DescriptorValidationException e) {
            throw new AssertionError(e);
        } finally {
            for (Path path : List.of(source, imports, output, folder)) {
                Files.deleteIfExists(path);
            }
        }
    }

    private static void collect(FileDescriptor file, Map<String, FileDescriptor> imports) {
        for (FileDescriptor dependency : file.getDependencies()) {
            collect(dependency, imports);
            imports.putIfAbsent(dependency.getName(), dependency);
        }
    }

    private static void assertNothingUnknown(Object value) {
        if (value instanceof Message message) {
            assertThat(message.getUnknownFields().asMap()).as("unknown fields").isEmpty();
            message.getAllFields().values().forEach(References::assertNothingUnknown);
        } else if (value instanceof List<?> list) {
            list.forEach(References::assertNothingUnknown);
        }
    }

    /** Compares JSON texts as values: members in any order, numbers by their exact value. */
    static void assertSameJson(byte[] actual, byte[] expected) throws IOException {
        Comparator<JsonNode> numbers = (a, b) ->
                a.isNumber() && b.isNumber() ? a.decimalValue().compareTo(b.decimalValue()) : a.equals(b) ? 0 : 1;
        assertThat(JSON.readTree(actual).equals(numbers, JSON.readTree(expected)))
                .as("%s%nshould equal%n%s", new String(actual, UTF_8), new String(expected, UTF_8))
                .isTrue();
    }
}
