package io.wireshift.asn1.internal.syntax;

import io.wireshift.internal.notation.NotationError;
import io.wireshift.internal.notation.Position;
import io.wireshift.internal.notation.SetNode;
import io.wireshift.internal.notation.SetParser;
import io.wireshift.internal.notation.Token;
import io.wireshift.internal.notation.Tokens;
import io.wireshift.internal.notation.ValueNode;
import io.wireshift.internal.notation.ValueParser;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Parses type notation. */
public final class TypeParser {
    private static final List<String> TAG_CLASSES = List.of("UNIVERSAL", "APPLICATION", "", "PRIVATE");
    private static final Map<String, String> SECOND_WORDS = Map.of(
            "BIT", "STRING", "OCTET", "STRING", "OBJECT", "IDENTIFIER", "CHARACTER", "STRING", "EMBEDDED", "PDV");
    private static final Set<String> RESERVED =
            Set.of("END", "BEGIN", "OPTIONAL", "DEFAULT", "OF", "SIZE", "FROM", "IMPLICIT", "EXPLICIT");

    private final Tokens in;

    private TypeParser(Tokens in) {
        this.in = in;
    }

    /** Parses the type that comes next. */
    public static TypeSyntax type(Tokens in) {
        return in.nested(new TypeParser(in)::constrained);
    }

    /** Returns a parser of constraints that may name types. */
    public static SetParser sets(Tokens in) {
        return new SetParser(in, TypeParser::type);
    }

    private TypeSyntax constrained() {
        TypeSyntax type = unconstrained();
        while (in.peek().is("(")) {
            type = new TypeSyntax.Constrained(in.peek().at(), type, sets(in).constraint());
        }
        return type;
    }

    private TypeSyntax unconstrained() {
        if (in.peek().is("[")) {
            return tagged();
        } else if (in.peek().kind() != Token.Kind.WORD
                || RESERVED.contains(in.peek().text())) {
            throw in.expected("a type");
        }
        Token word = in.next();
        Position at = word.at();
        String second = SECOND_WORDS.get(word.text());
        String keyword = second == null
                ? word.text()
                : word.text() + " " + in.expect(second).text();
        return switch (keyword) {
            case "INTEGER", "BIT STRING" ->
                new TypeSyntax.Builtin(at, keyword, in.peek().is("{") ? items().items() : List.of());
            case "ENUMERATED" -> items();
            case "CHOICE" -> constructed(word);
            case "SEQUENCE", "SET" -> in.peek().is("{") ? constructed(word) : repeated(word);
            case "ANY" -> {
                if (in.accept("DEFINED", "BY")) {
                    in.expect(Token.Kind.WORD, "a component's name");
                }
                yield new TypeSyntax.Builtin(at, keyword, List.of());
            }
            case "INSTANCE" -> {
                in.expect("OF");
                type(in);
                yield new TypeSyntax.Reference(at, null, "INSTANCE-OF", List.of(), List.of());
            }
            case "CHARACTER STRING", "EMBEDDED PDV" ->
                new TypeSyntax.Reference(at, null, keyword.replace(' ', '-'), List.of(), List.of());
            case "BOOLEAN", "NULL", "REAL", "OCTET STRING", "OBJECT IDENTIFIER", "RELATIVE-OID" ->
                new TypeSyntax.Builtin(at, keyword, List.of());
            default ->
                word.isLower() && in.accept("<") ? new TypeSyntax.Selection(at, keyword, type(in)) : reference(word);
        };
    }

    private TypeSyntax reference(Token first) {
        boolean qualified = first.isUpper() && in.peek(1).kind() == Token.Kind.WORD && in.accept(".");
        String name = qualified ? in.next().text() : first.text();
        List<List<Token>> arguments = in.peek().is("{") ? arguments(new Tokens(in.braced())) : List.of();
        List<String> fields = new ArrayList<>();
        while (in.accept(".")) {
            fields.add(in.expect(Token.Kind.FIELD, "a field such as &id").text());
        }
        return new TypeSyntax.Reference(first.at(), qualified ? first.text() : null, name, arguments, fields);
    }

    /** Splits what stands between the braces of a reference into its actual parameters. */
    public static List<List<Token>> arguments(Tokens list) {
        List<List<Token>> arguments = new ArrayList<>();
        do {
            int start = list.mark();
            for (int level = 0; !list.atEnd() && (level > 0 || !list.peek().is(",")); ) {
                Token token = list.next();
                level += token.is("{") || token.is("(") ? 1 : token.is("}") || token.is(")") ? -1 : 0;
            }
            arguments.add(list.since(start));
        } while (list.accept(","));
        return arguments;
    }

