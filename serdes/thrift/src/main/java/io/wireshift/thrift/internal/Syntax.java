package io.wireshift.thrift.internal;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A file as it is written, with no name resolved. */
final class Syntax {
    private Syntax() {}

    /** One file. Its namespaces are by language. */
    record Document(List<Token> includes, Map<String, String> namespaces, List<Definition> definitions) {}

    sealed interface Definition {
        Token name();
    }

    record Typedef(@Override Token name, TypeUse type, Annotations annotations) implements Definition {}

    record Const(@Override Token name, TypeUse type, Literal value) implements Definition {}

    record Enumeration(@Override Token name, String doc, List<Symbol> symbols, Annotations annotations)
            implements Definition {}

    /** A struct, a union or an exception. */
    record Struct(@Override Token name, String doc, String keyword, List<Member> members, Annotations annotations)
            implements Definition {}

    record Interface(@Override Token name, @Nullable Token parent, List<Call> calls) implements Definition {}

    record Symbol(Token name, int number) {}

    record Member(
            Token name,
            String doc,
            int id,
            boolean required,
            TypeUse type,
            @Nullable Literal initial,
            Annotations annotations) {}

    /** A service's function. A void one has no result. */
    record Call(Token name, boolean oneway, @Nullable TypeUse result, List<Member> arguments, List<Member> thrown) {}

    /** A type's name, or a container with its parts. */
    record TypeUse(Token name, List<TypeUse> parts, Annotations annotations) {}

    /** A constant value: one token, or a bracket and its elements. A map has keys and values in turn. */
    record Literal(Token token, List<Literal> parts) {}
}
