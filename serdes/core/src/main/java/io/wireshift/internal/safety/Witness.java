package io.wireshift.internal.safety;

import io.wireshift.Value;
import java.util.HexFormat;

/**
 * A record that is valid for the writer, and was run through the reader.
 *
 * @param outcome what the reader did: its error, or the wrong value
 */
public record Witness(Value value, String hex, String outcome) {
    /** Makes one from the record's bytes. */
    public static Witness of(Value value, byte[] bytes, String outcome) {
        return new Witness(value, HexFormat.of().formatHex(bytes), outcome);
    }
}
