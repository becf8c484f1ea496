package io.wireshift.conformance.fuzz;

import java.io.IOException;

/** What Jazzer calls. */
public final class Entry {
    private static Target target;

    private Entry() {}

    public static void fuzzerInitialize(String[] names) {
        target = Target.all().get(names[0]).get();
    }

    public static void fuzzerTestOneInput(byte[] input) throws IOException {
        Verdicts.judge(target, input);
    }
}
