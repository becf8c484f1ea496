package io.wireshift.internal.derive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Hands out legal, distinct names in one scope. A name that an earlier version used stays with its owner. */
final class Names {
    private static final Pattern ILLEGAL = Pattern.compile("[^A-Za-z0-9_]");

    private final UnaryOperator<String> key;
    private final Set<String> taken = new HashSet<>();
    private final Map<String, String> earlierNames = new HashMap<>();
    private final Set<String> earlierKeys = new HashSet<>();

    /** Names are distinct if their keys are. */
    Names(UnaryOperator<String> key) {
        this.key = key;
    }

    /** Returns a name as an identifier: ASCII letters, digits and underscores, with no digit first. */
    static String legal(String name) {
        String cleaned = ILLEGAL.matcher(name).replaceAll("_");
        return cleaned.isEmpty() || Character.isDigit(cleaned.charAt(0)) ? "_" + cleaned : cleaned;
    }

    static String legalNamespace(String namespace) {
        return namespace.isEmpty()
                ? ""
                : Arrays.stream(namespace.split("\\.", -1)).map(Names::legal).collect(Collectors.joining("."));
    }

    /** Returns {@code ship_to} as {@code ShipTo}. */
    static String pascal(String name) {
        return Arrays.stream(legal(name).split("_", -1))
                .filter(word -> !word.isEmpty())
                .map(word -> Character.toUpperCase(word.charAt(0)) + word.substring(1))
                .collect(Collectors.joining());
    }

    /** Records the name that an earlier version gave. Later calls for one owner win. */
    void remember(String owner, String name) {
        earlierNames.put(owner, name);
        earlierKeys.add(key.apply(name));
    }

    /** Takes the owner's earlier name, if it had one and nobody has it yet. */
    @Nullable
    String reclaim(String owner) {
        String name = earlierNames.get(owner);
        return name != null && taken.add(key.apply(name)) ? name : null;
    }

    /** Takes a name if it is free, and tells whether it was. */
    boolean take(String name) {
        return !earlierKeys.contains(key.apply(name)) && taken.add(key.apply(name));
    }

    /** Takes the wanted name, or the first free one with a number after it. */
    String claim(String wanted) {
        String name = wanted;
        for (int n = 2; !take(name); n++) {
            name = wanted + "_" + n;
        }
        return name;
    }

    /** Names several owners. Earlier names are served first, and then those that are legal as they are. */
    List<String> claimAll(List<String> owners, UnaryOperator<String> wanted) {
        List<@Nullable String> names = new ArrayList<>();
        owners.forEach(owner -> names.add(reclaim(owner)));
        for (int i = 0; i < owners.size(); i++) {
            String name = wanted.apply(owners.get(i));
            if (names.get(i) == null && name.equals(legal(name)) && take(name)) {
                names.set(i, name);
            }
        }
        return IntStream.range(0, owners.size())
                .mapToObj(i ->
                        Objects.requireNonNullElseGet(names.get(i), () -> claim(legal(wanted.apply(owners.get(i))))))
                .toList();
    }
}
