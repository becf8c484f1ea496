package io.wireshift.java.internal;

import io.wireshift.internal.items.Item;
import io.wireshift.internal.items.Node;
import io.wireshift.internal.items.Nodes;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Numbers;
import io.wireshift.spi.row.Row;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.DateTimeException;
import java.time.temporal.ChronoField;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Makes plain data of an object: the JDK's values and collections by their serial forms, and any other by its fields. */
final class Equivalents {
    /** The field that holds what an object is as one of the JDK's classes, if its own class adds fields to that. */
    private static final String INHERITED = "super";

    /** Classes whose fields only say how a collection works, and nothing of what is in it. */
    private static final List<String> WORKINGS = List.of(
            "java.util.LinkedHashMap", "java.util.Collections$", "java.util.concurrent.ConcurrentHashMap$KeySetView");

    private final Nodes nodes;
    private final Row row;
    private final JdkCollections collections;

    Equivalents(Nodes nodes, Row row) {
        this.nodes = nodes;
        this.row = row;
        this.collections = new JdkCollections(nodes);
    }

    /** Takes an object's data, with the topmost class first. */
    Node of(int at, List<ClassData> hierarchy) {
        String className = hierarchy.get(hierarchy.size() - 1).name();
        if (className.equals(Descriptor.PROXY)) {
            return nodes.unreadable(at, className);
        }
        Node inherited = null;
        List<ClassData> others = new ArrayList<>();
        for (ClassData data : hierarchy) {
            nodes.spend(data.name().length());
            Node plain;
            try {
                plain = plain(at, data, inherited);
            } catch (IOException | DateTimeException | ArithmeticException e) {
                return nodes.damaged(at, data.name());
            }
            if (plain != null) {
                inherited = plain;
            } else if (data.hasOwnData()) {
                return nodes.unreadable(
                        at,
                        "an object of " + Faults.show(data.name())
                                + ", which writes data that only its own code can read");
            } else if (!data.fields().isEmpty()) {
                others.add(0, data);
            }
        }
        return inherited != null && others.isEmpty() ? inherited : object(at, className, others, inherited);
    }

    private Node object(int at, String className, List<ClassData> classes, @Nullable Node inherited) {
        List<String> names = new ArrayList<>();
        List<Node> values = new ArrayList<>();
        for (ClassData data : classes) {
            names.addAll(data.fields().keySet());
            values.addAll(data.fields().values());
        }
        if (inherited != null) {
            names.add(INHERITED);
            values.add(inherited);
        }
        List<Node> parts = new ArrayList<>();
        for (Node name : nodes.fieldNames(at, names)) {
            parts.add(name);
            parts.add(values.get(parts.size() / 2));
        }
        return nodes.object(at, className, parts, false);
    }

    /** Returns what an object is as far as one class goes, or null if that is not a known one. */
    private @Nullable Node plain(int at, ClassData data, @Nullable Node inherited) throws IOException {
        if (inherited != null && WORKINGS.stream().anyMatch(data.name()::startsWith)) {
            return inherited;
        }
        return switch (data.name()) {
            case "java.lang.Boolean",
                    "java.lang.Character",
                    "java.lang.Byte",
                    "java.lang.Short",
                    "java.lang.Integer",
                    "java.lang.Long",
                    "java.lang.Float",
                    "java.lang.Double",
                    "java.util.concurrent.atomic.AtomicInteger",
                    "java.util.concurrent.atomic.AtomicLong",
                    "java.util.concurrent.atomic.AtomicReference" -> data.field("value");
            case "java.util.concurrent.atomic.AtomicBoolean" ->
                nodes.scalar(Item.BOOLEAN, at, integer(data, "value") == 0 ? 0 : 1);
            case "java.lang.StringBuffer" -> prefix(at, data.field("value"), integer(data, "count"));
            case "java.lang.StringBuilder" ->
                prefix(
                        at,
                        data.objects().isEmpty() ? null : data.objects().get(0),
                        data.primitives().readInt());
            case "java.net.URI" -> data.field("string");
            case "java.util.Currency" -> data.field("currencyCode");
            case "java.util.UUID" ->
                nodes.scalar(Item.UUID, at, row.pair(integer(data, "mostSigBits"), integer(data, "leastSigBits")));
            case "java.math.BigInteger" ->
                nodes.bigInteger(at, integer(data, "signum"), row.bytes(valueOf(data.field("magnitude"), Item.BYTES)));
            case "java.math.BigDecimal" -> {
                BigInteger digits = Numbers.toBigDecimal(row, valueOf(data.field("intVal"), Item.INTEGER))
                        .unscaledValue();
                yield nodes.scalar(
                        Item.DECIMAL,
                        at,
                        Numbers.of(row, new BigDecimal(digits, Math.toIntExact(integer(data, "scale")))));
            }
            case "java.util.Date" -> nodes.instant(at, data.primitives().readLong());
            case "java.sql.Timestamp" ->
                nodes.scalar(
                        Item.INSTANT,
                        at,
                        row.pair(
                                row.first(valueOf(inherited, Item.INSTANT)),
                                ChronoField.NANO_OF_SECOND.checkValidValue(integer(data, "nanos"))));
            case "java.time.Ser" -> new JdkTimes(nodes, row, data.primitives()).read(at);
            case "java.util.Properties" -> data.field("defaults").item() == Item.NULL ? inherited : null;
            default -> collections.plain(at, data);
        };
    }

    private long integer(ClassData data, String field) throws ClassData.Unexpected {
        return nodes.asLong(data.field(field)).orElseThrow(ClassData.Unexpected::new);
    }

    private static long valueOf(@Nullable Node node, Item item) throws ClassData.Unexpected {
        if (node == null || node.item() != item) {
            throw new ClassData.Unexpected();
        }
        return node.value();
    }

    private Node prefix(int at, @Nullable Node chars, long count) throws ClassData.Unexpected {
        String text = row.string(valueOf(chars, Item.STRING));
        nodes.spend(text.length());
        if (count < 0 || count > text.length()) {
            throw new ClassData.Unexpected();
        }
        return nodes.text(at, text.substring(0, (int) count));
    }
}
