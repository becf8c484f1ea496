package io.wireshift.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.wireshift.dev.internal.EmbeddedBroker;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Protobuf inside Thrift, through the commands. */
class ThriftTest {
    private static final String CLOSED = "{\"id\":1,\"body\":\"CgFhEAI=\"}\n";
    private static final String OPENED = "{\"id\":1,\"body\":{\"name\":\"a\",\"count\":2}}\n";

    @TempDir
    Path folder;

    private Path envelope;
    private Path mapping;

    @BeforeEach
    void writeFiles() throws IOException {
        envelope = Files.writeString(
                folder.resolve("envelope.thrift"), "struct Envelope { 1: required i32 id, 2: required binary body }");
        Files.writeString(
                folder.resolve("item.proto"), "syntax = 'proto3'; message Item { string name = 1; int32 count = 2; }");
        mapping = Files.writeString(folder.resolve("payloads.json"), """
                {"version": 1, "payloads": {"Envelope.body": {"format": "protobuf", "schema": "item.proto", "type": "Item"}}}""");
    }

    @Test
    void convertPlanAndDeriveOpenAPayload() {
        String options = " --schema {} --mapping {}";
        String hex = Outcome.fed(CLOSED, "convert --from json --to thrift-binary --hex --schema {}", envelope)
                .exits(0)
                .out;

        assertThat(Outcome.fed(hex, "convert --from thrift-binary --to json --hex" + options, envelope, mapping)
                        .exits(0)
                        .out)
                .isEqualTo(OPENED);
        assertThat(Outcome.fed(OPENED, "schema derive --to protobuf" + options, envelope, mapping)
                        .exits(0)
                        .out)
                .contains("message Item {", "Item body = 2");
        assertThat(Outcome.of("plan --to avro" + options, envelope, mapping).exits(0).out)
                .doesNotContain("blocks");
        Outcome.fed(
                        hex.replace("0a0161", "0a0961"),
                        "convert --from thrift-binary --to json --hex" + options,
                        envelope,
                        mapping)
                .exits(1)
                .says("Envelope.body.name: the data is cut short");
    }

    @Test
    @Tag("slow")
    void theJobCarriesThriftInAStockRegistryAndOpensItsPayloads() {
        try (EmbeddedBroker broker = EmbeddedBroker.start()) {
            String kafka = " --bootstrap-server " + broker.bootstrapServers() + " --registry "
                    + folder.resolve("registry").toUri();
            Outcome.fed(CLOSED, "produce --topic a --to thrift-binary --schema {}" + kafka, envelope)
                    .exits(0);
            Outcome.of(
                            "reencode --source-topic a --target-topic b --to thrift-compact --until-end --mapping {}"
                                    + kafka,
                            mapping)
                    .exits(0);

            assertThat(Outcome.of("consume --topic a --until-end" + kafka).exits(0).out)
                    .isEqualTo(CLOSED);
            assertThat(Outcome.of("consume --topic a --until-end --mapping {}" + kafka, mapping)
                            .exits(0)
                            .out)
                    .isEqualTo(OPENED);
            assertThat(Outcome.of("consume --topic b --until-end" + kafka).exits(0).out)
                    .isEqualTo(OPENED);
        }
    }
}