    private TypeSyntax tagged() {
        Position at = in.expect("[").at();
        int tagClass = in.peek().isUpper() && TAG_CLASSES.contains(in.peek().text())
                ? TAG_CLASSES.indexOf(in.next().text())
                : 2;
        if (in.peek().isUpper() && !in.peek(1).is(".")) {
            throw new NotationError(
                    in.peek().at(),
                    "expected a tag's number but found " + in.peek() + "; encoding instructions are not supported");
        }
        ValueNode number = ValueParser.value(in);
        in.expect("]");
        Boolean explicit = in.accept("EXPLICIT") ? Boolean.TRUE : in.accept("IMPLICIT") ? Boolean.FALSE : null;
        return new TypeSyntax.Tagged(at, tagClass, number, explicit, type(in));
    }

    private TypeSyntax repeated(Token keyword) {
        Position at = in.peek().at();
        SetNode set = in.accept("SIZE")
                ? new SetNode.Size(at, sets(in).constraint())
                : in.peek().is("(") ? sets(in).constraint() : null;
        if (!in.accept("OF")) {
            throw in.expected(set == null ? "'{' or 'OF'" : "'OF'");
        }
        boolean named =
                in.peek().isLower() && !in.peek(1).is("<") && !in.peek(1).is(".");
        TypeSyntax list = new TypeSyntax.Repeated(
                keyword.at(), keyword.is("SET"), named ? in.next().text() : null, type(in));
        return set == null ? list : new TypeSyntax.Constrained(at, list, set);
    }

    private TypeSyntax.Enumeration items() {
        Position at = in.expect("{").at();
        List<TypeSyntax.Item> items = new ArrayList<>();
        int roots = -1;
        do {
            if (roots < 0 && !items.isEmpty() && marker()) {
                roots = items.size();
                continue;
            }
            Token name = in.expect(Token.Kind.WORD, "a name");
            ValueNode number = in.accept("(") ? ValueParser.value(in) : null;
            if (number != null) {
                in.expect(")");
            }
            items.add(new TypeSyntax.Item(name.at(), name.text(), number, doc(name)));
        } while (in.accept(","));
        close();
        return new TypeSyntax.Enumeration(at, items, roots < 0 ? items.size() : roots, roots >= 0);
    }

    private TypeSyntax constructed(Token keyword) {
        in.expect("{");
        List<TypeSyntax.Member> members = new ArrayList<>();
        int markers = 0;
        int groups = 0;
        for (boolean more = !in.peek().is("}"); more; more = in.accept(",")) {
            if (markers < 2 && marker()) {
                markers++;
            } else if (markers == 1 && in.accept("[", "[")) {
                groups++;
                if (in.peek().kind() == Token.Kind.NUMBER) {
                    in.next();
                    in.expect(":");
                }
                do {
                    members.add(member(markers, groups));
                } while (in.accept(","));
                in.expect("]");
                in.expect("]");
            } else {
                members.add(member(markers, 0));
            }
        }
        close();
        return new TypeSyntax.Constructed(keyword.at(), keyword.text(), members, markers > 0);
    }

    private void close() {
        if (!in.accept("}")) {
            throw in.expected("',' or '}'");
        }
    }

    private boolean marker() {
        boolean found = in.accept("...");
        if (found && in.accept("!")) {
            if (in.peek().isUpper() && !in.peek(1).is(".")) {
                type(in);
                in.expect(":");
            }
            ValueParser.value(in);
        }
        return found;
    }

    private TypeSyntax.Member member(int markers, int group) {
        Token name = in.peek();
        if (in.accept("COMPONENTS", "OF")) {
            return new TypeSyntax.Member(name.at(), null, type(in), false, null, markers, group, "");
        }
        in.expect(Token.Kind.WORD, "a component's name");
        TypeSyntax type = type(in);
        boolean optional = in.accept("OPTIONAL");
        ValueNode fallback = !optional && in.accept("DEFAULT") ? ValueParser.value(in) : null;
        return new TypeSyntax.Member(name.at(), name.text(), type, optional, fallback, markers, group, doc(name));
    }

    /** Returns the comments above what started at a token and has just ended, or else the one after it. */
    private String doc(Token first) {
        return first.before().isEmpty()
                ? in.peek(in.peek().is(",") ? 0 : -1).after()
                : String.join("\n", first.before());
    }
}
