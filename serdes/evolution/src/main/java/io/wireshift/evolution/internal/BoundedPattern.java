package io.wireshift.evolution.internal;

import io.wireshift.SchemaException;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/** A name that counts how often a pattern reads it, so that one which backtracks without end is refused. */
final class BoundedPattern implements CharSequence {
    private static final int MOST_STEPS = 100_000;

    private final String pattern;
    private final String name;
    private int steps;

    private BoundedPattern(String pattern, String name) {
        this.pattern = pattern;
        this.name = name;
    }

    static boolean finds(String pattern, String name) {
        try {
            return Pattern.compile(pattern)
                    .matcher(new BoundedPattern(pattern, name))
                    .find();
        } catch (PatternSyntaxException e) {
            throw new SchemaException("the pattern " + pattern + " does not parse: " + e.getDescription(), e);
        }
    }

    @Override
    public char charAt(int index) {
        if (++steps > MOST_STEPS) {
            throw new SchemaException("the pattern " + pattern + " takes too long on the property name " + name);
        }
        return name.charAt(index);
    }

    @Override
    public int length() {
        return name.length();
    }

    @Override
    public CharSequence subSequence(int start, int end) {
        return name.subSequence(start, end);
    }

    @Override
    public String toString() {
        return name;
    }
}
