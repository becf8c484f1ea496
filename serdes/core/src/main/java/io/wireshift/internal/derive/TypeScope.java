package io.wireshift.internal.derive;

import io.wireshift.spi.Dialect;
import io.wireshift.spi.ParsedSchema;
import io.wireshift.spi.model.Declaration;
import io.wireshift.spi.model.EnumType;
import io.wireshift.spi.model.NamedType;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.model.Types;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;

/** Names the types of one derived schema, and finds what each was in the earlier versions. */
final class TypeScope {
    private final Dialect dialect;
    private final List<ParsedSchema> previous;
    private final Names names = new Names(UnaryOperator.identity());
    private final Map<String, List<NamedType>> versions = new HashMap<>();
    private final IdentityHashMap<NamedType, String> given = new IdentityHashMap<>();
    private final String namespace;

    /** The types that need a namespace because one that has a namespace uses them. */
    private final Set<Type> enclosed = new HashSet<>();

    TypeScope(Dialect dialect, List<ParsedSchema> previous, RecordType root) {
        this.dialect = dialect;
        this.previous = previous;
        // A registry refuses a change of package.
        namespace = dialect.numbered()
                        && !previous.isEmpty()
                        && previous.get(previous.size() - 1).declared().wire() instanceof NamedType last
                ? last.declaration().namespace()
                : legalNamespace(root.declaration().namespace());
        for (ParsedSchema version : previous) {
            for (NamedType type : version.declarations()) {
                remember(version, type);
            }
        }
        List<NamedType> types = Types.named(root);
        if (!dialect.seesEmptyNamespace()) {
            types.stream()
                    .filter(type -> !type.declaration().namespace().isEmpty())
                    .forEach(this::enclose);
        }
        types.forEach(type -> reclaim(type, type.declaration().fullName()));
        if (dialect.numbered()) {
            types.forEach(type -> type.declaration().aliases().forEach(alias -> reclaim(type, alias)));
            types.forEach(type -> reclaim(type, "~" + type.declaration().simpleName()));
            reclaim(root, "~");
        }
        types.stream()
                .filter(type -> wanted(type).equals(type.declaration().fullName()))
                .forEach(this::fullName);
        types.forEach(this::fullName);
    }

    private void remember(ParsedSchema version, NamedType type) {
        Declaration declaration = type.declaration();
        String name =
                qualified(dialect.numbered() ? namespace : declaration.namespace(), Names.legal(declaration.name()));
        versions.computeIfAbsent(name, unused -> new ArrayList<>()).add(type);
        names.remember(Notes.original(declaration).fullName(), name);
        // A version that a person wrote has names of their own choosing, so the short name or being the root must do.
        if (!version.notes().containsKey(Notes.RULES)) {
            names.remember("~" + declaration.simpleName(), name);
            if (declaration.fullName().equals(version.name())) {
                names.remember("~", name);
            }
        }
        if (dialect.numbered() && type instanceof EnumType symbols) {
            symbols.symbols()
                    .forEach(symbol -> names.remember(name + "/" + symbol.name(), qualified(namespace, symbol.name())));
        }
    }

    private void reclaim(NamedType type, String owner) {
        String name = given.containsKey(type) ? null : names.reclaim(owner);
        if (name != null) {
            given.put(type, name);
        }
    }

    private String fullName(NamedType type) {
        reclaim(type, type.declaration().fullName());
        return given.computeIfAbsent(type, unused -> names.claim(wanted(type)));
    }

    private void enclose(Type type) {
        if (!(type instanceof NamedType) || enclosed.add(type)) {
            Types.parts(type).forEach(this::enclose);
        }
    }

    private String wanted(NamedType type) {
        Declaration declaration = type.declaration();
        String own = declaration.namespace().isEmpty() && enclosed.contains(type) ? "derived" : declaration.namespace();
        String name = Names.legal(declaration.name());
        return qualified(
                dialect.numbered() ? namespace : legalNamespace(own),
                dialect.isReservedTypeName(name) ? name + "_" : name);
    }

    private String legalNamespace(String original) {
        String legal = Names.legalNamespace(original);
        return dialect.isReservedNamespace(legal) ? "derived." + legal : legal;
    }

    private static String qualified(String namespace, String name) {
        return namespace.isEmpty() ? name : namespace + "." + name;
    }

    /** Returns the declaration of a type's derived form, with notes on what that changes added to the given ones. */
    Declaration declare(NamedType type, Map<String, String> notes, List<Declaration.Range> reserved) {
        Declaration original = type.declaration();
        String fullName = fullName(type);
        int dot = fullName.lastIndexOf('.');
        String space = fullName.substring(0, Math.max(0, dot));
        String name = fullName.substring(dot + 1);
        Map<String, String> all = new HashMap<>(notes);
        if (!name.equals(original.name())) {
            all.put(Notes.NAME, original.name());
        }
        if (!space.equals(original.namespace())) {
            all.put(Notes.NAMESPACE, original.namespace());
        }
        List<String> aliases = original.aliases().stream()
                .filter(alias -> !dialect.numbered() && alias.equals(Names.legalNamespace(alias)))
                .toList();
        if (!aliases.equals(original.aliases())) {
            Notes.putList(all, Notes.ALIASES, original.aliases());
        }
        return new Declaration(space, name, aliases, original.doc(), all, reserved);
    }

    /** Returns the name of a type's derived form, without its namespace. */
    String name(NamedType type) {
        String fullName = fullName(type);
        return fullName.substring(fullName.lastIndexOf('.') + 1);
    }

    /**
     * Returns a symbol's name in a dialect whose symbols share the scope of the types. A name that is taken there gives
     * way to one that is free among the symbol's siblings too.
     */
    String symbol(EnumType owner, String wanted, Names siblings) {
        String name = wanted;
        while (names.reclaim(fullName(owner) + "/" + name) == null && !names.take(qualified(namespace, name))) {
            name = siblings.claim(wanted);
        }
        return name;
    }

    /** Returns what a type's derived form was in each earlier version that had it, oldest first. */
    <T extends NamedType> List<T> earlier(T type, Class<T> kind) {
        return versions.getOrDefault(fullName(type), List.of()).stream()
                .filter(kind::isInstance)
                .map(kind::cast)
                .toList();
    }

    /** Returns the types of the previous version that this one does not have. */
    List<NamedType> retired() {
        Set<String> live = new HashSet<>(given.values());
        return previous.isEmpty() || !dialect.numbered()
                ? List.of()
                : previous.get(previous.size() - 1).declarations().stream()
                        .filter(type -> !type.declaration().name().contains(".")
                                && !live.contains(type.declaration().fullName()))
                        .toList();
    }
}
