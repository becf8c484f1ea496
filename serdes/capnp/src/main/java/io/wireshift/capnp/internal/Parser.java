package io.wireshift.capnp.internal;

import io.wireshift.SchemaException;
import io.wireshift.internal.notation.Position;
import io.wireshift.internal.text.Problems;
import io.wireshift.internal.text.SchemaFiles;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** Parses one file. After a fault it goes on from the next statement. */
final class Parser {
    private static final int DEEPEST = 100;
    private static final int LAST_ORDINAL = 65_534;

    private final List<Token> tokens;
    private final Problems problems;
    private final List<String> imports = new ArrayList<>();
    private int index;
    private int depth;

    /** A file, and the paths that it imports. */
    record Parsed(Node file, List<String> imports) {}

    private static final class Abandoned extends RuntimeException {
        Abandoned() {
            super(null, null, false, false);
        }
    }

    private Parser(List<Token> tokens, Problems problems) {
        this.tokens = tokens;
        this.problems = problems;
    }

    /** Takes the name to show in messages, and the one that the file's imports are relative to. */
    static Parsed parse(String shownName, String name, String text, Problems problems) {
        SchemaFiles.checkSize(shownName, text.length());
        Parser parser = new Parser(Lexer.tokens(shownName, text, problems), problems);
        Node file = new Node(Node.Kind.FILE, name, parser.peek().at(), null);
        file.annotationsEnd = text.length();
        while (parser.peek().kind() != Token.Kind.END) {
            parser.statements(file);
            if (parser.peek().is("}")) {
                problems.add(parser.next().at(), "this brace closes nothing");
            }
        }
        return new Parsed(file, parser.imports);
    }

    private void statements(Node owner) {
        while (!peek().is("}") && peek().kind() != Token.Kind.END) {
            int outer = depth;
            try {
                descend();
                statement(owner);
            } catch (Abandoned e) {
                passStatement();
            }
            depth = outer;
        }
    }

    private void passStatement() {
        for (int open = 0; peek().kind() != Token.Kind.END && !(open == 0 && peek().is("}")); ) {
            Token token = next();
            open += token.is("{") ? 1 : token.is("}") ? -1 : 0;
            if (open == 0 && (token.is(";") || token.is("}"))) {
                return;
            }
        }
    }

    private void statement(Node owner) {
        Token first = peek();
        // No word is reserved: a field may be called "struct".
        Token second = tokens.get(index + 1);
        if (owner.kind == Node.Kind.FILE && (first.is("@") || first.is("$"))) {
            suffixes(owner);
            expect(";");
        } else if (second.is("@") || second.is(":") || (first.is("union") && second.is("{"))) {
            member(owner);
        } else if (first.is("using")) {
            alias(owner);
        } else if (Stream.of("struct", "enum", "interface", "const", "annotation")
                .anyMatch(first::is)) {
            declaration(owner, Node.Kind.valueOf(next().text().toUpperCase(Locale.ROOT)));
        } else {
            throw expected(
                    owner.kind == Node.Kind.FILE
                            ? "a declaration, such as a struct"
                            : "a declaration, or a member such as name @0 :Text;");
        }
    }

    private void declaration(Node owner, Node.Kind kind) {
        Position at = peek().at();
        Node node = new Node(kind, name(), at, owner);
        identifier(node);
        if (accept("(")) {
            separated(")", () -> node.parameters.add(kind == Node.Kind.ANNOTATION && accept("*") ? "*" : name()));
        }
        identifier(node);
        if (kind == Node.Kind.CONST || kind == Node.Kind.ANNOTATION) {
            expect(":");
            node.type = expression();
            if (kind == Node.Kind.CONST) {
                expect("=");
                node.value = expression();
            }
            end(node);
        } else {
            if (kind == Node.Kind.INTERFACE && accept("extends")) {
                expect("(");
                separated(")", this::expression);
            }
            block(node);
        }
        declare(owner, node);
    }

    private void alias(Node owner) {
        Position at = next().at();
        String name = peek().kind() == Token.Kind.NAME && tokens.get(index + 1).is("=") ? name() : null;
        if (name != null) {
            expect("=");
        }
        Expression target = expression();
        if (name == null && !(target instanceof Expression.Member)) {
            throw fault(at, "this alias needs a name: using Name = ...");
        }
        Node node = new Node(Node.Kind.USING, name != null ? name : ((Expression.Member) target).name(), at, owner);
        node.type = target;
        expect(";");
        declare(owner, node);
    }

    private void declare(Node owner, Node node) {
        if (owner.nested.putIfAbsent(node.name, node) != null) {
            problems.add(node.at, node.name + " is declared twice here; rename one");
        }
    }

    private void member(Node owner) {
        Position at = peek().at();
        if (owner.kind == Node.Kind.INTERFACE) {
            // A method is no part of any record.
            passStatement();
            return;
        } else if (owner.kind == Node.Kind.FILE) {
            throw fault(at, "a field must stand in a struct");
        }
        boolean unnamed = peek().is("union") && tokens.get(index + 1).is("{");
        String name = unnamed ? "" : name();
        int ordinal = accept("@") ? ordinal() : -1;
        accept("!");
        if (owner.kind != Node.Kind.ENUM && !unnamed) {
            expect(":");
        }
        Node.Kind kind = owner.kind == Node.Kind.ENUM
                ? Node.Kind.SYMBOL
                : accept("union") ? Node.Kind.UNION : accept("group") ? Node.Kind.GROUP : Node.Kind.FIELD;
        Node node = new Node(kind, name, at, owner);
        node.ordinal = ordinal;
        if (kind == Node.Kind.UNION || kind == Node.Kind.GROUP) {
            block(node);
        } else {
            if (kind == Node.Kind.FIELD) {
                node.type = expression();
                node.value = accept("=") ? expression() : null;
            }
            end(node);
        }
        check(node, owner);
        owner.members.add(node);
    }

