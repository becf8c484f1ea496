package io.wireshift.cli.internal;

import io.wireshift.cli.internal.records.Framing;
import io.wireshift.cli.internal.records.Sequence;
import io.wireshift.spi.Format;
import java.util.stream.Stream;
import picocli.CommandLine.Option;

/** The options that say how a file's records are told apart. */
final class FramingOptions {
    static final String HEX = "A binary record is a line of hex, and not a varint length and bytes.";
    static final String SEQUENCE = "Records of " + Sequence.FORMATS + " follow each other with no lengths.";

    @Option(names = "--hex", description = HEX)
    private boolean hex;

    @Option(names = "--single", description = "The whole input, and the whole output, is one record.")
    private boolean single;

    @Option(names = "--sequence", description = SEQUENCE)
    private boolean sequence;

    Framing of(Format format) {
        return Framing.of(format, hex, single).inSequence(sequence, format);
    }

    /** Refuses {@code --hex} unless one of the files is binary, and {@code --sequence} unless one can be that. */
    void check(FileKind... formats) {
        checkHex(hex, formats);
        checkSequence(sequence, hex || single, formats);
    }

    static void checkSequence(boolean sequence, boolean otherFraming, FileKind... formats) {
        if (sequence && otherFraming) {
            throw new WrongUsage("--sequence cannot go with --hex or --single, which tell records apart in other ways");
        } else if (sequence
                && Stream.of(formats)
                        .allMatch(kind -> kind.owner() != null
                                || Sequence.of(kind.records()).isEmpty())) {
            throw new WrongUsage("--sequence is for " + Sequence.FORMATS + ", and not for " + formats[0].name());
        }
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
