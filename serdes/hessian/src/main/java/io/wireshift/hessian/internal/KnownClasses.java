package io.wireshift.hessian.internal;

import io.wireshift.internal.items.Item;
import io.wireshift.internal.items.Marks;
import io.wireshift.internal.items.Node;
import io.wireshift.internal.items.Nodes;
import io.wireshift.spi.row.Row;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** The classes by which Hessian's libraries write plain values. */
final class KnownClasses {
    static final String DECIMAL = "java.math.BigDecimal";

    /** The one field of a decimal or a mark, which holds its text. */
    static final String VALUE = "value";

    /** Other libraries have the handles in packages that end in this. */
    private static final String HANDLES = "com.caucho.hessian.io.";

    private final Nodes nodes;
    private final Row row;

    KnownClasses(Nodes nodes, Row row) {
        this.nodes = nodes;
        this.row = row;
    }

    /** Returns the plain value of an object, given its fields' names and values in turn, if its class is known. */
    Optional<Node> equivalent(int at, String className, List<Node> parts) {
        nodes.spend(className.length());
        Node value = parts.size() == 2 ? parts.get(1) : null;
        Optional<Node> text = ofKind(value, Item.STRING);
        int handles = className.lastIndexOf(HANDLES);
        return switch (handles < 0 ? className : className.substring(handles)) {
            case Marks.NAME -> text.map(mark -> marked(at, row.string(mark.value())));
            case DECIMAL ->
                text.map(digits -> nodes.scalar(Item.DECIMAL, at, Marks.number(row.string(digits.value()), row)));
            case "java.math.BigInteger" -> bigInteger(at, parts);
            case "java.util.UUID" -> {
                OptionalLong most = nodes.asLong(field(parts, "mostSigBits"));
                OptionalLong least = nodes.asLong(field(parts, "leastSigBits"));
                yield most.isEmpty() || least.isEmpty() || parts.size() != 4
                        ? Optional.empty()
                        : Optional.of(nodes.scalar(Item.UUID, at, row.pair(most.getAsLong(), least.getAsLong())));
            }
            case "java.sql.Timestamp", "java.sql.Date", "java.sql.Time" -> ofKind(value, Item.INSTANT);
            case "java.io.File", "java.net.URL", HANDLES + "LocaleHandle" -> text;
            case HANDLES + "ByteHandle", HANDLES + "ShortHandle" -> ofKind(value, Item.INTEGER);
            case HANDLES + "FloatHandle" -> ofKind(value, Item.FLOAT64).map(wide -> single(at, wide));
            default -> Optional.empty();
        };
    }

    private static Optional<Node> ofKind(@Nullable Node node, Item item) {
        return Optional.ofNullable(node).filter(found -> found.item() == item);
    }

    private Node single(int at, Node wide) {
        double value = Double.longBitsToDouble(wide.value());
        return (float) value == value || Double.isNaN(value)
                ? nodes.scalar(Item.FLOAT32, at, Float.floatToRawIntBits((float) value))
                : wide;
    }

    private Node marked(int at, String mark) {
        Item item = Marks.item(mark);
        long value = Marks.read(mark, row);
        return item == Item.TAG ? nodes.tagNumber(at, value) : nodes.scalar(item, at, value);
    }

    private Optional<Node> bigInteger(int at, List<Node> parts) {
        Node mag = field(parts, "mag");
        nodes.spend(mag == null ? 0 : mag.parts().size());
        OptionalLong sign = nodes.asLong(field(parts, "signum"));
        return ofKind(mag, Item.LIST)
                .filter(words -> sign.isPresent()
                        && words.parts().stream()
                                .allMatch(word -> nodes.asLong(word).isPresent()))
                .map(words -> {
                    ByteBuffer magnitude = ByteBuffer.allocate(4 * words.parts().size());
                    words.parts()
                            .forEach(word ->
                                    magnitude.putInt((int) nodes.asLong(word).orElseThrow()));
                    return nodes.bigInteger(at, sign.getAsLong(), magnitude.array());
                });
    }

    private @Nullable Node field(List<Node> parts, String name) {
        for (int i = 0; i < parts.size(); i += 2) {
            if (parts.get(i).item() == Item.STRING
                    && row.string(parts.get(i).value()).equals(name)) {
                return parts.get(i + 1);
            }
        }
        return null;
    }
}
