package io.wireshift.contracts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.wireshift.evolution.internal.Release;
import io.wireshift.internal.engine.Plugins;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.DynamicContainer;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ContractsTest {
    @TempDir
    Path folder;

    private Contracts versions(String format, String... members) throws IOException {
        for (int i = 0; i < members.length; i++) {
            Files.writeString(
                    folder.resolve("v" + (9 + i) + "."
                            + Plugins.language(format).extensions().get(0)),
                    Changes.text(format, members[i]));
        }
        return Contracts.of(folder).format(format);
    }

    /** Runs the tests, and returns each one's failure by its name; an empty text if it passed. */
    private static Map<String, String> run(Contracts contracts) {
        Map<String, String> results = new LinkedHashMap<>();
        contracts.tests().forEach(node -> run("", node, results));
        return results;
    }

    private static void run(String outer, DynamicNode node, Map<String, String> results) {
        if (node instanceof DynamicContainer container) {
            container.getChildren().forEach(child -> run(node.getDisplayName() + ": ", child, results));
            return;
        }
        try {
            ((DynamicTest) node).getExecutable().execute();
            results.put(outer + node.getDisplayName(), "");
        } catch (Throwable failure) {
            results.put(outer + node.getDisplayName(), failure.toString());
        }
    }

    private static List<String> failed(Map<String, String> results) {
        return results.keySet().stream()
                .filter(name -> !results.get(name).isEmpty())
                .toList();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            avro           | {'name':'a','type':'int'}       | ,{'name':'b','type':['null','string'],'default':null}
            protobuf       | int32 a = 1;                    | map<string, int64> b = 2;
            thrift-compact | 1: required i32 a,              | 2: list<string> b
            thrift-binary  | 1: required i32 a,              | 2: list<string> b
            capnp          | a @0 :Int32;                    | b @1 :Text;
            uper           | a INTEGER (1..9), ...           | , b BOOLEAN OPTIONAL
            ber            | a INTEGER (1..9), ...           | , b BOOLEAN OPTIONAL
            json           | 'properties':{'a':{'type':'integer'}} | ,'description':'more'
            """)
    void anAddedFieldPassesEveryTest(String format, String members, String added) throws IOException {
        Map<String, String> results = run(versions(format, members, members + " " + added));
        assertThat(results.values()).as("%s", results).hasSize(5).containsOnly("");
    }

    @Test
    void aNarrowedFieldFailsOneWayUntilItIsWaived() throws IOException {
        Contracts contracts = versions("protobuf", "int64 a = 1;", "int32 a = 1;");
        Map<String, String> results = run(contracts);
        assertThat(failed(results))
                .contains("v10.proto reads v9.proto: rules", "v10.proto reads v9.proto: boundary values")
                .doesNotContain("v9.proto reads v10.proto: rules", "v9.proto reads v10.proto: boundary values");
        assertThat(results.get("v10.proto reads v9.proto: rules")).contains("RANGE_NARROWED at R.a", "bytes:");
        assertThat(failed(run(contracts.waive("RANGE_NARROWED", "R.a")))).isEmpty();
    }

    @Test
    void rewritingThroughOldAvroDropsTheNewField() throws IOException {
        Contracts contracts = versions(
                "avro", "{'name':'a','type':'int'}", "{'name':'a','type':'int'},{'name':'b','type':'int','default':0}");
        Map<String, String> results = run(contracts.keepingNewFields());
        assertThat(failed(results)).containsExactly("v9.avsc reads v10.avsc: read, modify, write");
        assertThat(results.get(failed(results).get(0))).contains("reads R.b as 0");
    }

    private Edition edition(String members) {
        Release release = Changes.release("protobuf", Changes.text("protobuf", members));
        return new Edition("v9.proto", release, release.party(release.schema(null), List.of()), 0);
    }

    @Test
    void goldenRecordsCatchAnEditInPlace() throws IOException {
        Path kept = folder.resolve("golden");
        assertThatThrownBy(() -> new GoldenRecords(kept, true).of(edition("int32 a = 1;")))
                .hasMessageContaining("is missing");
        new GoldenRecords(kept, false).checkOwn(edition("int32 a = 1;"));
        assertThat(Files.readAllLines(kept.resolve("v9.proto.jsonl")))
                .startsWith("{\"wireshiftGolden\":1,\"format\":\"protobuf\"}", "{\"hex\":\"\",\"value\":{\"a\":0}}");
        assertThat(run(versions("protobuf", "int32 a = 1;").golden(kept)).values())
                .containsExactly("");
        assertThat(run(versions("protobuf", "sint32 a = 1;").golden(kept)).values())
                .singleElement()
                .asString()
                .contains("now reads");
    }

    @Test
    void aDamagedGoldenFileIsNamedWithItsLine() throws IOException {
        Files.writeString(
                folder.resolve("v9.proto.jsonl"),
                "\ufeff{\"wireshiftGolden\":1,\"format\":\"protobuf\"}\r\n\r\n{\"hex\":\"0\",\"value\":1}\r\n");
        assertThatThrownBy(() -> new GoldenRecords(folder, true).of(edition("int32 a = 1;")))
                .hasMessageContaining("v9.proto.jsonl:3: expected");
    }
}
