package io.wireshift.internal.derive;

import io.wireshift.SchemaException;
import io.wireshift.internal.plan.Enums;
import io.wireshift.spi.model.Carried;
import io.wireshift.spi.model.EnumType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.row.Conversion;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.LongStream;

/** Restores an enum from its notes. */
final class EnumLifting {
    private EnumLifting() {}

    static Type lift(EnumType declared) {
        Map<String, String> notes = declared.declaration().notes();
        if (notes.isEmpty()) {
            return declared;
        }
        UnaryOperator<String> name = Notes.originalSymbols(declared);
        Map<String, Integer> noted = Notes.numbers(declared.declaration());
        int spare = noted.values().stream().mapToInt(number -> number).max().orElse(0);
        List<EnumType.Symbol> symbols = new ArrayList<>();
        long[] lifted = new long[declared.symbols().size()];
        LongStream.Builder lowered = LongStream.builder();
        for (int i = 0; i < lifted.length; i++) {
            EnumType.Symbol symbol = declared.symbols().get(i);
            if (symbol.name().equals(notes.get(Notes.UNSET))) {
                lifted[i] = Enums.noSymbol();
                continue;
            }
            Integer original = noted.isEmpty() ? Integer.valueOf(symbol.number()) : noted.get(symbol.name());
            int number = original != null ? original : ++spare;
            lifted[i] = number;
            lowered.add(symbol.number());
            symbols.add(new EnumType.Symbol(name.apply(symbol.name()), number, symbol.aliases(), symbol.doc()));
        }
        if (symbols.stream().map(EnumType.Symbol::number).distinct().count() < symbols.size()) {
            throw new SchemaException(
                    declared + ": its wireshift note gives two symbols one number; derive the schema again");
        }
        boolean open = declared.open() && !notes.containsKey(Notes.UNSET) && !notes.containsKey(Notes.CLOSED);
        String fallback = declared.fallback() != null ? name.apply(declared.fallback()) : notes.get(Notes.DEFAULT);
        EnumType logical = new EnumType(
                Notes.original(declared.declaration()),
                symbols,
                declared.numbered() || !noted.isEmpty(),
                open,
                fallback);
        Conversion lift = open ? Conversion.IDENTITY : Enums.renumber(declared, lifted);
        return lift.isIdentity()
                ? logical
                : new Carried(
                        logical,
                        declared,
                        lift,
                        Enums.renumber(logical, lowered.build().toArray()));
    }
}
