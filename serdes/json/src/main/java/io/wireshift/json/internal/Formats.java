package io.wireshift.json.internal;

import java.util.Set;

/** The string formats that the drafts define. Any other is an annotation. */
final class Formats {
    private static final Set<String> STANDARD =
            Set.of(("date date-time time duration email idn-email hostname idn-hostname ipv4 ipv6 uri uri-reference iri"
                            + " iri-reference uuid uri-template json-pointer relative-json-pointer regex")
                    .split(" "));

    private Formats() {}

    static boolean isStandard(String name) {
        return STANDARD.contains(name);
    }
}
