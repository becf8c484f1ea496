package io.wireshift.registry.internal;

/**
 * What names a schema in Apicurio's frames.
 *
 * @param global whether it is the id of one version of an artifact, and not of content that versions may share
 */
public record ApicurioId(boolean global, long value) {
    @Override
    public String toString() {
        return (global ? "Apicurio global ID " : "Apicurio content ID ") + value;
    }
}
