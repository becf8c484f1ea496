package io.wireshift.cli.internal;

import io.wireshift.Schema;
import io.wireshift.Value;
import io.wireshift.internal.constraints.Constraints;
import io.wireshift.internal.notation.Characters;
import io.wireshift.internal.text.JsonOut;
import io.wireshift.spi.model.BytesType;
import io.wireshift.spi.model.DecimalType;
import io.wireshift.spi.model.Field;
import io.wireshift.spi.model.IntegerType;
import io.wireshift.spi.model.ListType;
import io.wireshift.spi.model.MapType;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.SimpleType;
import io.wireshift.spi.model.Type;
import java.math.BigDecimal;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Proposes a side file from what records hold: the range of each number, and the sizes and alphabets of the rest. */
final class Proposal {
    /** A larger alphabet saves little and reads badly. */
    private static final int MOST_CHARACTERS = 256;

    private final Seen root = new Seen();
    private final Schema schema;
    private long records;

    /** What was met at one path. */
    private static final class Seen {
        final Map<String, Seen> parts = new LinkedHashMap<>();
        final BitSet characters = new BitSet();

        @Nullable
        BigDecimal least;

        @Nullable
        BigDecimal most;

        boolean sized;

        void number(BigDecimal number) {
            least = least == null ? number : least.min(number);
            most = most == null ? number : most.max(number);
        }

        void size(int size) {
            sized = true;
            number(BigDecimal.valueOf(size));
        }

        Seen part(String step) {
            return parts.computeIfAbsent(step, unused -> new Seen());
        }
    }

    Proposal(Schema schema) {
        this.schema = schema;
    }

    void add(Value record) {
        records++;
        add(root, schema.type(), record);
    }

    private static void add(Seen seen, Type declared, Value value) {
        Type type = Constraints.core(declared);
        if (value.kind() == Value.Kind.NULL) {
            return;
        } else if (type instanceof RecordType record) {
            for (Field field : record.fields()) {
                Value member = field.isRest() ? null : value.get(field.name());
                if (member != null) {
                    add(seen.part("." + step(field.name())), field.type(), member);
                }
            }
        } else if (type instanceof ListType list) {
            seen.size(value.elements().size());
            value.elements().forEach(element -> add(seen.part("[]"), list.element(), element));
        } else if (type instanceof MapType map) {
            seen.size(value.entries().size());
            value.entries().values().forEach(entry -> add(seen.part("[]"), map.value(), entry));
        } else if (type instanceof IntegerType || type instanceof DecimalType) {
            seen.number(value.as(BigDecimal.class));
        } else if (type instanceof BytesType) {
            seen.size(value.as(byte[].class).length);
        } else if (type == SimpleType.STRING) {
            String text = value.as(String.class);
            seen.size(text.codePointCount(0, text.length()));
            text.codePoints().forEach(seen.characters::set);
        }
    }

    /** A quoted name cannot hold a line break, so a field with one is left out when the file is written. */
    private static String step(String name) {
        return name.matches("[A-Za-z_]\\w*") ? name : "\"" + name.replace("\"", "\"\"") + "\"";
    }

    /** Returns the side file. */
    String text() {
        StringBuilder text = new StringBuilder("-- Proposed from " + Terminal.count(records, "record")
                + ". These are the bounds that were seen, not those that must hold: widen each to what is true.\n");
        print(step(schema.name().substring(schema.name().lastIndexOf('.') + 1)), root, text);
        return text.toString();
    }

    private static void print(String path, Seen seen, StringBuilder text) {
        if (path.chars().anyMatch(Character::isISOControl)) {
            return;
        } else if (seen.least != null && seen.most != null) {
            String range = seen.least.compareTo(seen.most) == 0
                    ? JsonOut.text(seen.least)
                    : JsonOut.text(seen.least) + ".." + JsonOut.text(seen.most);
            text.append("%-32s (%s)\n"
                    .formatted(path, seen.sized ? "SIZE (" + range + ")" + alphabet(seen.characters) : range));
        }
        seen.parts.forEach((step, part) -> print(path + step, part, text));
    }

    private static String alphabet(BitSet characters) {
        if (characters.isEmpty() || characters.cardinality() > MOST_CHARACTERS) {
            return "";
        }
        StringJoiner runs = new StringJoiner(" | ", " ^ FROM (", ")");
        for (int first = characters.nextSetBit(0);
                first >= 0;
                first = characters.nextSetBit(characters.nextClearBit(first))) {
            int last = characters.nextClearBit(first) - 1;
            runs.add(Characters.literal(first, false) + (last > first ? ".." + Characters.literal(last, false) : ""));
        }
        return runs.toString();
    }
}
