package io.wireshift.cli.internal;

import io.wireshift.dev.internal.EmbeddedBroker;
import io.wireshift.registry.internal.Registries;
import io.wireshift.registry.internal.Registry;
import io.wireshift.registry.internal.RegistryServer;
import java.nio.file.Path;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "dev",
        header = "Runs a Kafka broker and a schema registry, on loopback, until stopped.",
        footer = "  wireshift dev --data dev-data")
final class DevCommand implements Action {
    @Option(
            names = "--port",
            paramLabel = "N",
            description = "The broker's port; 0 picks one. Default: ${DEFAULT-VALUE}.")
    private int port = 9092;

    @Option(
            names = "--registry-port",
            paramLabel = "N",
            description = "The registry's port; 0 picks one. Default: ${DEFAULT-VALUE}.")
    private int registryPort = RegistryCommands.USUAL_PORT;

    @Option(
            names = "--data",
            paramLabel = "DIR",
            description = "Keeps topics and schemas here. Default: keeps nothing.")
    private @Nullable Path data;

    /** Opens a registry in memory that nothing else in the process shares. */
    static Registry passingRegistry() {
        return Registries.open("mock://" + UUID.randomUUID(), Map.of());
    }

    @Override
    public int run(Terminal terminal) {
        RegistryCommands.checkPort("--port", port);
        RegistryCommands.checkPort("--registry-port", registryPort);
        terminal.stop().heed();
        try (Registry registry = data == null
                        ? passingRegistry()
                        : Registries.open(data.resolve("registry").toUri().toString(), Map.of());
                RegistryServer server = RegistryServer.start(registry, RegistryServer.loopback(registryPort));
                EmbeddedBroker broker = EmbeddedBroker.start(port, data)) {
            terminal.print("ready --bootstrap-server " + broker.bootstrapServers() + " --registry " + server.url());
            terminal.stop().await();
        }
        return Failures.DONE;
    }
}
