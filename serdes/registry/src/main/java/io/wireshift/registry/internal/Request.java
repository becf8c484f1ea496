package io.wireshift.registry.internal;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A request to the server, decoded.
 *
 * @param route the method and the path, with {@code *} for each variable: {@code GET /subjects/*}
 * @param variables the segments that the stars stand for
 */
record Request(String route, List<String> variables, Map<String, List<String>> query, String body) {
    /** The segments that a variable follows. */
    private static final List<String> COLLECTIONS = List.of("subjects", "versions", "ids", "guids", "config", "mode");

    static Request of(String method, URI uri, String body) {
        StringBuilder route = new StringBuilder(method).append(' ');
        List<String> variables = new ArrayList<>();
        boolean isVariable = false;
        for (String segment : parts(uri.getRawPath(), "/")) {
            if (isVariable) {
                // In a path a plus sign is itself.
                variables.add(decode(segment.replace("+", "%2B")));
            }
            route.append('/').append(isVariable ? "*" : segment.replace("*", "%2A"));
            isVariable = !isVariable && COLLECTIONS.contains(segment);
        }
        Map<String, List<String>> query = new HashMap<>();
        for (String pair : parts(uri.getRawQuery(), "&")) {
            String[] sides = pair.split("=", 2);
            query.computeIfAbsent(decode(sides[0]), name -> new ArrayList<>())
                    .add(sides.length > 1 ? decode(sides[1]) : "");
        }
        return new Request(route.toString(), variables, query, body);
    }

    private static List<String> parts(@Nullable String text, String separator) {
        return Stream.ofNullable(text)
                .flatMap(present -> Arrays.stream(present.split(separator, -1)))
                .filter(part -> !part.isEmpty())
                .toList();
    }

    private static String decode(String text) {
        return URLDecoder.decode(text, StandardCharsets.UTF_8);
    }

    String subject() {
        return variables.get(0);
    }

    int version() {
        String text = variables.get(1);
        if (text.equalsIgnoreCase("latest") || text.equals("-1")) {
            return RegistryApi.LATEST;
        }
        if (!isInt(text) || Integer.parseInt(text) < 1) {
            throw new Refusal(Refusal.BAD_VERSION, "the version " + text + " is not 'latest' or a number from 1 up");
        }
        return Integer.parseInt(text);
    }

    int id() {
        String text = variables.get(0);
        if (!isInt(text)) {
            throw new Refusal(404, "the schema id " + text + " is not a number");
        }
        return Integer.parseInt(text);
    }

    /** Python's client spells them {@code True} and {@code False}. */
    boolean flag(String name) {
        return "true".equalsIgnoreCase(text(name, ""));
    }

    String text(String name, String fallback) {
        return query.getOrDefault(name, List.of(fallback)).get(0);
    }

    /** Pairs each {@code key} parameter with the {@code value} in the same position. */
    Map<String, String> properties() {
        List<String> keys = query.getOrDefault("key", List.of());
        List<String> values = query.getOrDefault("value", List.of());
        if (keys.size() != values.size()) {
            throw new Refusal(400, "give one value for each key");
        }
        Map<String, String> properties = new HashMap<>();
        for (int i = 0; i < keys.size(); i++) {
            properties.put(keys.get(i), values.get(i));
        }
        return properties;
    }

    JsonNode json() {
        return Json.parse(body);
    }

    /** Returns the part of a list that {@code offset} and {@code limit} ask for. */
    <T> List<T> page(Stream<T> all) {
        int limit = number("limit", -1);
        return all.skip(Math.max(0, number("offset", 0)))
                .limit(limit < 0 ? Long.MAX_VALUE : limit)
                .toList();
    }

    private int number(String name, int fallback) {
        String text = text(name, Integer.toString(fallback));
        if (!isInt(text)) {
            throw new Refusal(400, name + " must be a whole number");
        }
        return Integer.parseInt(text);
    }

    private static boolean isInt(String text) {
        return text.matches("-?[0-9]{1,10}") && Long.parseLong(text) == (int) Long.parseLong(text);
    }
}
