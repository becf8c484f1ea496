package io.wireshift.internal.constraints;

import io.wireshift.Value;
import io.wireshift.internal.value.Values;
import io.wireshift.spi.model.SimpleType;
import io.wireshift.spi.row.Row;
import java.net.URI;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The string formats that the engine knows. */
public final class StringFormats {
    private static final String OCTET = "(?:25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)";
    private static final String IPV4 = OCTET + "(?:\\." + OCTET + "){3}";
    private static final String HEX = "[0-9A-Fa-f]";
    private static final String IPV6 = ipv6();
    private static final String ZONED = IPV6 + "(?:%(?s:.+))?";
    private static final String PLAIN = "(?:[A-Za-z0-9._~!$&'()*+,;=EXTRA-]|%" + HEX + HEX + ")";
    /** One character of UTF-8, escaped as in a URI. */
    private static final String ESCAPED = ("(?i:%[0-7]X|%(?:C[2-9A-F]|DX)T|%(?:E0%[AB]X|E[1-9A-CEF]T|ED%[89]X)T"
                    + "|%(?:F0%[9AB]X|F[1-3]T|F4%8X)TT)")
            .replace("T", "%[89AB]X")
            .replace("X", HEX);

    private static final String AUTHORITY = "//(?:" + plain(":") + "*@)?(?:\\[(?:" + IPV6 + "(?:%25(?:[A-Za-z0-9._~-]|"
            + ESCAPED + ")+)?|[vV]" + HEX + "+\\.[A-Za-z0-9._~!$&'()*+,;=:-]+)\\]|(?:[A-Za-z0-9._~!$&'()*+,;=-]|"
            + ESCAPED + ")*)(?::\\d*)?(?:/" + plain(":@/") + "*)?";
    private static final String TAIL = "(?:\\?" + plain(":@/?") + "*)?(?:#" + plain(":@/?") + "*)?";
    private static final String PATH = plain(":@") + plain(":@/") + "*";
    private static final String URI = "[A-Za-z][A-Za-z0-9+.-]*:(?:" + AUTHORITY + "|/?(?:" + PATH + ")?)" + TAIL;
    private static final String RELATIVE =
            "(?:" + AUTHORITY + "|/(?:" + PATH + ")?|" + plain("@") + "+(?:/" + plain(":@/") + "*)?)?" + TAIL;
    private static final String DATE = "\\d{4}-\\d\\d-\\d\\d";
    private static final String TIME =
            "(?:[01]\\d|2[0-3]):[0-5]\\d:(?:[0-5]\\d|60)(?:\\.\\d+)?(?:[Zz]|[+-](?:[01]\\d|2[0-3]):[0-5]\\d)";
    private static final int LONGEST_LABEL = 63;
    private static final int LONGEST_HOST = 253;

    private static final Map<String, Supplier<Check>> KNOWN = Map.ofEntries(
            Map.entry("email", Email::new),
            Map.entry("hostname", Hostname::new),
            Map.entry("ipv4", () -> whole(IPV4)),
            Map.entry("ipv6", () -> whole(IPV6)),
            Map.entry("ipv6-zoned", () -> whole(ZONED)),
            Map.entry("ip", () -> whole(IPV4 + "|" + ZONED)),
            Map.entry("ipv4-with-prefixlen", () -> Networks.prefix(whole(IPV4), 32, false)),
            Map.entry("ipv6-with-prefixlen", () -> Networks.prefix(whole(IPV6), 128, false)),
            Map.entry("ip-with-prefixlen", () -> anyPrefix(false)),
            Map.entry("ipv4-prefix", () -> Networks.prefix(whole(IPV4), 32, true)),
            Map.entry("ipv6-prefix", () -> Networks.prefix(whole(IPV6), 128, true)),
            Map.entry("ip-prefix", () -> anyPrefix(true)),
            Map.entry("host-and-port", () -> Networks.withPort(host())),
            Map.entry("host", StringFormats::host),
            Map.entry("address", () -> Structure.any(List.of(new Hostname(), whole(IPV4 + "|" + ZONED)))),
            Map.entry("uri", () -> whole(URI)),
            Map.entry("uri-reference", () -> whole(URI + "|" + RELATIVE)),
            Map.entry("uuid", () -> Patterns.check("^H{8}-H{4}-H{4}-H{4}-H{12}$".replace("H", HEX))),
            Map.entry("date", () -> dated(whole(DATE))),
            Map.entry("time", () -> whole(TIME)),
            Map.entry("date-time", () -> dated(whole(DATE + "[Tt]" + TIME))));

    private StringFormats() {}

    /** Returns their names. */
    public static Set<String> names() {
        return KNOWN.keySet();
    }

    static @Nullable Check check(String name) {
        Supplier<Check> format = KNOWN.get(name);
        return format == null ? null : format.get();
    }

