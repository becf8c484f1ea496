package io.wireshift.registry.internal;

import static io.wireshift.registry.internal.SchemaType.AVRO;
import static io.wireshift.registry.internal.ScriptedServer.answer;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.wireshift.SetupException;
import io.wireshift.registry.internal.RegistryApi.Entity;
import io.wireshift.registry.internal.RegistryCopy.Report;
import io.wireshift.spi.SchemaText;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RegistryCopyTest {
    private static final UUID FOREIGN = new UUID(1, 2);
    private static final Policy FULL = new Policy(Level.FULL, null, null);

    @TempDir
    Path folder;

    private final String from = UUID.randomUUID().toString();
    private final String to = UUID.randomUUID().toString();
    private final LocalRegistry source = new LocalRegistry(MemoryStore.ofScope("//" + from));
    private final LocalRegistry target = new LocalRegistry(MemoryStore.ofScope("//" + to));
    private final List<RegistryServer> servers = List.of(serve(from), serve(to));
    private final Registry sourceClient = ScriptedServer.open(servers.get(0).url());
    private final Registry targetClient = ScriptedServer.open(servers.get(1).url());

    private static RegistryServer serve(String scope) {
        return RegistryServer.start(ScriptedServer.open("mock://" + scope), RegistryServer.loopback(0));
    }

    private static void put(LocalRegistry registry, String subject, int version, int id, UUID guid, String json) {
        Content content = Content.from(Json.parse(json.replace('\'', '"')));
        registry.importVersion(new Entity(new Registration(subject, version, id, guid, false), content));
    }

    @BeforeEach
    void fill() {
        put(source, "z/leaf", 3, 900, FOREIGN, "{'schema':'leaf'}");
        put(source, "s", 1, 40, null, "{'schema':'one','references':[{'name':'n','subject':'z/leaf','version':3}]}");
        put(
                source,
                "s",
                5,
                41,
                null,
                "{'schema':'two','metadata':{'properties':{'a':'1'}},'ruleSet':{'domainRules':[{}]}}");
        put(source, "gone", 1, 900, FOREIGN, "{'schema':'leaf'}");
        put(source, ":.dev:s", 1, 40, null, "{'schema':'staged'}");
        source.softDelete("s", 1);
        source.softDelete("gone", 1);
        source.configure("s", FULL);
        source.configure(null, new Policy(Level.NONE, true, null));
    }

    @AfterEach
    void stop() {
        servers.forEach(RegistryServer::close);
    }

    @Test
    void aRegistryGoesToADirectoryAndBackUnchangedAndASecondRunAddsNothing() {
        assertThat(RegistryCopy.export(sourceClient, folder)).isEqualTo(new Report(4, 5, 0, List.of()));
        assertThat(RegistryCopy.importInto(targetClient, folder)).isEqualTo(new Report(4, 5, 0, List.of()));
        assertThat(new Snapshot(target).versions).hasSize(5).isEqualTo(new Snapshot(source).versions);
        assertThat(target.catalog.subjects()).isEqualTo(source.catalog.subjects());
        assertThat(target.config(null)).isEqualTo(source.config(null));
        assertThat(RegistryCopy.export(sourceClient, folder)).isEqualTo(new Report(4, 0, 5, List.of()));
        assertThat(RegistryCopy.importInto(targetClient, folder)).isEqualTo(new Report(4, 0, 5, List.of()));
    }

    @Test
    void aServiceRunsOnAnExportWithNoServer() {
        RegistryCopy.export(sourceClient, folder);
        Registry offline = ScriptedServer.open("file:" + folder);
        assertThat(offline.schema(FOREIGN).id()).isEqualTo(900);
        assertThat(offline.schema(40, "s").text().text()).isEqualTo("one");
        assertThat(offline.schema(40, ":.dev:s").text().text()).isEqualTo("staged");
        assertThat(offline.register("new", AVRO, new SchemaText("m", "leaf")).id())
                .isEqualTo(900);
        assertThat(offline.register("new", AVRO, new SchemaText("m", "fresh")).id())
                .isEqualTo(901);
    }

    @Test
    void everyConflictIsNamedAndNothingIsWritten() {
        RegistryCopy.export(sourceClient, folder);
        put(target, "s", 5, 7, null, "{'schema':'two'}");
        put(target, "other", 1, 40, null, "{'schema':'else'}");
        put(target, "z/leaf", 3, 900, null, "{'schema':'leaf'}");
        target.softDelete("z/leaf", 3);
        target.configure("s", new Policy(Level.NONE, null, null));
        List<Subject> before = target.catalog.subjects();
        assertThatThrownBy(() -> RegistryCopy.importInto(targetClient, folder))
                .isInstanceOf(SetupException.class)
                .hasMessageContainingAll(
                        "4 conflicts",
                        "s version 5 has ID 41, but ID 7",
                        "s version 1 has ID 40, which in the target is another schema: other version 1",
                        "z/leaf version 3 is live",
                        "s has level FULL, but NONE");
        assertThat(target.catalog.subjects()).isEqualTo(before);
    }

    @Test
    void anImportLeavesOtherSubjectsTheirLevelAndRespectsReadOnlyMode() {
        RegistryCopy.export(sourceClient, folder);
        put(target, "other", 1, 1, null, "{'schema':'else'}");
        target.policies.setMode("s", Mode.READONLY, false);
        assertThatThrownBy(() -> RegistryCopy.importInto(targetClient, folder))
                .hasMessageContainingAll("import s version 1", "READONLY");
        target.policies.setMode("s", Mode.READWRITE, false);
        assertThat(RegistryCopy.importInto(targetClient, folder).notes())
                .singleElement()
                .asString()
                .contains("default level");
        assertThat(target.level("other")).isEqualTo(Level.BACKWARD);
        assertThat(target.policies.own("s")).isEqualTo(FULL.withMode(Mode.READWRITE));
    }

    @Test
    void aTargetThatDropsRulesIsFoundOut() {
        put(
                new LocalRegistry(new DirectoryStore(folder)),
                "s",
                1,
                7,
                null,
                "{'schema':'x','ruleSet':{'domainRules':[{}]}}");
        try (ScriptedServer server = new ScriptedServer()) {
            server.script("/subjects", answer(200, "[]"));
            server.script("/mode/s", answer(200, "{'mode':'IMPORT'}"));
            server.script("/subjects/s/versions", answer(200, "{'id':7}"));
            server.script("/subjects/s/versions/1", answer(200, "{'id':7,'version':1,'schema':'x'}"));
            assertThatThrownBy(() -> RegistryCopy.importInto(server.client(), folder))
                    .hasMessageContaining("did not keep its metadata and rules");
        }
    }

    @Test
    void aMistypedDirectoryIsNotAnEmptyRegistry() {
        assertThatThrownBy(() -> RegistryCopy.importInto(targetClient, folder.resolve("absent")))
                .isInstanceOf(SetupException.class)
                .hasMessageContaining("is not a registry");
    }
}
