package io.wireshift.xml.internal.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wireshift.BadRecordException;
import io.wireshift.internal.text.Spelling;
import io.wireshift.internal.value.Constant;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Row;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.StringTokenizer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A simple type: between the text of an element or attribute and a value of the row. */
public interface Simple {
    /** Returns the value, or throws {@code BadRecordException}. */
    long parse(Row row, String text, Scope scope);

    /** Returns text that reads back as the value. The start tag is still open. */
    String print(Row row, long value, XmlOut out);

    /** Writes the value as an element's content. */
    default void write(Row row, long value, XmlOut out) {
        out.text(print(row, value, out));
    }

    /** What a type does with white space before it looks at its text. */
    enum Space {
        PRESERVE,
        REPLACE,
        COLLAPSE;

        /** Returns the text as the type sees it. */
        public String apply(String text) {
            if (this == PRESERVE) {
                return text;
            }
            String replaced = text.replace('\t', ' ').replace('\n', ' ').replace('\r', ' ');
            return this == REPLACE || replaced.indexOf(' ') < 0
                    ? replaced
                    : replaced.trim().replaceAll(" {2,}+", " ");
        }
    }

    /** A string. */
    record Text(Space space) implements Simple {
        @Override
        public long parse(Row row, String text, Scope scope) {
            return row.copy(space.apply(text).getBytes(UTF_8));
        }

        @Override
        public String print(Row row, long value, XmlOut out) {
            String text = row.string(value);
            if (!space.apply(text).equals(text)) {
                throw Faults.loss("the schema's type would change the white space of " + Faults.quote(text));
            }
            return text;
        }

        @Override
        public void write(Row row, long value, XmlOut out) {
            if (space == Space.PRESERVE) {
                out.text(row.array(value), Row.offset(value), Row.length(value));
            } else {
                out.text(print(row, value, out));
            }
        }
    }

    /** An enumeration of strings, numbered by position. */
    record Symbols(Space space, List<String> names, Map<String, Integer> numbers) implements Simple {
        @Override
        public long parse(Row row, String text, Scope scope) {
            Integer number = numbers.get(space.apply(text));
            if (number == null) {
                throw Faults.malformed(
                        Faults.quote(text) + " is not in the enumeration" + Spelling.hint(Faults.show(text), names));
            }
            return number;
        }

        @Override
        public String print(Row row, long value, XmlOut out) {
            return names.get((int) value);
        }
    }

    /** A qualified name, as the string {@code {namespace}local}. */
    record Qualified() implements Simple {
        @Override
        public long parse(Row row, String text, Scope scope) {
            return row.copy(scope.resolve(text).toString().getBytes(UTF_8));
        }

        @Override
        public String print(Row row, long value, XmlOut out) {
            return out.declare(Names.expanded(row.string(value)));
        }
    }

    /** A list, whose items are apart by white space. */
    record Items(Simple item) implements Simple {
        @Override
        public long parse(Row row, String text, Scope scope) {
            long list = 0;
            for (StringTokenizer words = new StringTokenizer(text, " \t\r\n"); words.hasMoreTokens(); ) {
                try {
                    list = row.append(list, item.parse(row, words.nextToken(), scope));
                } catch (BadRecordException e) {
                    throw e.inElement(Row.size(list));
                }
            }
            return list;
        }

        @Override
        public String print(Row row, long list, XmlOut out) {
            StringJoiner words = new StringJoiner(" ");
            for (int i = 0; i < Row.size(list); i++) {
                String word = item.print(row, row.element(list, i), out);
                if (word.isEmpty() || Space.REPLACE.apply(word).contains(" ")) {
                    throw Faults.loss("an item of an xs:list cannot be empty or have white space, as "
                                    + Faults.quote(word) + " does")
                            .inElement(i);
                }
                words.add(word);
            }
            return words.toString();
        }
    }

    /** A type whose empty element stands for its default. */
    record Defaulted(Simple inner, Constant fallback, String shown) implements Simple {
        @Override
        public long parse(Row row, String text, Scope scope) {
            return text.isEmpty() ? fallback.place(row) : inner.parse(row, text, scope);
        }

        @Override
        public String print(Row row, long value, XmlOut out) {
            String text = inner.print(row, value, out);
            if (text.isEmpty()) {
                throw Faults.loss("the value is empty, and an empty element means the default " + Faults.quote(shown));
            }
            return text;
        }
    }

    /** A rule on the text and not on the value, such as a pattern on a number. */
    record Spelt(Simple inner, Type type, Predicate<String> allows, String expected) implements Simple {
        private static final int MOST_ZEROS = 20;

        @Override
        public long parse(Row row, String text, Scope scope) {
            long value = inner.parse(row, text, scope);
            if (!allows.test(text)) {
                throw Faults.malformed("expected " + expected + " but found " + Faults.quote(text));
            }
            return value;
        }

        @Override
        public String print(Row row, long value, XmlOut out) {
            String text = inner.print(row, value, out);
            return allows.test(text)
                    ? text
                    : respellings(text)
                            .filter(allows)
                            .findFirst()
                            .orElseThrow(
                                    () -> Faults.loss("expected " + expected + " but found " + Faults.quote(text)));
        }

        private Stream<String> respellings(String text) {
            Stream<String> zeros = IntStream.rangeClosed(0, MOST_ZEROS).mapToObj("0"::repeat);
            return switch (type.kind()) {
                case BOOLEAN -> Stream.of(text.equals("true") || text.equals("1") ? "1" : "0");
                case INTEGER -> zeros.map(more -> text.replaceFirst("(?=\\d)", more));
                case DECIMAL ->
                    zeros.map(more -> ((text.contains(".") ? text.replaceFirst("0+$", "") : text + ".") + more)
                            .replaceFirst("\\.$", ""));
                case TIME, INSTANT, LOCAL_DATE_TIME ->
                    zeros.flatMap(more -> Stream.of(text, text.replace("Z", "+00:00"))
                            .map(form -> form.replaceFirst(
                                    "(?<=:\\d\\d:\\d\\d|\\.\\d{1,9})(?![\\d.])",
                                    (more.isEmpty() || text.contains(".") ? "" : ".") + more)));
                default -> Stream.empty();
            };
        }
    }
}
