package io.wireshift.benchmarks.internal;

import java.io.IOException;

/** A re-encoding as an expert would write it on the reference libraries: encoders reused, and every look-up done once. */
interface Peer {
    byte[] convert(byte[] record) throws IOException;

    /** Returns the type of a nullable field's values. */
    static org.apache.avro.Schema withoutNull(org.apache.avro.Schema schema) {
        return schema.isUnion()
                ? schema.getTypes().stream()
                        .filter(branch -> !branch.isNullable())
                        .findFirst()
                        .orElseThrow()
                : schema;
    }
}
