package io.wireshift.cli.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A folder with a small schema and its records. */
abstract class WithOrders {
    static final String FIELDS = "{\"name\":\"id\",\"type\":\"long\"},{\"name\":\"item\",\"type\":\"string\"}";
    static final String ORDERS = """
            {"id":1,"item":"tea"}
            {"id":300,"item":"żółć 🍵"}
            {"id":0,"item":""}
            """;

    @TempDir
    Path folder;

    Path schema;
    Path orders;

    @BeforeEach
    void writeFiles() throws IOException {
        schema = avro("order.avsc", FIELDS);
        orders = file("orders.jsonl", ORDERS);
    }

    Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    Path avro(String name, String fields) throws IOException {
        return file(name, "{\"type\":\"record\",\"name\":\"Order\",\"fields\":[" + fields + "]}");
    }

    Path idOnly() throws IOException {
        return avro("id.avsc", "{\"name\":\"id\",\"type\":\"long\"}");
    }
}
