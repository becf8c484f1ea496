package io.wireshift.cli.internal;

import io.wireshift.cli.internal.records.Framing;
import io.wireshift.spi.Format;
import java.util.stream.Stream;
import picocli.CommandLine.Option;

/** The options that say how a file's records are told apart. */
final class FramingOptions {
    static final String HEX = "A binary record is a line of hex, and not a varint length and bytes.";

    @Option(names = "--hex", description = HEX)
    private boolean hex;

    @Option(names = "--single", description = "The whole input, and the whole output, is one record.")
    private boolean single;

    Framing of(Format format) {
        return Framing.of(format, hex, single);
    }

    /** Refuses {@code --hex} unless one of the files is binary. */
    void check(FileKind... formats) {
        checkHex(hex, formats);
    }

    static void checkHex(boolean hex, FileKind... formats) {
        if (hex
                && Stream.of(formats)
                        .allMatch(kind -> kind.owner() != null || kind.records().isText())) {
            throw new WrongUsage("--hex is for binary formats, but " + formats[0].name()
                    + (formats[0].records().isText() ? " is text" : " is a format of whole files"));
        }
    }
}
