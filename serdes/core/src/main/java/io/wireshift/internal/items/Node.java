package io.wireshift.internal.items;

import java.util.List;

/**
 * An item of a format that has shared references, with all that it contains. Several containers may share one node.
 *
 * @param offset the index in the input at which it starts
 * @param value its form in the row, as {@link Item} says
 * @param parts a list's elements, a map's keys and values in turn, or a tag's one item
 * @param count its items, with every shared one counted each time
 * @param bytes the length of its texts and bytes, counted in the same way
 */
public record Node(Item item, int offset, long value, List<Node> parts, long count, long bytes, int depth) {}
