package io.wireshift.registry.internal;

import static io.wireshift.registry.internal.ScriptedServer.answer;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.wireshift.BadRecordException;
import io.wireshift.SetupException;
import io.wireshift.UnknownSchemaException;
import io.wireshift.spi.SchemaText;
import java.util.Arrays;
import java.util.HexFormat;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ApicurioTest {
    @AutoClose
    private final ScriptedServer server = new ScriptedServer();

    private final ApicurioFrame frame = new ApicurioFrame(null);

    private static byte[] bytes(String hex) {
        return hex == null ? null : HexFormat.of().parseHex(hex.replace(" ", ""));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            00 00000107 0801               |                  |                  | false | 263 | '' | 5
            00 0000000000000107 0801       |                  |                  | true  | 263 | '' | 9
            00 00000007 04 0a02 4162 0801  |                  |                  | false | 7   | Ab | 10
            00 00000007 05 0a02 4162 0801  |                  |                  | false | 7   | '' | 5
            00 00000007 04 0a02 0801       |                  |                  | false | 7   | '' | 5
            0801                           | 0000000100000002 | 0000000000000003 | true  | 4294967298 | '' | 0
            03 0a01 41                     |                  | 0000000000000003 | false | 3   | A  | 4
            """)
    void aFrameGivesItsIdItsTypeAndItsBody(
            String data, String globalId, String contentId, boolean global, long id, String type, int offset) {
        frame.read(bytes(data), bytes(globalId), bytes(contentId));
        assertThat(frame.readTypeName()).isEqualTo(!type.isEmpty());
        assertThat(frame.apicurioId()).isEqualTo(new ApicurioId(global, id));
        assertThat(frame.typeName()).isEqualTo(type);
        assertThat(frame.bodyOffset()).isEqualTo(offset);
    }

    @Test
    void aLongTypeNameIsReadOnlyWhenWhole() {
        byte[] whole = bytes("00 00000007 8501 0a8201" + "41".repeat(130));
        for (int length = 5; length <= whole.length; length++) {
            frame.read(Arrays.copyOf(whole, length), null, null);
            assertThat(frame.readTypeName()).isEqualTo(length == whole.length);
        }
        assertThat(frame.hasTypeName(bytes("41".repeat(130)))).isTrue();
    }

    @ParameterizedTest
    @CsvSource({"7b7d,,Unknown magic byte", "000000,,cut short", "00,0007,expected 8 bytes"})
    void aDamagedFrameIsABadRecord(String data, String header, String message) {
        assertThatThrownBy(() -> frame.read(bytes(data), bytes(header), null))
                .isInstanceOf(BadRecordException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource({"v3, versions, artifactType, ''", "v2, artifacts, type, /meta"})
    void aSchemaAndItsReferencesComeFromApicuriosOwnApi(String version, String kind, String type, String meta) {
        String api = "/apis/registry/" + version;
        server.script(
                api + "/search/" + kind,
                answer(200, "{'" + kind + "':[{'" + type + "':'PROTOBUF'}]}"),
                answer(200, "{'" + kind + "':[]}"));
        server.script(api + "/ids/contentIds/5", answer(200, "main"));
        server.script(
                api + "/ids/contentIds/5/references",
                answer(200, "[{'name':'m.proto','artifactId':'a/b','version':'1.0'}]"));
        server.script(api + "/groups/default/artifacts/a%2Fb/versions/1.0" + meta, answer(200, "{'globalId':9}"));
        server.script(api + "/ids/globalIds/9", answer(200, "leaf"));
        server.script(api + "/ids/globalIds/9/references", answer(200, "[]"));
        RegistryClient client = version.equals("v3")
                ? ScriptedServer.open(server.url() + "/apis/ccompat/v7")
                : server.client("apicurio.registry.url=" + server.url() + api);
        RegisteredSchema schema = client.schema(new ApicurioId(false, 5));
        assertThat(schema.type()).isEqualTo(SchemaType.PROTOBUF);
        assertThat(schema.text().text()).isEqualTo("main");
        assertThat(schema.text().references()).containsExactly(new SchemaText("m.proto", "leaf"));
        assertThatThrownBy(() -> client.schema(new ApicurioId(true, 5))).isInstanceOf(UnknownSchemaException.class);
    }

    @Test
    void anotherRegistryKnowsContentIdsAlone() {
        server.script("/schemas/ids/7", ScriptedServer.SCHEMA);
        assertThat(server.client().schema(new ApicurioId(false, 7)).id()).isEqualTo(7);
        assertThatThrownBy(() -> server.client().schema(new ApicurioId(true, 7)))
                .isInstanceOf(SetupException.class)
                .hasMessageContaining("apicurio.registry.url");
    }
}
