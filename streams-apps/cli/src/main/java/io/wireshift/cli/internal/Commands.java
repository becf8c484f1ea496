package io.wireshift.cli.internal;

import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Help;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** The tree of commands: parses the arguments, and runs the one that they name. */
@Command(
        name = "wireshift",
        header = "Re-encodes Kafka topics and files among formats, with nothing silently lost.",
        footer = "  wireshift demo")
final class Commands {
    private static final List<String> NAMES = List.of(
            "demo",
            "dev",
            "produce",
            "consume",
            "reencode",
            "convert",
            "validate",
            "plan",
            "check",
            "schema",
            "registry");
    private static final int HELP_WIDTH = 100;

    private Commands() {}

    /** Runs a command to its end, and returns its exit code. */
    static int run(Terminal terminal, String... args) {
        try {
            ParseResult parsed = parse(args);
            boolean wantsHelp = parsed.isUsageHelpRequested();
            while (parsed.hasSubcommand()) {
                parsed = parsed.subcommand();
                wantsHelp |= parsed.isUsageHelpRequested();
            }
            if (!wantsHelp && parsed.commandSpec().userObject() instanceof Action action) {
                return action.run(terminal);
            }
            String help = parsed.commandSpec().commandLine().getUsageMessage(Help.Ansi.OFF);
            if (wantsHelp) {
                terminal.printDocument(help);
                return Failures.DONE;
            }
            help.lines().forEach(terminal::tell);
            return Failures.USAGE;
        } catch (ParameterException e) {
            return Failures.report(explain(e), terminal);
        } catch (RuntimeException | Error e) {
            return Failures.report(e, terminal);
        }
    }

    /** Builds only the command that is named, since reflecting on all of them would slow every start. */
    static ParseResult parse(String... args) {
        CommandLine root = new CommandLine(new Commands());
        boolean named = args.length > 0 && NAMES.contains(args[0]);
        for (String name : named ? List.of(args[0]) : NAMES) {
            root.addSubcommand(command(name));
        }
        addHelp(root);
        return root.setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setUsageHelpWidth(HELP_WIDTH)
                .setUsageHelpLongOptionsMaxWidth(30)
                .parseArgs(args);
    }

    private static Object command(String name) {
        return switch (name) {
            case "demo" -> new DemoCommand();
            case "dev" -> new DevCommand();
            case "produce" -> new ProduceCommand();
            case "consume" -> new ConsumeCommand();
            case "reencode" -> new ReencodeCommand();
            case "convert" -> new ConvertCommand();
            case "validate" -> new ValidateCommand();
            case "plan" -> new PlanCommand();
            case "check" -> new CheckCommand();
            case "schema" -> new SchemaCommands();
            case "registry" -> new RegistryCommands();
            default -> throw new IllegalArgumentException(name);
        };
    }

    private static void addHelp(CommandLine command) {
        command.getCommandSpec()
                .addOption(OptionSpec.builder("-h", "--help")
                        .usageHelp(true)
                        .description("Shows this help.")
                        .build())
                .usageMessage()
                .abbreviateSynopsis(true)
                .sortOptions(false)
                .footerHeading("%nExample:%n");
        command.getSubcommands().values().forEach(Commands::addHelp);
    }

    private static WrongUsage explain(ParameterException wrong) {
        List<String> alike = wrong instanceof UnmatchedArgumentException unknown ? unknown.getSuggestions() : List.of();
        return new WrongUsage(wrong.getMessage()
                + (alike.isEmpty() ? "" : "\nDid you mean " + String.join(" or ", alike) + "?")
                + "\nSee '" + wrong.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
    }
}
