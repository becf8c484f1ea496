package io.wireshift.benchmarks.internal;

import com.google.protobuf.DynamicMessage;
import io.wireshift.Transcoder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;

/** One path on one workload: its records, our transcoder and the peer. */
final class Race {
    final byte[][] records;
    final Transcoder ours;
    final Peer peer;
    private final Workload workload;
    private final String to;

    /** {@code path} is written as {@code protobuf-avro}. */
    Race(Path folder, String path) throws IOException {
        String from = path.substring(0, path.indexOf('-'));
        to = path.substring(path.indexOf('-') + 1);
        workload = new Workload(folder);
        records = workload.records(from);
        ours = workload.ours(from, to);
        peer = workload.peer(from);
    }

    /** Returns how many records the two sides give different values for. */
    int disagreements() throws IOException {
        int count = 0;
        for (byte[] record : records) {
            byte[] our = ours.transcode(record);
            byte[] their = peer.convert(record);
            // Avro's reader gives a map's entries in hash order, so Protobuf is compared as messages.
            boolean same = to.equals("protobuf")
                    ? DynamicMessage.parseFrom(workload.protobuf, our)
                            .equals(DynamicMessage.parseFrom(workload.protobuf, their))
                    : Arrays.equals(our, their);
            count += same ? 0 : 1;
        }
        return count;
    }
}
