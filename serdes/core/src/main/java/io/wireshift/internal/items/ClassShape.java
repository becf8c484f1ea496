package io.wireshift.internal.items;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;

/** What inference has seen of the objects of one class, wherever they stood. */
final class ClassShape {
    final Map<String, Shape> fields = new LinkedHashMap<>();

    /** How many objects had each field. It is fewer than all where the class has changed between records. */
    final Map<String, Long> counts = new HashMap<>();

    long objects;
}
