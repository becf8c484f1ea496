package io.wireshift.interop;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.wireshift.internal.testing.Programs;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * One of Confluent's clients in another language, as a script in {@code peers}. It takes a job as JSON on standard input,
 * writes the records to each topic of {@code write}, and prints, by topic, what it reads from those of {@code read}.
 */
enum Peer {
    PYTHON("python/bin/python", "peer.py"),
    JAVASCRIPT("node_modules", "peer.js");

    private static final Path FOLDER = Customers.MODULE.resolve("peers");

    /** A topic, and the schema and its reference that a peer writes it with. */
    record Topic(String name, String format, boolean header, String file, String referenceName, String referenceFile) {
        static Topic of(String name, String format, boolean header) {
            Path address = Customers.file("address", format);
            return new Topic(
                    name + "-" + format + (header ? "-header" : ""),
                    format,
                    header,
                    Customers.file("customer", format).toString(),
                    format.equals("avro")
                            ? "crm.Address"
                            : address.getFileName().toString(),
                    address.toString());
        }
    }

    private final String installed;
    private final String script;

    Peer(String installed, String script) {
        this.installed = installed;
        this.script = script;
    }

    JsonNode run(Cluster cluster, List<Topic> write, List<Topic> read) throws IOException {
        Path needed = FOLDER.resolve(installed);
        assertThat(needed).as("run compat-tests/interop/peers/install first").exists();
        byte[] job = Customers.JSON.writeValueAsBytes(Map.of(
                "bootstrap", cluster.bootstrap(),
                "registry", cluster.registry(),
                "descriptors", Customers.descriptors(),
                "records", Customers.plain(),
                "write", write,
                "read", read));
        String program = this == PYTHON ? needed.toString() : "node";
        return Customers.JSON.readTree(
                Programs.output(job, List.of(program, FOLDER.resolve(script).toString())));
    }
}
