package io.wireshift.connect.internal;

import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.common.header.Headers;

/**
 * Takes records from bytes to bytes. A schema's earlier versions are derived before it, so that field numbers do not depend on
 * which record comes first.
 */
public final class Copier {
    private final Bodies bodies;
    private final Wire from;
    private final Wire to;
    private final boolean addsVersions;
    private final Set<List<Object>> prepared = ConcurrentHashMap.newKeySet();

    /** Reads the settings, or throws {@code ConfigException}. */
    public Copier(PluginSettings settings) {
        this.bodies = new Bodies(settings);
        this.from = Wire.open(settings.ofSource(), bodies);
        this.to = Wire.open(settings, bodies);
        this.addsVersions = settings.addsVersions();
    }

    /** Returns a record's new bytes, and brings {@code after} into line with them. */
    public byte[] copy(String topic, Headers before, byte[] data, Headers after) {
        Object body = from.read(topic, before, data);
        List<Object> kind = List.of(topic, bodies.typeOf(body));
        if (addsVersions && !prepared.contains(kind)) {
            if (bodies.derivesFor(body)) {
                // Every task passes over the same versions that cannot be derived, so all have one history.
                from.history(topic, before, data).forEach(earlier -> to.prepare(topic, bodies.standIn(earlier)));
            }
            prepared.add(kind);
        }
        return to.write(topic, after, body);
    }

    /** Ends any wait for a registry. */
    public void close() {
        from.close();
        to.close();
    }
}
