package io.wireshift.cli.internal;

import picocli.CommandLine.Option;

/** The option that names the target's format, for commands that have no default for it. */
final class TargetFormat {
    @Option(
            names = "--to",
            required = true,
            paramLabel = "FORMAT",
            completionCandidates = FormatNames.Targets.class,
            description = "The target's format: ${COMPLETION-CANDIDATES}.")
    private String name = "";

    String name() {
        return name;
    }

    /** The same option, for a target that may be a whole file. */
    static final class OfFile {
        @Option(
                names = "--to",
                required = true,
                paramLabel = "FORMAT",
                completionCandidates = FormatNames.FileTargets.class,
                description = "The target's format: ${COMPLETION-CANDIDATES}.")
        private String name = "";

        String name() {
            return name;
        }
    }
}
