package io.wireshift.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.wireshift.dev.internal.EmbeddedBroker;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Document;

class CheckTest {
    @TempDir
    Path folder;

    private Path proto(String name, String type) throws IOException {
        return Files.writeString(folder.resolve(name), "syntax = \"proto3\"; message Order { " + type + " qty = 1; }");
    }

    @Test
    void theReportHasBothVerdictsTheOrderAndTheWitness() throws IOException {
        assertThat(Outcome.of("check {} {} --json", proto("a.proto", "int64"), proto("b.proto", "int32"))
                        .exits(1)
                        .out)
                .startsWith("{\"safe\":false,\"registryAccepts\":true,")
                .contains(
                        "\"order\":\"producers first\"",
                        "{\"rule\":\"RANGE_NARROWED\",\"path\":\"Order.qty\",\"direction\":\"backward\"",
                        "\"witness\":{\"hex\":\"08");
    }

    @Test
    void theModeAndWaiversSetTheExitCode() throws IOException {
        proto("v9.proto", "int32");
        proto("v10.proto", "int64");
        Outcome.of("check {}", folder).exits(1);
        assertThat(Outcome.of("check {} --mode backward", folder).exits(0).out).contains("consumers first");
        assertThat(Outcome.of("check {} --waive RANGE_NARROWED:Order.qty", folder)
                        .exits(0)
                        .out)
                .contains("waived: RANGE_NARROWED");
    }

    @Test
    void junitXmlHasATestForEachEarlierVersion() throws Exception {
        Path report = folder.resolve("report.xml");
        Outcome.of(
                        "check {} {} {} --junit {}",
                        proto("a&<.proto", "int64"),
                        proto("b.proto", "int32"),
                        proto("c.proto", "int32"),
                        report)
                .exits(1);
        Document xml =
                DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder().parse(report.toFile());
        assertThat(xml.getElementsByTagName("testcase").getLength()).isEqualTo(2);
        assertThat(xml.getElementsByTagName("failure").getLength()).isEqualTo(1);
        assertThat(xml.getElementsByTagName("failure").item(0).getTextContent())
                .contains("RANGE_NARROWED at Order.qty", "bytes:");
    }

    @Test
    void anotherXmlRootIsNoFieldsFault() throws IOException {
        String schema = """
                <schema xmlns="http://www.w3.org/2001/XMLSchema" targetNamespace="urn:a"><element name="Order">
                <complexType><sequence><element name="id" type="string"/></sequence></complexType></element></schema>""";
        Path older = Files.writeString(folder.resolve("a.xsd"), schema);
        Path newer = Files.writeString(folder.resolve("b.xsd"), schema.replace("urn:a", "urn:b"));
        assertThat(Outcome.of("check {} {}", older, newer).exits(1).out)
                .contains("ENCODING_CHANGED at Order (backward)")
                .doesNotContain("Order.id");
    }

    @Test
    void wrongUsageSaysWhatToDo() throws IOException {
        Path one = proto("a.proto", "int32");
        Outcome.of("check {}", one).exits(2).says("two versions");
        Outcome.of("check {} --subject s", one).exits(2).says("--registry");
        Outcome.of("check {} {}", one, folder.resolve("absent.proto")).exits(2).says("absent.proto");
        Outcome.of("check {} {}", one, proto("b.proto", "nothing")).exits(2).says("b.proto:1:");
    }

    @Test
    @Tag("slow")
    void aTopicsRecordsAreReplayedAndItsSubjectIsTheHistory() throws IOException {
        try (EmbeddedBroker broker = EmbeddedBroker.start()) {
            String kafka = " --bootstrap-server " + broker.bootstrapServers() + " --registry "
                    + folder.resolve("registry").toUri();
            Outcome.fed(
                            "{\"qty\":1}\n{\"qty\":4294967298}\n{\"qty\":3}\n",
                            "produce --topic t --to protobuf --from json --partitions 1 --schema {}" + kafka,
                            proto("a.proto", "int64"))
                    .exits(0);
            Path narrow = proto("b.proto", "int32");
            assertThat(Outcome.of("check {} --topic t" + kafka, narrow).exits(1).out)
                    .contains(
                            "Against t-value version 1:",
                            "RECORD_HARMED at Order.qty (backward): 1 of 3 records, the first at partition 0, offset 1",
                            "reads Order.qty as 2, where 4294967298 was meant");
            assertThat(Outcome.of("check {} --subject t-value" + kafka, narrow).exits(1).out)
                    .contains("RANGE_NARROWED");
            assertThat(Outcome.of("check {} --topic t --json" + kafka, folder.resolve("a.proto"))
                            .exits(0)
                            .out)
                    .contains("\"replay\":{\"harmed\":0,\"records\":3,\"unreadable\":0}");
            String bare = " --topic bare --bootstrap-server " + broker.bootstrapServers();
            Outcome.fed(
                            "{\"qty\":1}\n{\"qty\":4294967298}\n",
                            "produce --to protobuf --from json --partitions 1 --schema {}" + bare,
                            folder.resolve("a.proto"))
                    .exits(0);
            assertThat(Outcome.of("check {} {}" + bare, folder.resolve("a.proto"), narrow)
                            .exits(1)
                            .out)
                    .contains(
                            "RECORD_HARMED at Order.qty (backward): 1 of 2 records, the first at partition 0, offset 1");
        }
    }
}
