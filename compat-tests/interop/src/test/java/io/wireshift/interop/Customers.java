package io.wireshift.interop;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.protobuf.DescriptorProtos.FileDescriptorSet;
import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FileDescriptor;
import com.google.protobuf.DynamicMessage;
import com.google.protobuf.Message;
import com.google.protobuf.util.JsonFormat;
import io.wireshift.internal.testing.Programs;
import io.wireshift.internal.testing.Protoc;
import io.wireshift.internal.testing.SharedData;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.generic.GenericRecordBuilder;
import org.jspecify.annotations.NullMarked;
import org.jspecify.annotations.Nullable;

/** The same two records as each format's usual objects, which the reference libraries build and print. */
@NullMarked
final class Customers {
    static final ObjectMapper JSON = new ObjectMapper();
    static final List<String> FORMATS = List.of("avro", "protobuf", "json");
    static final Path MODULE = SharedData.checkout().resolve("compat-tests/interop");
    private static final Path FILES = MODULE.resolve("src/test/resources");

    record Address(String city, int zip) {}

    record Customer(
            String name,
            int visits,
            double balance,
            List<String> tags,
            Map<String, Integer> scores,
            Address address,
            @Nullable String note) {}

    private Customers() {}

    static Path file(String name, String format) {
        return FILES.resolve(name
                + Map.of("avro", ".avsc", "protobuf", ".proto", "json", ".json").get(format));
    }

    static List<Customer> plain() throws IOException {
        return JSON.readerForListOf(Customer.class)
                .readValue(file("customers", "json").toFile());
    }

    /** Returns the records as a format's own tools print them. Protobuf has no null, and leaves the field out. */
    static List<JsonNode> printed(String format) throws IOException {
        List<JsonNode> records = new ArrayList<>();
        for (JsonNode record : JSON.readTree(file("customers", "json").toFile())) {
            records.add(
                    format.equals("protobuf") && record.get("note").isNull()
                            ? ((ObjectNode) record).without("note")
                            : record);
        }
        return records;
    }

    static List<Object> objects(String format) throws Exception {
        List<Object> objects = new ArrayList<>();
        for (Customer customer : plain()) {
            objects.add(
                    switch (format) {
                        case "avro" -> generic(customer);
                        case "protobuf" -> dynamic(customer);
                        default -> JSON.valueToTree(customer);
                    });
        }
        return objects;
    }

    static JsonNode print(Object object) {
        try {
            return JSON.readTree(
                    object instanceof Message message
                            ? JsonFormat.printer()
                                    .alwaysPrintFieldsWithNoPresence()
                                    .print(message)
                            : object.toString());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static byte[] descriptors() throws IOException {
        Path out = Files.createTempFile("customer", ".desc");
        try {
            Programs.Result result =
                    Protoc.run(new byte[0], List.of("-I" + FILES, "--include_imports", "-o" + out, "customer.proto"));
            assertThat(result.errors()).isEmpty();
            return Files.readAllBytes(out);
        } finally {
            Files.delete(out);
        }
    }

    private static GenericRecord generic(Customer customer) throws IOException {
        Schema.Parser parser = new Schema.Parser();
        GenericRecord address = new GenericRecordBuilder(
                        parser.parse(file("address", "avro").toFile()))
                .set("city", customer.address().city())
                .set("zip", customer.address().zip())
                .build();
        return new GenericRecordBuilder(parser.parse(file("customer", "avro").toFile()))
                .set("name", customer.name())
                .set("visits", customer.visits())
                .set("balance", customer.balance())
                .set("tags", customer.tags())
                .set("scores", customer.scores())
                .set("address", address)
                .set("note", customer.note())
                .build();
    }

    private static Message dynamic(Customer customer) throws Exception {
        FileDescriptorSet files = FileDescriptorSet.parseFrom(descriptors());
        FileDescriptor address = FileDescriptor.buildFrom(files.getFile(0), new FileDescriptor[0]);
        Descriptor type = FileDescriptor.buildFrom(files.getFile(1), new FileDescriptor[] {address})
                .findMessageTypeByName("Customer");
        DynamicMessage.Builder builder = DynamicMessage.newBuilder(type);
        JsonFormat.parser().merge(JSON.writeValueAsString(customer), builder);
        return builder.build();
    }
}
