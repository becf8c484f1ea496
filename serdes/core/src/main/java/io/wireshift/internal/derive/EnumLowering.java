package io.wireshift.internal.derive;

import io.wireshift.internal.plan.Enums;
import io.wireshift.spi.Dialect;
import io.wireshift.spi.model.Declaration;
import io.wireshift.spi.model.EnumType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Fits an enum into a dialect. */
final class EnumLowering {
    private final Dialect dialect;
    private final TypeScope scope;
    private final EnumType source;
    private final List<EnumType> earlier;
    private final Map<String, String> notes = new HashMap<>();

    EnumLowering(Dialect dialect, TypeScope scope, EnumType source) {
        this.dialect = dialect;
        this.scope = scope;
        this.source = source;
        this.earlier = scope.earlier(source, EnumType.class);
    }

    EnumType lower() {
        return dialect.numbered() ? numbered() : named();
    }

    /** Symbols that an earlier version had stay, so that this version reads its records. */
    private EnumType named() {
        Map<String, EnumType.Symbol> originals = new LinkedHashMap<>();
        source.symbols().forEach(symbol -> originals.put(symbol.name(), symbol));
        Set<String> all = new LinkedHashSet<>(originals.keySet());
        Names names = new Names(dialect::nameKey);
        for (EnumType version : earlier) {
            UnaryOperator<String> original = Notes.originalSymbols(version);
            version.symbols().forEach(symbol -> {
                names.remember(original.apply(symbol.name()), symbol.name());
                all.add(original.apply(symbol.name()));
            });
        }
        List<String> owners = List.copyOf(all);
        List<String> given = owners.stream().allMatch(dialect::takesAsSymbol)
                ? owners
                : names.claimAll(owners, UnaryOperator.identity());
        Map<String, String> numbers = new LinkedHashMap<>();
        List<EnumType.Symbol> symbols = new ArrayList<>();
        for (int i = 0; i < owners.size(); i++) {
            EnumType.Symbol original = originals.get(owners.get(i));
            symbols.add(new EnumType.Symbol(given.get(i), i, List.of(), original == null ? "" : original.doc()));
            if (original != null && source.numbered()) {
                numbers.put(given.get(i), String.valueOf(original.number()));
            }
        }
        Notes.putPairs(notes, Notes.NUMBERS, numbers);
        noteNames("", owners, given);
        int fallback = source.fallback() == null ? -1 : owners.indexOf(source.fallback());
        return new EnumType(
                scope.declare(source, notes, List.of()),
                symbols,
                false,
                false,
                fallback < 0 ? null : given.get(fallback));
    }

    private EnumType numbered() {
        Numbering numbering = new Numbering(source.declaration().name(), number -> true);
        for (EnumType version : earlier) {
            UnaryOperator<String> original = Notes.originalSymbols(version);
            String unset = version.declaration().notes().get(Notes.UNSET);
            numbering.remember(
                    version.symbols().stream()
                            .filter(symbol -> !symbol.name().equals(unset))
                            .map(symbol -> new Numbering.Member(
                                    List.of(seeded(version, original.apply(symbol.name()))), "", symbol.number()))
                            .toList(),
                    version.declaration().reserved());
        }
        int[] numbers = numbering.assign(source.symbols().stream()
                .map(symbol ->
                        new Numbering.Member(List.of(symbol.name()), "", source.numbered() ? symbol.number() : null))
                .toList());
        String prefix = Enums.prefix(scope.name(source));
        List<String> owners =
                source.symbols().stream().map(EnumType.Symbol::name).toList();
        boolean scoped = dialect.scopesSymbols();
        String added = scoped || (!owners.isEmpty() && owners.stream().allMatch(name -> name.startsWith(prefix)))
                ? ""
                : prefix;
        Names names = new Names(dialect::nameKey);
        List<String> given = scoped
                ? names.claimAll(owners, name -> dialect.fieldName(Names.legal(name)))
                : names.claimAll(owners, name -> added + name.toUpperCase(Locale.ROOT)).stream()
                        .map(name -> scope.symbol(source, name, names))
                        .toList();
        List<EnumType.Symbol> symbols = new ArrayList<>();
        for (int i = 0; i < numbers.length; i++) {
            symbols.add(
                    numbers[i] == 0 && !scoped ? 0 : symbols.size(),
                    new EnumType.Symbol(
                            given.get(i),
                            numbers[i],
                            List.of(),
                            source.symbols().get(i).doc()));
        }
        List<Declaration.Range> reserved = numbering.reserved();
        if (!scoped && IntStream.of(numbers).noneMatch(number -> number == 0)) {
            symbols.add(0, new EnumType.Symbol(scope.symbol(source, names.claim(prefix + "UNSPECIFIED"), names), 0));
            notes.put(Notes.UNSET, symbols.get(0).name());
            reserved = reserved.stream().flatMap(EnumLowering::withoutZero).toList();
        } else if (!source.open()) {
            notes.put(Notes.CLOSED, "true");
        }
        if (source.fallback() != null) {
            notes.put(Notes.DEFAULT, source.fallback());
        }
        noteNames(added, owners, given);
        return new EnumType(scope.declare(source, notes, reserved), symbols, true, true, null);
    }

    /** A version that a person wrote may have the usual prefix, and no note that says so. */
    private String seeded(EnumType version, String name) {
        String prefix = Enums.prefix(version.declaration().simpleName());
        return name.startsWith(prefix) && source.symbol(name) == null ? name.substring(prefix.length()) : name;
    }

    private static Stream<Declaration.Range> withoutZero(Declaration.Range range) {
        return Stream.of(
                        new Declaration.Range(range.first(), Math.min(-1, range.last())),
                        new Declaration.Range(Math.max(1, range.first()), range.last()))
                .filter(part -> part.first() <= part.last());
    }

    private void noteNames(String prefix, List<String> originals, List<String> given) {
        Map<String, String> irregular = new LinkedHashMap<>();
        for (int i = 0; i < originals.size(); i++) {
            if (!given.get(i).equals(prefix + originals.get(i))) {
                irregular.put(given.get(i), originals.get(i));
            }
        }
        Notes.putPairs(notes, Notes.NAMES, irregular);
        if (!prefix.isEmpty()) {
            notes.put(Notes.PREFIX, prefix);
        }
    }
}
