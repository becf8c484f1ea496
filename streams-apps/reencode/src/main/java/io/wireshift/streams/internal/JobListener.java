package io.wireshift.streams.internal;

/** Hears how a job is getting on. Calls come from several threads, and should return quickly. */
public interface JobListener {
    /** Hears nothing. */
    JobListener SILENT = new JobListener() {};

    /**
     * Called about once a second, and once at the end.
     *
     * @param lag source offsets still to go, over all partitions; markers and compacted records count too
     */
    default void progress(JobResult committed, long lag) {}

    /** Called with one line for the operator: a topic created, a gap passed over, an outage that the job waits out. */
    default void notice(String message) {}
}
