package io.wireshift.registry.internal;

import io.wireshift.SetupException;
import java.io.IOException;
import java.io.StreamTokenizer;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Reads Kafka's {@code sasl.jaas.config}: a login module, a flag, and options. No message quotes it. */
final class Jaas {
    static final String SETTING = "sasl.jaas.config";

    private Jaas() {}

    static Map<String, String> options(String config) {
        List<String> words = words(config);
        if (words.size() % 3 != 0
                || words.isEmpty()
                || !words.get(words.size() - 1).equals(";")) {
            throw malformed();
        }
        Map<String, String> options = new HashMap<>();
        for (int at = 2; at < words.size() - 1; at += 3) {
            if (!words.get(at + 1).equals("=")) {
                throw malformed();
            }
            options.put(words.get(at), words.get(at + 2));
        }
        return options;
    }

    /** Kafka reads the setting with the same tokenizer, so quotes, escapes and comments mean the same here. */
    private static List<String> words(String config) {
        StreamTokenizer tokens = new StreamTokenizer(new StringReader(config));
        tokens.slashSlashComments(true);
        tokens.slashStarComments(true);
        "-_$".chars().forEach(letter -> tokens.wordChars(letter, letter));
        List<String> words = new ArrayList<>();
        try {
            while (tokens.nextToken() != StreamTokenizer.TT_EOF) {
                if (tokens.ttype == StreamTokenizer.TT_NUMBER) {
                    throw malformed();
                }
                words.add(tokens.sval != null ? tokens.sval : Character.toString(tokens.ttype));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return words;
    }

    private static SetupException malformed() {
        return new SetupException(
                SETTING + " must be one login module, written as: MODULE required name=\"value\" ...;");
    }
}
