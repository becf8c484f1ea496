package io.wireshift.json.internal;

import io.wireshift.spi.row.Faults;

/** The drafts' own schemas, which the validator has built in. */
final class MetaSchemas {
    private static final String KNOWN = "(draft-0[467]/schema|draft/20(19-09|20-12)/(schema|meta/[a-z-]+))(#.*)?";

    private MetaSchemas() {}

    /** Returns the address under which the validator has the one that a reference names. */
    static String address(Node reference) {
        String path = reference.asText().replaceFirst("^https?://json-schema\\.org/", "");
        if (!path.matches(KNOWN)) {
            throw reference.fault("refers to " + Faults.quote(reference.asText())
                    + ", which is no draft's meta-schema, and nothing is fetched; list the file, or its folder");
        }
        return (path.startsWith("draft-") ? "http" : "https") + "://json-schema.org/" + path;
    }
}
