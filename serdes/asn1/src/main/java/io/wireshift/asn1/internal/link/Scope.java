package io.wireshift.asn1.internal.link;

import io.wireshift.asn1.internal.syntax.ModuleSyntax;
import io.wireshift.asn1.internal.syntax.TypeParser;
import io.wireshift.asn1.internal.syntax.TypeSyntax;
import io.wireshift.asn1.internal.types.Repertoire;
import io.wireshift.internal.notation.NotationError;
import io.wireshift.internal.notation.Position;
import io.wireshift.internal.notation.ValueNode;
import io.wireshift.internal.text.Spelling;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The names in force at a place: those of a module, and the parameters of an instance. */
final class Scope {
    final Linker linker;
    final ModuleSyntax module;
    final Map<String, Definition> names = new LinkedHashMap<>();

    /** The module's own scope, if this is an instance's. */
    final @Nullable Scope outer;

    /** How many instances lead to this one. */
    final int depth;

    Scope(Linker linker, ModuleSyntax module, @Nullable Scope outer, int depth) {
        this.linker = linker;
        this.module = module;
        this.outer = outer;
        this.depth = depth;
    }

    String moduleName() {
        return module.name().text();
    }

    /** Returns the actual parameter that a name stands for, or null. */
    @Nullable
    Definition parameter(String name) {
        return outer == null ? null : names.get(name);
    }

    /** Finds a definition, or returns null. */
    @Nullable
    Definition find(@Nullable String qualifier, String name, Position at) {
        return qualifier == null
                ? find(name, new HashSet<>())
                : linker.module(qualifier, at).find(name, new HashSet<>());
    }

    private @Nullable Definition find(String name, Set<Scope> passed) {
        Definition own = names.get(name);
        if (own != null || !passed.add(this)) {
            return own;
        } else if (outer != null) {
            return outer.find(name, passed);
        }
        for (ModuleSyntax.Import imported : module.imports()) {
            if (imported.symbol().is(name)) {
                Definition found = linker.module(
                                imported.module().text(), imported.module().at())
                        .find(name, passed);
                if (found == null && Repertoire.named(name) == null) {
                    throw new NotationError(
                            imported.symbol().at(), imported.module().text() + " does not define " + name);
                }
                return found;
            }
        }
        return linker.predefined(name);
    }

    Definition require(@Nullable String qualifier, String name, Position at) {
        Definition found = find(qualifier, name, at);
        if (found == null) {
            String hint = Spelling.hint(name, (outer == null ? this : outer).names.keySet());
            throw new NotationError(
                    at, name + " is not defined" + (hint.isEmpty() ? "; define it, or import it" : hint));
        }
        return found;
    }

    /** Finds what a reference names, with its actual parameters applied. */
    Definition require(TypeSyntax.Reference reference) {
        return require(reference.module(), reference.name(), reference.at()).instance(reference, this);
    }

    /** Finds a parameterised value or object, with its actual parameters applied. */
    Definition require(ValueNode.Instance written) {
        return require(new TypeSyntax.Reference(
                written.at(),
                written.name().module(),
                written.name().name(),
                TypeParser.arguments(written.parameters().tokens()),
                List.of()));
    }
}
