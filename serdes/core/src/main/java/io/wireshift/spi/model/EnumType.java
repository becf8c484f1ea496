package io.wireshift.spi.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An enumeration.
 *
 * @param numbered the numbers are the schema's own, and not just positions
 * @param open a value may be any 32-bit number, with a symbol or without
 * @param fallback the symbol that stands in for one that this type lacks, where that loss is allowed
 */
public record EnumType(
        @Override Declaration declaration,
        List<Symbol> symbols,
        boolean numbered,
        boolean open,
        @Nullable String fallback)
        implements NamedType {

    /** One value. No two have the same number: further names for a number are aliases. */
    public record Symbol(String name, int number, List<String> aliases, String doc) {
        /** Copies the aliases. */
        public Symbol {
            aliases = List.copyOf(aliases);
        }

        /** Makes a symbol with no aliases and no documentation. */
        public Symbol(String name, int number) {
            this(name, number, List.of(), "");
        }
    }

    /** Copies the symbols. */
    public EnumType {
        symbols = List.copyOf(symbols);
    }

    /** Finds a symbol by its name or an alias. This is a search, for use while planning. */
    public @Nullable Symbol symbol(String name) {
        return symbols.stream()
                .filter(s -> s.name().equals(name) || s.aliases().contains(name))
                .findFirst()
                .orElse(null);
    }

    /** Finds a symbol by its number. This is a search, for use while planning. */
    public @Nullable Symbol symbol(long number) {
        return symbols.stream().filter(s -> s.number() == number).findFirst().orElse(null);
    }

    @Override
    public Kind kind() {
        return Kind.ENUM;
    }

    @Override
    public String toString() {
        return "enum " + declaration.name();
    }
}
