package io.wireshift.contracts;

import io.wireshift.Value;
import io.wireshift.evolution.internal.Release;
import io.wireshift.internal.safety.Party;
import java.util.List;
import java.util.Objects;

/** One version under test. */
record Edition(String name, Release release, Party party, long seed) {
    private static final int RECORDS = 50;

    /** Returns records of boundary values. A test with none would prove nothing, so that fails. */
    List<Value> records() {
        List<Value> records = party.records(RECORDS, seed);
        if (records.isEmpty()) {
            throw new AssertionError("no record could be made that meets the constraints of " + name);
        }
        return records;
    }

    byte[] write(Value value) {
        return Objects.requireNonNull(party.write(value), "a record that was valid is so again");
    }
}