    private void check(Node node, Node owner) {
        if (node.kind != Node.Kind.UNION && (node.ordinal < 0) != (node.kind == Node.Kind.GROUP)) {
            problems.add(
                    node.at,
                    node.ordinal < 0
                            ? node.name + " needs an ordinal, such as @0"
                            : "a group has no ordinal; remove it");
        } else if (node.kind == Node.Kind.UNION && node.members.size() < 2) {
            problems.add(node.at, "a union needs two members or more");
        } else if (node.kind == Node.Kind.GROUP && node.members.isEmpty()) {
            problems.add(node.at, "a group needs a member");
        } else if (node.name.isEmpty()
                && (node.isInUnion() || owner.members.stream().anyMatch(other -> other.name.isEmpty()))) {
            problems.add(node.at, "this union needs a name, since there is already one here");
        }
    }

    private int ordinal() {
        Token token = peek();
        if (!token.text().matches("\\d{1,5}")
                || token.kind() != Token.Kind.NUMBER
                || Integer.parseInt(token.text()) > LAST_ORDINAL) {
            throw expected("an ordinal from 0 to " + LAST_ORDINAL);
        }
        return Integer.parseInt(next().text());
    }

    private void identifier(Node node) {
        if (accept("@")) {
            if (peek().kind() != Token.Kind.NUMBER) {
                throw expected("an id");
            }
            node.id = next().text();
        }
    }

    private void block(Node node) {
        suffixes(node);
        node.doc = expect("{").comment();
        statements(node);
        expect("}");
    }

    private void end(Node node) {
        suffixes(node);
        node.doc = expect(";").comment();
    }

    /** Reads an id and annotations. Only our own annotation has a meaning. */
    private void suffixes(Node node) {
        identifier(node);
        while (accept("$")) {
            if (expression() instanceof Expression.Applied applied
                    && applied.generic() instanceof Expression.Name name
                    && name.name().equals(Annotation.NAME)) {
                applied.arguments().forEach(argument -> Annotation.read(argument, node.notes, problems));
            }
        }
        if (node.kind != Node.Kind.FILE) {
            node.annotationsEnd = peek().at().offset();
        }
    }

    private Expression expression() {
        int outer = depth;
        descend();
        Position at = peek().at();
        Expression result = primary(at);
        while (peek().is(".") || peek().is("(")) {
            descend();
            if (accept(".")) {
                result = new Expression.Member(at, result, name());
            } else {
                List<Expression> arguments = new ArrayList<>();
                next();
                if (peek().kind() == Token.Kind.NAME && tokens.get(index + 1).is("=")) {
                    arguments.add(tuple(at));
                } else {
                    separated(")", () -> arguments.add(expression()));
                }
                result = new Expression.Applied(at, result, arguments);
            }
        }
        depth = outer;
        return result;
    }

    private Expression primary(Position at) {
        if (accept("-")) {
            if (peek().kind() != Token.Kind.NUMBER && !peek().is("inf")) {
                throw expected("a number");
            }
            return new Expression.Numeral(at, "-" + next().text());
        } else if (peek().kind() == Token.Kind.NUMBER) {
            return new Expression.Numeral(at, next().text());
        } else if (peek().kind() == Token.Kind.STRING) {
            return quoted(at);
        } else if (accept("[")) {
            List<Expression> elements = new ArrayList<>();
            separated("]", () -> elements.add(expression()));
            return new Expression.Listed(at, elements);
        } else if (accept("(")) {
            return tuple(at);
        }
        boolean inFile = accept(".");
        String name = name();
        if (peek().kind() == Token.Kind.STRING && (name.equals("import") || name.equals("embed"))) {
            String path = quoted(at).text();
            if (name.equals("embed")) {
                return new Expression.Embed(at);
            }
            imports.add(path);
            return new Expression.Import(at, path);
        }
        return new Expression.Name(at, name, inFile);
    }

    private Expression.Quoted quoted(Position at) {
        StringBuilder chars = new StringBuilder();
        while (peek().kind() == Token.Kind.STRING) {
            chars.append(next().text());
        }
        return new Expression.Quoted(at, chars.toString());
    }

    private Expression tuple(Position at) {
        Map<String, Expression> fields = new LinkedHashMap<>();
        separated(")", () -> {
            String name = name();
            expect("=");
            fields.put(name, expression());
        });
        return new Expression.Tuple(at, fields);
    }

    private void separated(String closing, Runnable item) {
        while (!accept(closing)) {
            item.run();
            if (!peek().is(closing)) {
                expect(",");
            }
        }
    }

    private void descend() {
        if (++depth > DEEPEST) {
            throw new SchemaException(peek().at() + ": the schema is nested more than " + DEEPEST + " deep");
        }
    }

    private String name() {
        if (peek().kind() != Token.Kind.NAME) {
            throw expected("a name");
        }
        return next().text();
    }

    private Token expect(String sign) {
        if (!peek().is(sign)) {
            throw expected('"' + sign + '"');
        }
        return next();
    }

    private boolean accept(String word) {
        boolean found = peek().is(word);
        index += found ? 1 : 0;
        return found;
    }

    private Token peek() {
        return tokens.get(index);
    }

    private Token next() {
        return tokens.get(index++);
    }

    private Abandoned expected(String what) {
        return fault(peek().at(), "expected " + what + " but found " + peek());
    }

    private Abandoned fault(Position at, String problem) {
        problems.add(at, problem);
        return new Abandoned();
    }
}
