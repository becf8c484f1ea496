package io.wireshift.registry.internal;

import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** Puts users' text into URLs so that it stays text. */
final class Urls {
    private Urls() {}

    /** A segment of dots alone would name another route. */
    static String segment(String text) {
        return text.matches("\\.+") ? text.replace(".", "%2E") : encode(text);
    }

    /** Adds a query parameter, unless its value is null or false. */
    static String with(String path, String name, @Nullable Object value) {
        if (value == null || Boolean.FALSE.equals(value)) {
            return path;
        }
        return path + (path.contains("?") ? "&" : "?") + name + "=" + encode(value.toString());
    }

    static String encode(String text) {
        return URLEncoder.encode(text, StandardCharsets.UTF_8).replace("+", "%20");
    }
}
