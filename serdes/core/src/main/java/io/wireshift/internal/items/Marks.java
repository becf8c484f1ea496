package io.wireshift.internal.items;

import io.wireshift.BadRecordException;
import io.wireshift.Value;
import io.wireshift.internal.text.ScalarText;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Numbers;
import io.wireshift.spi.row.Output;
import io.wireshift.spi.row.Row;
import java.math.BigDecimal;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A mark stands for an item that a format has no form for, where no schema would restore it from plain text. It is the
 * item's kind and its text, such as {@code decimal:273.15} or {@code extension:5:AQI=}. A tag is a list of two: the mark
 * {@code tag:32}, and the tagged item. Marks are stored data.
 */
public final class Marks {
    /** The name by which each format's wrapper is known. */
    public static final String NAME = "wireshift";

    private static final Map<String, Item> ITEMS = Stream.of(Item.values())
            .filter(item -> item.hasText()
                    || Set.of(Item.INTEGER, Item.DECIMAL, Item.TAG, Item.EXTENSION, Item.SIMPLE)
                            .contains(item))
            .collect(Collectors.toMap(Marks::word, item -> item));

    private Marks() {}

    private static String word(Item item) {
        return item.name().toLowerCase(Locale.ROOT);
    }

    /** Writes an item in the format's own form, or else as a mark. */
    static void write(ItemOut sink, Item item, Row row, long value, Output out) {
        if (!sink.writeOwn(item, row, value, out)) {
            if (item == Item.TAG) {
                sink.openList(2, out);
            }
            sink.writeMark(word(item) + ":" + text(item, row, value), out);
        }
    }

    /** Returns the text of an item, without its kind. */
    static String text(Item item, Row row, long value) {
        return switch (item) {
            case INTEGER, DECIMAL -> Numbers.toBigDecimal(row, value).toString();
            case TAG, SIMPLE -> Long.toUnsignedString(value);
            case EXTENSION -> row.first(value) + ":" + ScalarText.print(row, Type.Kind.BYTES, row.second(value));
            default -> ScalarText.print(row, item.type().kind(), value);
        };
    }

    /** Returns the kind of item that a mark stands for. */
    public static Item item(String mark) {
        Item item = ITEMS.get(mark.substring(0, Math.max(0, mark.indexOf(':'))));
        if (item == null) {
            throw damaged(mark);
        }
        return item;
    }

    /** Returns the value that a mark stands for. */
    public static long read(String mark, Row row) {
        Item item = item(mark);
        String text = mark.substring(mark.indexOf(':') + 1);
        try {
            return switch (item) {
                case INTEGER, DECIMAL -> {
                    long number = number(text, row);
                    if (item == Item.INTEGER && Numbers.scale(row, number) != 0) {
                        throw damaged(mark);
                    }
                    yield number;
                }
                case TAG, SIMPLE -> Long.parseUnsignedLong(text);
                case EXTENSION -> {
                    int colon = Math.max(0, text.indexOf(':'));
                    yield row.pair(
                            Byte.parseByte(text.substring(0, colon)),
                            ScalarText.parse(row, Type.Kind.BYTES, text.substring(colon + 1)));
                }
                default -> ScalarText.parse(row, item.type().kind(), text);
            };
        } catch (NumberFormatException e) {
            throw damaged(mark);
        }
    }

    /** Tells whether a map stands for a tag, an extension or a simple value. */
    public static boolean isWrapper(Value map) {
        return Wrappers.item(map.entries()) != Item.MAP;
    }

    /** Parses a decimal, within the limit on digits. */
    public static long number(String text, Row row) {
        if (text.length() > 2L * row.limits().numberDigits() + 16) {
            throw Numbers.tooLong(row);
        }
        try {
            return Numbers.of(row, new BigDecimal(text));
        } catch (NumberFormatException e) {
            throw Faults.malformed("expected a decimal but found " + Faults.quote(text));
        }
    }

    private static BadRecordException damaged(String mark) {
        return Faults.malformed(
                "the Wireshift mark " + Faults.quote(mark) + " is damaged, or comes from a later release");
    }
}
