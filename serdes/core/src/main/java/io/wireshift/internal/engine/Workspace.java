package io.wireshift.internal.engine;

import io.wireshift.Limits;
import io.wireshift.spi.row.Input;
import io.wireshift.spi.row.Output;
import io.wireshift.spi.row.Row;

/** What a thread reuses from record to record, whichever transcoder it runs. */
record Workspace(Input in, Row row, Output out) {
    private static final ThreadLocal<Workspace> OF_THREAD =
            ThreadLocal.withInitial(() -> new Workspace(new Input(), new Row(), new Output()));

    /** Returns the thread's workspace, emptied for a record. */
    static Workspace start(byte[] bytes, Limits limits) {
        Workspace workspace = OF_THREAD.get();
        workspace.row.reset(bytes, limits);
        workspace.out.reset(limits);
        return workspace;
    }

    /** Lets go of the thread's workspace, and so of all that an outsize record put into it. */
    static void discard() {
        OF_THREAD.remove();
    }
}