    /** Returns the test of a format that {@link #names} lists, for strings outside the row. */
    public static Predicate<String> test(String name) {
        Check check = Objects.requireNonNull(check(name));
        return text -> {
            Row row = new Row();
            return check.holds(row, Values.write(row, SimpleType.STRING, Value.of(text)));
        };
    }

    private static Check anyPrefix(boolean network) {
        return Structure.any(
                List.of(Networks.prefix(whole(IPV4), 32, network), Networks.prefix(whole(IPV6), 128, network)));
    }

    private static Check host() {
        return Structure.any(List.of(new Hostname(), whole(IPV4 + "|\\[" + ZONED + "\\]")));
    }

    private static String plain(String extra) {
        return PLAIN.replace("EXTRA", extra);
    }

    /** The forms of RFC 3986, by how many groups stand after the {@code ::}. */
    private static String ipv6() {
        String group = HEX + "{1,4}";
        String last = "(?:" + group + ":" + group + "|" + IPV4 + ")";
        StringBuilder forms = new StringBuilder("(?:(?:" + group + ":){6}" + last);
        for (int after = 0; after <= 7; after++) {
            forms.append(after == 7 ? "|::" : "|(?:(?:" + group + ":){0," + (6 - after) + "}" + group + ")?::")
                    .append(after == 0 ? "" : after == 1 ? group : "(?:" + group + ":){" + (after - 2) + "}" + last);
        }
        return forms + ")";
    }

    private static Check whole(String regex) {
        return Patterns.check("^(?:" + regex + ")$");
    }

    private static Check dated(Check form) {
        return (row, slice) -> {
            try {
                return form.holds(row, slice)
                        && LocalDate.parse(row.string(slice).substring(0, 10)) != null;
            } catch (DateTimeException noSuchDay) {
                return false;
            }
        };
    }

    private static boolean isAlphanumeric(int c) {
        return (c >= '0' && c <= '9') || ((c | 0x20) >= 'a' && (c | 0x20) <= 'z');
    }

    /** Tells whether a range is labels joined by dots. */
    private static boolean isDomain(byte[] bytes, int start, int end) {
        int label = start;
        for (int i = start; i <= end; i++) {
            if (i == end || bytes[i] == '.') {
                if (i == label || i - label > LONGEST_LABEL || bytes[label] == '-' || bytes[i - 1] == '-') {
                    return false;
                }
                label = i + 1;
            } else if (!isAlphanumeric(bytes[i]) && bytes[i] != '-') {
                return false;
            }
        }
        return true;
    }

    /**
     * An address as HTML defines it. Each state of its automaton is a count of bits, and a byte's entry in the table has
     * the next state at that place, so a step is one shift and no branch.
     */
    private record Email() implements Check {
        private static final int REFUSED = 0;
        private static final int START = 6;
        private static final int LOCAL = 12;
        private static final int BEFORE_LABEL = 18;
        private static final int AFTER_HYPHEN = 24;
        private static final int IN_LABEL = 30;
        private static final long[] NEXT =
                IntStream.range(0, 256).mapToLong(Email::next).toArray();

        private static long next(int c) {
            boolean letter = isAlphanumeric(c);
            long local = letter || ".!#$%&'*+/=?^_`{|}~-".indexOf(c) >= 0 ? LOCAL : REFUSED;
            long label = letter ? IN_LABEL : c == '-' ? AFTER_HYPHEN : REFUSED;
            return (local << START)
                    | ((c == '@' ? BEFORE_LABEL : local) << LOCAL)
                    | ((letter ? label : REFUSED) << BEFORE_LABEL)
                    | (label << AFTER_HYPHEN)
                    | ((c == '.' ? BEFORE_LABEL : label) << IN_LABEL);
        }

        @Override
        public boolean holds(Row row, long slice) {
            byte[] bytes = row.array(slice);
            int start = Row.offset(slice);
            int end = start + Row.length(slice);
            long state = START;
            for (int i = start; i < end; i++) {
                state = NEXT[bytes[i] & 0xff] >>> state;
            }
            return (state & 63) == IN_LABEL
                    && (end - start <= LONGEST_LABEL
                            || isDomain(bytes, start + row.string(slice).indexOf('@') + 1, end));
        }
    }

    /** A name of RFC 1123, perhaps with a final dot, whose last label is no number. */
    private record Hostname() implements Check {
        @Override
        public boolean holds(Row row, long slice) {
            byte[] bytes = row.array(slice);
            int start = Row.offset(slice);
            int end = start + Row.length(slice);
            end -= end > start && bytes[end - 1] == '.' ? 1 : 0;
            int digits = end;
            while (digits > start && bytes[digits - 1] >= '0' && bytes[digits - 1] <= '9') {
                digits--;
            }
            return Row.length(slice) <= LONGEST_HOST
                    && digits > start
                    && bytes[digits - 1] != '.'
                    && isDomain(bytes, start, end);
        }
    }
}
