package io.wireshift.json.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLDecoder;

/** References as text. People write things that are not quite URIs, and those stand for themselves. */
final class Uris {
    private Uris() {}

    /** Resolves a reference that has no fragment. */
    static String resolve(String base, String reference) {
        if (reference.isEmpty()) {
            return base;
        }
        try {
            return new URI(base).resolve(new URI(reference.replace(" ", "%20"))).toString();
        } catch (URISyntaxException e) {
            return reference;
        }
    }

    static String withoutFragment(String reference) {
        int hash = reference.indexOf('#');
        return hash < 0 ? reference : reference.substring(0, hash);
    }

    static String fragment(String reference) {
        int hash = reference.indexOf('#');
        return hash < 0 ? "" : decode(reference.substring(hash + 1));
    }

    /** Returns what follows the scheme and the host, without leading slashes. */
    static String path(String uri) {
        return decode(uri.replaceFirst("^[A-Za-z][\\w+.-]*+:(//[^/]*+)?", "").replaceFirst("^/++", ""));
    }

    static String lastSegment(String uri) {
        return decode(uri.substring(Math.max(uri.lastIndexOf('/'), uri.lastIndexOf('\\')) + 1));
    }

    /** Tells whether a reference is a path from the file that holds it. */
    static boolean isRelative(String reference) {
        return !reference.startsWith("/") && !reference.startsWith("\\") && !reference.contains(":");
    }

    static String decode(String text) {
        try {
            return URLDecoder.decode(text.replace("+", "%2B"), UTF_8);
        } catch (IllegalArgumentException e) {
            return text;
        }
    }
}
