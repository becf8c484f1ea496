package io.wireshift.internal.plan;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wireshift.Value;
import io.wireshift.spi.model.EnumType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.row.Conversion;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.NameTable;
import io.wireshift.spi.row.NumberTable;
import io.wireshift.spi.row.Row;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Plans conversions that have an enum on either side. A number with no symbol is never given one. */
public final class Enums {
    private static final long NO_SYMBOL = Long.MIN_VALUE;

    private Enums() {}

    static @Nullable Conversion between(Type from, Type to, Mapping mapping, Site site) {
        if (from instanceof EnumType source && to instanceof EnumType target) {
            return symbols(source, target, mapping, site);
        } else if (from instanceof EnumType source && to.kind() == Type.Kind.STRING) {
            return toText(source, site);
        } else if (from.kind() == Type.Kind.STRING && to instanceof EnumType target) {
            site.refuses("text that is not a symbol of " + target);
            NameTable names = NameTable.of(target);
            return (row, text) -> {
                int position = names.find(row, text);
                if (position < 0) {
                    throw Faults.loss(
                            "expected a symbol of " + target + " but found " + Faults.quote(row.string(text)));
                }
                return target.symbols().get(position).number();
            };
        }
        return null;
    }

    /** Returns the conversion that gives the symbol at each position a new number, and refuses all other numbers. */
    public static Conversion renumber(EnumType from, long[] numbers) {
        return !from.open() && keepsNumbers(from, numbers)
                ? Conversion.IDENTITY
                : new Renumber(NumberTable.of(from), numbers, refuseNumber(from));
    }

    /** Returns what stands in {@link #renumber} for a symbol that is refused. */
    public static long noSymbol() {
        return NO_SYMBOL;
    }

    /** Returns {@code OrderStatus} as {@code ORDER_STATUS_}, the prefix that Protobuf's style gives its symbols. */
    public static String prefix(String enumName) {
        return enumName.replaceAll("(?<=[a-z0-9])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])", "_")
                        .toUpperCase(Locale.ROOT) + "_";
    }

    private static Conversion symbols(EnumType from, EnumType to, Mapping mapping, Site site) {
        boolean versions = from.numbered()
                && to.numbered()
                && from.declaration().fullName().equals(to.declaration().fullName());
        long[] numbers = new Matcher(from, to, versions).numbers(mapping, site);
        boolean passOthers = to.open() && from.numbered() && to.numbered() && keepsNumbers(from, numbers);
        if (keepsNumbers(from, numbers) && (!from.open() || passOthers)) {
            return Conversion.IDENTITY;
        }
        if (from.open()) {
            site.refuses("a number that has no symbol");
        }
        String missing = IntStream.range(0, numbers.length)
                .filter(i -> numbers[i] == NO_SYMBOL)
                .mapToObj(i -> from.symbols().get(i).name())
                .collect(Collectors.joining(", "));
        if (!missing.isEmpty() && LongStream.of(numbers).allMatch(n -> n == NO_SYMBOL) && to.fallback() == null) {
            site.block(from + " and the target's " + to + " have no symbol in common; pair them with --mapping");
        }
        EnumType.Symbol fallback = to.fallback() == null ? null : to.symbol(to.fallback());
        Loss loss = missing.isEmpty() || fallback == null
                ? null
                : site.report().projects()
                        ? new Loss(site, true)
                        : site.loss(
                                "a symbol that the target lacks (" + missing + ")", "written as " + fallback.name());
        if (!missing.isEmpty() && loss == null) {
            site.refuses("a symbol that the target lacks (" + missing + ")");
        }
        return new Renumber(NumberTable.of(from), numbers, (row, number) -> {
            EnumType.Symbol symbol = from.symbol(number);
            if (symbol == null) {
                throw Faults.loss(
                        "the number " + number + " has no symbol in " + from + ", and the target holds only symbols");
            }
            String reason = "the target's " + to + " has no symbol " + symbol.name();
            if (loss == null || fallback == null) {
                throw Faults.loss(reason);
            }
            loss.accept(row, () -> reason + ", and would have " + fallback.name() + " instead");
            return fallback.number();
        });
    }

