package io.wireshift.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.wireshift.registry.internal.Registries;
import io.wireshift.registry.internal.Registry;
import io.wireshift.registry.internal.RegistryServer;
import io.wireshift.registry.internal.SchemaType;
import io.wireshift.spi.SchemaText;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RegistryCopyCommandTest {
    @TempDir
    Path folder;

    private RegistryServer serve(String name) {
        return RegistryServer.start(folder.resolve(name), RegistryServer.loopback(0));
    }

    private static void register(RegistryServer server, String subject, String type) {
        try (Registry registry = Registries.open(server.url(), Map.of())) {
            registry.register(subject, SchemaType.AVRO, new SchemaText("main", '"' + type + '"'));
        }
    }

    @Test
    void schemasMoveBetweenServersWithTheirIds() {
        Path copy = folder.resolve("copy");
        try (RegistryServer from = serve("from");
                RegistryServer to = serve("to");
                Registry target = Registries.open(to.url(), Map.of())) {
            register(from, "z", "int");
            register(from, "a", "string");
            assertThat(Outcome.of("registry export {} --registry {}", copy, from.url())
                            .exits(0)
                            .out)
                    .isEqualTo("2 subjects: copied 2 versions, and found 0 versions there already\n");
            Outcome.of("registry import {} --registry {}", copy, to.url()).exits(0);
            assertThat(target.schema(2, null).text().text()).isEqualTo("\"string\"");
            assertThat(Outcome.of("registry import {} --registry {} --json", copy, to.url())
                            .exits(0)
                            .values())
                    .isEqualTo(Outcome.values("{\"subjects\":2,\"copied\":0,\"present\":2,\"notes\":[]}"));
        }
    }

    @Test
    void aConflictIsNamed() {
        try (RegistryServer from = serve("from");
                RegistryServer to = serve("to")) {
            register(from, "a", "int");
            register(to, "b", "string");
            Outcome.of("registry import {} --registry {}", folder.resolve("from"), to.url())
                    .exits(3)
                    .says("a version 1 has ID 1", "b version 1");
        }
    }

    @Test
    void theRegistryMustBeNamed() {
        Outcome.of("registry export {}", folder).exits(2).says("--registry");
    }
}
