package io.wireshift.asn1.internal.types;

import java.util.List;

/** A tag is one {@code int}: its class above its number, so that tags compare in their canonical order. */
public final class Tags {
    public static final int UNIVERSAL = 0;
    public static final int CONTEXT = 2;
    public static final int MOST_NUMBER = (1 << 29) - 1;
    private static final List<String> CLASSES = List.of("UNIVERSAL ", "APPLICATION ", "", "PRIVATE ");

    private Tags() {}

    public static int of(int tagClass, int number) {
        return tagClass << 29 | number;
    }

    public static int tagClass(int tag) {
        return tag >> 29;
    }

    public static int number(int tag) {
        return tag & MOST_NUMBER;
    }

    /** Returns the tag as a module writes it. */
    public static String show(int tag) {
        return "[" + CLASSES.get(tagClass(tag)) + number(tag) + "]";
    }
}
