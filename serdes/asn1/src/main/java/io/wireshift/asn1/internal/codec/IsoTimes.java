package io.wireshift.asn1.internal.codec;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wireshift.asn1.internal.types.Repertoire;
import io.wireshift.spi.row.Faults;
import java.util.Map;
import java.util.regex.Pattern;

/** The time types of 2008. The row has ISO 8601's extended form, from which BER drops the fixed characters. */
final class IsoTimes {
    private static final Map<Repertoire, String> SHAPES = Map.of(
            Repertoire.DATE,
            "0000-00-00",
            Repertoire.TIME_OF_DAY,
            "00:00:00",
            Repertoire.DATE_TIME,
            "0000-00-00T00:00:00");
    private static final Pattern TIME = Pattern.compile("[0-9+\\-:.,/CDHMRPSTWYZ]++");

    private IsoTimes() {}

    static Contents contents(Repertoire type) {
        return new Contents(
                (row, slice) -> row.copy(restore(type, row.string(slice)).getBytes(UTF_8)),
                (row, text) -> row.copy(strip(type, row.string(text)).getBytes(UTF_8)));
    }

    private static String restore(Repertoire type, String contents) {
        StringBuilder text = new StringBuilder(type == Repertoire.DURATION ? "P" : "").append(contents);
        String shape = SHAPES.getOrDefault(type, "");
        for (int i = 0; i < shape.length() && i <= text.length(); i++) {
            if (shape.charAt(i) != '0') {
                text.insert(i, shape.charAt(i));
            }
        }
        return checked(type, text.toString());
    }

    private static String strip(Repertoire type, String text) {
        String valid = checked(type, text);
        return SHAPES.containsKey(type)
                ? valid.replaceAll("\\D", "")
                : type == Repertoire.DURATION ? valid.substring(1) : valid;
    }

    static String checked(Repertoire type, String text) {
        String shape = SHAPES.get(type);
        boolean valid = shape != null
                ? text.replaceAll("\\d", "0").equals(shape)
                : TIME.matcher(text).matches() && (type != Repertoire.DURATION || text.startsWith("P"));
        if (!valid) {
            throw Faults.malformed(
                    "expected a " + type.keyword() + " in ISO 8601's extended form but found " + Faults.quote(text));
        }
        return text;
    }
}
