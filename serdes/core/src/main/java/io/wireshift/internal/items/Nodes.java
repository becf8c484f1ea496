package io.wireshift.internal.items;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wireshift.Limits;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Numbers;
import io.wireshift.spi.row.Row;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Makes the nodes of one record. It refuses one that would pass a limit once its shared references are written out. */
public final class Nodes {
    private final Row row;
    private final IdentityHashMap<Node, Long> tags = new IdentityHashMap<>(0);

    private long work;

    /** Starts a record. */
    public Nodes(Row row) {
        this.row = row;
    }

    /** Counts steps spent on something that many objects may share, so that a small record cannot take long. */
    public void spend(long steps) {
        work += steps;
        if (work > 2L * row.limits().recordBytes()) {
            throw Faults.limit(
                    "with its shared references written out, the record has more than "
                            + row.limits().recordBytes() + " bytes",
                    "record-bytes");
        }
    }

    /** Makes a scalar from its form in the row. */
    public Node scalar(Item item, int at, long value) {
        row.countObject();
        long bytes = switch (item) {
            case STRING, BYTES -> Row.length(value);
            case EXTENSION -> Row.length(row.second(value));
            case INTEGER, DECIMAL ->
                Numbers.isSmall(row, value)
                        ? 0
                        : Numbers.toBigDecimal(row, value).unscaledValue().bitLength() / 8;
            default -> 0;
        };
        return new Node(item, at, value, List.of(), 1, bytes, 0);
    }

    public Node integer(int at, long value) {
        return scalar(Item.INTEGER, at, Numbers.of(row, value, 0));
    }

    /** Makes text. Java's strings may hold what Unicode does not, and those are unreadable. */
    public Node text(int at, String text) {
        return text.codePoints().anyMatch(c -> c >= Character.MIN_SURROGATE && c <= Character.MAX_SURROGATE)
                ? unreadable(at, "text with half of a surrogate pair")
                : scalar(Item.STRING, at, row.copy(text.getBytes(UTF_8)));
    }

    /** Makes an instant from milliseconds since 1970. */
    public Node instant(int at, long millis) {
        return scalar(
                Item.INSTANT, at, row.pair(Math.floorDiv(millis, 1000), Math.floorMod(millis, 1000) * 1_000_000L));
    }

    /** Makes a {@code BigInteger} from its sign and its magnitude. */
    public Node bigInteger(int at, long sign, byte[] magnitude) {
        spend(magnitude.length);
        BigInteger integer = new BigInteger(1, magnitude);
        return sign < -1 || sign > 1 || (sign == 0) != (integer.signum() == 0)
                ? damaged(at, "java.math.BigInteger")
                : scalar(Item.INTEGER, at, Numbers.of(row, new BigDecimal(sign < 0 ? integer.negate() : integer)));
    }

    /** Makes something that refuses the record, unless it stands in a field that the schema leaves out. */
    public Node unreadable(int at, String description) {
        return scalar(Item.UNREADABLE, at, row.addObject(description));
    }

    /** Makes the reference from an object to one that contains it. */
    public Node cycle(int at) {
        return unreadable(at, "a cycle: a reference to an object that contains this one");
    }

    /** Makes an object of a known class whose data is not as that class writes it. */
    public Node damaged(int at, String className) {
        return unreadable(at, "a damaged " + Faults.show(className));
    }

    /** Makes the mark of a tag. It means something only as the first of a list of two. */
    public Node tagNumber(int at, long number) {
        Node mark = unreadable(at, "the mark of a tag, with no value");
        tags.put(mark, number);
        return mark;
    }

    /** Makes a list, or the tag that it stands for. */
    public Node list(int at, List<Node> elements) {
        Long tag = elements.size() == 2 ? tags.get(elements.get(0)) : null;
        if (tag != null) {
            return container(Item.TAG, at, tag, elements.subList(1, 2));
        }
        return container(Item.LIST, at, elements.size(), elements);
    }

    /** Makes a map of keys and values in turn. */
    public Node map(int at, List<Node> parts) {
        return container(Item.MAP, at, parts.size() / 2, parts);
    }

    /** Makes an object of a class, from its fields' names and values in turn. If it has one field, of text, and
     * {@code mayBeSymbol}, then it is that text where the schema has an enum or a string. */
    public Node object(int at, String className, List<Node> parts, boolean mayBeSymbol) {
        return container(
                Item.MAP,
                at,
                (row.addObject(className) + 1) << 32 | (mayBeSymbol ? Tape.SYMBOL : 0) | parts.size() / 2,
                parts);
    }

    /** Makes the names of a class's fields. A name that is there already, as that of a hidden field is, gets a number. */
    public List<Node> fieldNames(int at, List<String> names) {
        Set<String> taken = new HashSet<>(names);
        Map<String, Integer> seen = new HashMap<>();
        List<Node> made = new ArrayList<>();
        for (String name : names) {
            String own = name;
            if (seen.merge(name, 1, Integer::sum) > 1) {
                for (own = name + "_" + seen.get(name); !taken.add(own); ) {
                    own = name + "_" + seen.merge(name, 1, Integer::sum);
                }
            }
            Node text = text(at, own);
            if (text.item() != Item.STRING) {
                throw Faults.malformed("a field's name has half of a surrogate pair");
            }
            made.add(text);
        }
        return made;
    }

    /** Returns the value of a node that is an integer of 64 bits, if it is one. */
    public OptionalLong asLong(@Nullable Node node) {
        return node != null && node.item() == Item.INTEGER && Numbers.isSmall(row, node.value())
                ? OptionalLong.of(Numbers.unscaled(row, node.value()))
                : OptionalLong.empty();
    }

    private Node container(Item item, int at, long value, List<Node> parts) {
        row.countObject();
        spend(parts.size());
        long count = 1;
        long bytes = item == Item.MAP && value >>> 32 != 0
                ? row.object((value >>> 32) - 1).toString().length()
                : 0;
        int depth = 0;
        for (Node part : parts) {
            count += part.count();
            bytes += part.bytes();
            depth = Math.max(depth, part.depth());
        }
        Limits limits = row.limits();
        String shared = "with its shared references written out, the record ";
        if (count > limits.values()) {
            throw Faults.limit(shared + "has more than " + limits.values() + " values", "values");
        } else if (bytes > limits.recordBytes()) {
            throw Faults.limit(shared + "has more than " + limits.recordBytes() + " bytes", "record-bytes");
        } else if (depth >= limits.depth()) {
            throw Faults.limit(shared + "is nested more than " + limits.depth() + " deep", "depth");
        }
        return new Node(item, at, value, parts, count, bytes, depth + 1);
    }
}
