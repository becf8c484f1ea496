package io.wireshift.cli.internal;

import io.wireshift.registry.internal.RegistryServer;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "registry",
        header = "Works with a schema registry that is a directory of plain files.",
        footer = "  wireshift registry serve schemas",
        subcommands = {RegistryCommands.Serve.class, RegistryCopyCommand.Export.class, RegistryCopyCommand.Import.class
        })
final class RegistryCommands {
    static final int USUAL_PORT = 8081;

    static int checkPort(String option, int port) {
        if (port < 0 || port > 65_535) {
            throw new WrongUsage(option + " must be from 1 to 65535, or 0 to pick a free port, but is " + port);
        }
        return port;
    }

    @Command(
            name = "serve",
            header = "Offers a directory registry over REST, on loopback, until stopped.",
            footer = "  wireshift registry serve schemas --port 8081")
    static final class Serve implements Action {
        @Parameters(paramLabel = "DIR", description = "The registry. It is created if it is absent.")
        private Path directory = Path.of("");

        @Option(names = "--port", paramLabel = "N", description = "The port; 0 picks one. Default: ${DEFAULT-VALUE}.")
        private int port = USUAL_PORT;

        @Override
        public int run(Terminal terminal) {
            terminal.stop().heed();
            try (RegistryServer server =
                    RegistryServer.start(directory, RegistryServer.loopback(checkPort("--port", port)))) {
                terminal.print("ready --registry " + server.url());
                terminal.stop().await();
            }
            return Failures.DONE;
        }
    }
}
