package io.wireshift;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * One way in which a record breaks its schema's constraints.
 *
 * @param path the value's path, such as {@code Order.items[2].count}
 * @param rule the rule's id in its schema language, such as {@code maxLength}
 * @param expected what the rule asks for, such as {@code 1..999}
 * @param found what the record has, shortened; null if values are hidden
 */
public record Violation(
        String path, String rule, String expected, @Nullable String found) implements Serializable {
    @Override
    public String toString() {
        return path + ": expected " + expected + (found == null ? "" : " but found " + found) + " (" + rule + ")";
    }
}
