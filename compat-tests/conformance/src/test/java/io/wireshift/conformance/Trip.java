package io.wireshift.conformance;

import io.wireshift.Schema;
import io.wireshift.internal.engine.Plugins;
import java.io.IOException;

/** The way into another format's derived schema and back. The reference library judges that schema and each record. */
final class Trip {
    final String format;
    final Schema derived;
    final Both forward;
    final Both backward;
    private final References.Judge judge;

    Trip(String from, Schema schema, String to) throws IOException {
        format = to;
        derived = schema.derive(to);
        forward = Both.of(from, schema, to, derived);
        backward = Both.of(to, derived, from, schema);
        judge = derived.equals(schema) || !Plugins.format(to).isRegistryDefault()
                ? record -> {}
                : References.of(derived);
    }

    byte[] there(byte[] record) throws IOException {
        byte[] result = forward.transcode(record);
        judge.reads(result);
        return result;
    }

    byte[] back(byte[] record) {
        return backward.transcode(record);
    }
}
