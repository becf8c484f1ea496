package io.wireshift.protobuf.internal.parser;

import com.google.protobuf.DescriptorProtos.DescriptorProto;
import com.google.protobuf.DescriptorProtos.EnumValueDescriptorProto;
import io.wireshift.protobuf.internal.parser.SourceFile.Part;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The full names that all files of a schema declare, and Protobuf's rules for finding one. */
final class SymbolTable {
    /** A package is held as the symbol of the first file in it. */
    private final Map<String, Symbol> byName = new HashMap<>();

    private final Map<String, Set<SourceFile>> packages = new HashMap<>();

    void declare(List<Symbol> symbols) {
        for (Symbol symbol : symbols) {
            if (symbol.isFile()) {
                for (String name = symbol.name; !name.isEmpty(); name = outer(name)) {
                    packages.computeIfAbsent(name, unused -> new HashSet<>()).add(symbol.file);
                    declare(name, symbol);
                }
            } else if (!(symbol.proto instanceof DescriptorProto.ExtensionRange.Builder)) {
                declare(symbol.name, symbol);
            }
        }
    }

    private void declare(String name, Symbol symbol) {
        Symbol other = byName.putIfAbsent(name, symbol);
        if (other == null || (other.isFile() && symbol.isFile())) {
            return;
        }
        Place place = other.file.place(other.proto, Part.NAME);
        String where = other.file.equals(symbol.file) && !place.equals(Place.NONE)
                ? "on line " + place.line()
                : "in " + other.file.name;
        String advice = symbol.proto instanceof EnumValueDescriptorProto.Builder
                ? "rename one, as enum values share the scope around their enum"
                : "rename one";
        symbol.report(Part.NAME, name + " is also defined " + where + "; " + advice);
    }

    /**
     * Finds what a name means in a scope. The innermost scope that knows the name's first part decides, even if it
     * lacks the rest.
     *
     * @param wanted what a name of one part may be; anything else of that name is passed over
     */
    Symbol resolve(String name, String scope, Set<SourceFile> visible, Predicate<Symbol> wanted, Place place)
            throws Refusal {
        String fullName = fullName(name, scope, visible::contains, wanted);
        Symbol found = find(fullName, visible::contains);
        if (found != null) {
            return found;
        }
        Symbol unimported = byName.get(fullName(name, scope, any -> true, wanted));
        if (unimported != null && !unimported.isFile()) {
            String path = unimported.file.name;
            throw new Refusal(place, name + " is in a file that is not imported; add import \"" + path + "\";");
        }
        if (!name.endsWith(fullName)) {
            throw new Refusal(
                    place,
                    name + " here means " + fullName + ", which is not defined; correct it, or start the full name"
                            + " with a dot");
        }
        throw new Refusal(place, name + " is not defined; check the spelling, or import the file that declares it");
    }

    private String fullName(String name, String scope, Predicate<SourceFile> visible, Predicate<Symbol> wanted) {
        int dot = name.indexOf('.');
        if (dot == 0) {
            return name.substring(1);
        }
        String first = dot < 0 ? name : name.substring(0, dot);
        for (String around = scope; !around.isEmpty(); around = outer(around)) {
            Symbol found = find(around + "." + first, visible);
            if (found != null && (dot < 0 ? wanted.test(found) : found.isScope())) {
                return around + "." + name;
            }
        }
        return name;
    }

    private @Nullable Symbol find(String fullName, Predicate<SourceFile> visible) {
        Symbol symbol = byName.get(fullName);
        if (symbol == null || visible.test(symbol.file)) {
            return symbol;
        }
        return packages.getOrDefault(fullName, Set.of()).stream().anyMatch(visible) ? symbol : null;
    }

    private static String outer(String name) {
        return name.substring(0, Math.max(0, name.lastIndexOf('.')));
    }
}
