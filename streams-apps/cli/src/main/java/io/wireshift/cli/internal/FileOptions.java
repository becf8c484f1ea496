package io.wireshift.cli.internal;

import io.wireshift.internal.engine.Plugins;
import io.wireshift.spi.FileFormat;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options of formats that own a file. Each is handed on by its name, and refused where no format heeds it. */
final class FileOptions {
    @Spec(Spec.Target.MIXEE)
    private @Nullable CommandSpec command;

    @Option(
            names = "--csv-spreadsheet",
            description = "Puts ' before text that a spreadsheet would run, and takes it away on reading.")
    @Nullable
    Boolean csvSpreadsheet;

    /** Declares the options of a command that reads a file. */
    static final class ForReading {
        @Option(
                names = "--csv-separator",
                paramLabel = "CHAR",
                description = "The input's separator, or tab. Default: found.")
        @Nullable
        String csvSeparator;

        @Option(names = "--csv-encoding", paramLabel = "NAME", description = "The input's encoding. Default: found.")
        @Nullable
        String csvEncoding;

        @Option(
                names = "--csv-header-line",
                paramLabel = "N",
                description = "The header's line; 0 for none. Default: found.")
        @Nullable
        String csvHeaderLine;

        @Option(
                names = "--csv-null",
                paramLabel = "WORDS",
                description = "The words that mean null, with commas between.")
        @Nullable
        String csvNull;

        @Option(names = "--csv-decimal", paramLabel = "point|comma", description = "The decimal mark. Default: found.")
        @Nullable
        String csvDecimal;

        @Option(
                names = "--csv-date-order",
                paramLabel = "dmy|mdy",
                description = "How to read 01/02/2024. Default: found.")
        @Nullable
        String csvDateOrder;

        @Option(
                names = "--csv-zone",
                paramLabel = "ZONE",
                description = "The zone of instants that are written with none.")
        @Nullable
        String csvZone;

        @Option(
                names = "--csv-empty-rows",
                paramLabel = "skip|keep",
                description = "Whether a row of empty cells is a record.")
        @Nullable
        String csvEmptyRows;

        @Option(names = "--csv-short-rows", description = "The cells that a row lacks at its end are empty.")
        @Nullable
        Boolean csvShortRows;

        @Option(
                names = "--csv-ignore",
                paramLabel = "COLUMNS",
                description = "The columns to leave out, with commas between.")
        @Nullable
        String csvIgnore;

        @Option(names = "--csv-text", description = "Infers text for every column.")
        @Nullable
        Boolean csvText;
    }

    /** Declares the options of a command that writes a file. */
    static final class ForWriting {
        @Option(
                names = "--csv-to-separator",
                paramLabel = "CHAR",
                description = "The output's separator, or tab. Default: a comma.")
        @Nullable
        String csvToSeparator;

        @Option(
                names = "--codec",
                paramLabel = "NAME",
                description =
                        "The compression of an Avro container (default: deflate) or of Parquet (default: snappy).")
        @Nullable
        String codec;
    }

    /** Returns the options that the user gave, by name. */
    Map<String, String> given() {
        Map<String, String> given = new TreeMap<>();
        for (FileFormat format : Plugins.fileFormats()) {
            Stream.concat(format.readOptions().stream(), format.writeOptions().stream())
                    .forEach(name -> {
                        OptionSpec option = Objects.requireNonNull(command).findOption(name);
                        Object value = option == null ? null : option.getValue();
                        if (value != null && !value.equals(false)) {
                            given.put(name, value.toString());
                        }
                    });
        }
        return given;
    }

    /** Refuses an option that neither the file read nor the file written heeds. */
    void check(@Nullable FileKind read, @Nullable FileKind written) {
        Set<String> unheeded = new TreeSet<>(given().keySet());
        List<String> work = new ArrayList<>();
        if (read != null) {
            unheeded.removeAll(read.owner() == null ? Set.of() : read.owner().readOptions());
            work.add("reading " + read.name());
        }
        if (written != null) {
            unheeded.removeAll(
                    written.owner() == null ? Set.of() : written.owner().writeOptions());
            work.add("writing " + written.name());
        }
        if (!unheeded.isEmpty()) {
            throw new WrongUsage(unheeded.iterator().next() + " means nothing for " + String.join(" or ", work));
        }
    }
}