    private static boolean keepsNumbers(EnumType from, long[] numbers) {
        return Arrays.equals(
                numbers,
                from.symbols().stream().mapToLong(EnumType.Symbol::number).toArray());
    }

    private static Conversion refuseNumber(EnumType type) {
        return (row, number) -> {
            EnumType.Symbol symbol = type.symbol(number);
            throw Faults.loss("expected a value of " + type + " but found "
                    + (symbol == null ? "the number " + number : symbol.name()));
        };
    }

    private static Conversion toText(EnumType from, Site site) {
        if (from.open()) {
            site.refuses("a number that has no symbol");
        }
        List<byte[]> names = from.symbols().stream()
                .map(symbol -> symbol.name().getBytes(UTF_8))
                .toList();
        return new Renumber(
                        NumberTable.of(from), LongStream.range(0, names.size()).toArray(), refuseNumber(from))
                .then((row, position) -> row.copy(names.get((int) position)));
    }

    @SuppressWarnings("ArrayRecordComponent") // A record so that the JIT folds it.
    private record Renumber(NumberTable positions, long[] numbers, Conversion otherwise) implements Conversion {
        @Override
        public long apply(Row row, long value) {
            int position = positions.find(value);
            long number = position < 0 ? NO_SYMBOL : numbers[position];
            return number != NO_SYMBOL ? number : otherwise.apply(row, value);
        }
    }

    /** Pairs symbols: by the mapping file, then name or alias, then loose name without the enum's prefix, then number. */
    private record Matcher(EnumType from, EnumType to, boolean byNumber) {
        long[] numbers(Mapping mapping, Site site) {
            Map<String, Long> exact = new HashMap<>();
            to.symbols().forEach(symbol -> symbol.aliases().forEach(alias -> exact.put(alias, (long) symbol.number())));
            to.symbols().forEach(symbol -> exact.put(symbol.name(), (long) symbol.number()));
            Map<String, Long> looseTargets = looseNames(to);
            Map<String, Long> looseSources = looseNames(from);
            Set<Long> named = from.symbols().stream()
                    .map(symbol -> exact.get(symbol.name()))
                    .filter(Objects::nonNull)
                    .collect(Collectors.toSet());
            return from.symbols().stream()
                    .mapToLong(symbol -> {
                        Value rule = mapping.symbol(from, symbol.name());
                        if (rule != null) {
                            if (!exact.containsKey(rule.as(String.class))) {
                                site.block("the mapping sends " + symbol.name() + " to " + rule
                                        + ", which the target's " + to + " lacks");
                            }
                            return exact.getOrDefault(rule.as(String.class), NO_SYMBOL);
                        }
                        Long number = Stream.concat(Stream.of(symbol.name()), symbol.aliases().stream())
                                .map(exact::get)
                                .filter(Objects::nonNull)
                                .findFirst()
                                .orElse(null);
                        if (number != null) {
                            return number;
                        }
                        String key = loose(from, symbol);
                        long guess = looseSources.getOrDefault(key, NO_SYMBOL) == NO_SYMBOL
                                ? NO_SYMBOL
                                : looseTargets.getOrDefault(key, NO_SYMBOL);
                        if (guess == NO_SYMBOL && byNumber && (to.open() || to.symbol(symbol.number()) != null)) {
                            guess = symbol.number();
                        }
                        return named.contains(guess) ? NO_SYMBOL : guess;
                    })
                    .toArray();
        }

        private static Map<String, Long> looseNames(EnumType type) {
            Map<String, Long> names = new HashMap<>();
            type.symbols()
                    .forEach(symbol -> names.merge(loose(type, symbol), (long) symbol.number(), (a, b) -> NO_SYMBOL));
            return names;
        }

        private static String loose(EnumType type, EnumType.Symbol symbol) {
            String prefix = FieldMatcher.loose(type.declaration().simpleName());
            String name = FieldMatcher.loose(symbol.name());
            return name.startsWith(prefix) && name.length() > prefix.length() ? name.substring(prefix.length()) : name;
        }
    }
}
