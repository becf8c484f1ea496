package io.wireshift.cli.internal;

import io.wireshift.Value;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import picocli.CommandLine.Option;

/** The option that makes a report JSON, and the parts that several reports share. */
final class ReportOptions {
    @Option(names = "--json", description = "Gives the report as one JSON object.")
    private boolean json;

    boolean isJson() {
        return json;
    }

    /** Returns a JSON object's members, from names and values in turn. */
    static Map<String, Object> object(Object... namesAndValues) {
        Map<String, Object> members = new LinkedHashMap<>();
        for (int i = 0; i < namesAndValues.length; i += 2) {
            members.put((String) namesAndValues[i], namesAndValues[i + 1]);
        }
        return members;
    }

    /** Returns the report of a command that moves records. */
    static Map<String, Object> counts(long records, BadRecords bad, Map<String, Long> losses, long warnings) {
        return object(
                "records", records, "badRecords", bad.count(), "losses", new TreeMap<>(losses), "warnings", warnings);
    }

    /** Ends a command whose standard output holds the records. If all went well it says nothing, unless asked. */
    int tellCounts(
            Terminal terminal, long records, BadRecords bad, Map<String, Long> losses, ValidationOptions validation) {
        if (json) {
            terminal.tell(Value.of(counts(records, bad, losses, validation.warnings()))
                    .toString());
        } else {
            validation.tellWarnings(terminal);
            tellLosses(terminal, losses);
            if (bad.count() > 0) {
                terminal.tell("wrote " + Terminal.count(records, "record") + " and left out "
                        + Terminal.count(bad.count(), "bad record"));
            }
        }
        return bad.exitCode();
    }

    static void tellLosses(Terminal terminal, Map<String, Long> losses) {
        new TreeMap<>(losses)
                .forEach((path, count) ->
                        terminal.tell("allowed loss at " + path + ": " + Terminal.count(count, "time")));
    }
}
