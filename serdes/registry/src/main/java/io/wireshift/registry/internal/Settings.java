package io.wireshift.registry.internal;

import io.wireshift.SetupException;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/** A client's settings, by their names without the optional {@code schema.registry.} in front. */
final class Settings {
    private static final String PREFIX = "schema.registry.";

    private final SortedMap<String, String> values = new TreeMap<>();

    Settings(Map<String, String> settings) {
        settings.forEach((key, value) -> {
            if (key.startsWith(PREFIX)) {
                values.put(key.substring(PREFIX.length()), value);
            } else if (!isBrokers(key)) {
                values.putIfAbsent(key, value);
            }
        });
    }

    /** Without the prefix, a TLS setting is meant for the connection to Kafka. */
    private static boolean isBrokers(String key) {
        return key.startsWith("ssl.");
    }

    /** Returns a setting unless it is absent or blank. */
    Optional<String> text(String key) {
        return Optional.ofNullable(values.get(key)).map(String::strip).filter(value -> !value.isEmpty());
    }

    int number(String key, int fallback, int least, int most) {
        String text = text(key).orElse(Integer.toString(fallback));
        if (!text.matches("-?[0-9]{1,18}") || Long.parseLong(text) < least || Long.parseLong(text) > most) {
            throw new SetupException(key + " must be a whole number from " + least + " to " + most + ", not " + text);
        }
        return Integer.parseInt(text);
    }

    int number(String key, int fallback, int least) {
        return number(key, fallback, least, Integer.MAX_VALUE);
    }

    boolean flag(String key) {
        String text = text(key).orElse("false");
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "true" -> true;
            case "false" -> false;
            default -> throw new SetupException(key + " must be true or false, not " + text);
        };
    }

    /** Returns the settings that start with a prefix, by the rest of their names. */
    Map<String, String> under(String prefix) {
        Map<String, String> found = new TreeMap<>();
        values.subMap(prefix, prefix + Character.MAX_VALUE)
                .forEach((key, value) -> found.put(key.substring(prefix.length()), value));
        return found;
    }

    /** Refuses any setting under a prefix but these, since to ignore it could send a request unprotected. */
    void allowOnly(String prefix, Set<String> supported) {
        for (String rest : under(prefix).keySet()) {
            if (!supported.contains(rest) && text(prefix + rest).isPresent()) {
                throw unsupported((isBrokers(prefix) ? PREFIX : "") + prefix + rest, "remove it");
            }
        }
    }

    static SetupException unsupported(String setting, String advice) {
        return new SetupException("the registry client cannot honour " + setting + "; " + advice);
    }
}
