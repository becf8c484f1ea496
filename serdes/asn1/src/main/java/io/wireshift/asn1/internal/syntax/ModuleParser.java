package io.wireshift.asn1.internal.syntax;

import io.wireshift.internal.notation.Lexer;
import io.wireshift.internal.notation.NotationError;
import io.wireshift.internal.notation.Token;
import io.wireshift.internal.notation.Tokens;
import io.wireshift.internal.notation.ValueParser;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Parses the modules of one file. After a fault it goes on at the next assignment. */
public final class ModuleParser {
    private final Tokens in;
    private final Consumer<NotationError> problems;

    private ModuleParser(Tokens in, Consumer<NotationError> problems) {
        this.in = in;
        this.problems = problems;
    }

    /** Returns the modules that could be read, and reports each fault. */
    public static List<ModuleSyntax> parse(String file, String text, Consumer<NotationError> problems) {
        ModuleParser parser = new ModuleParser(Lexer.tokens(file, text, problems), problems);
        List<ModuleSyntax> modules = new ArrayList<>();
        try {
            do {
                modules.add(parser.module());
            } while (!parser.in.atEnd());
        } catch (NotationError e) {
            problems.accept(e);
        }
        return modules;
    }

    private ModuleSyntax module() {
        Token name = in.next();
        identifier();
        if (name.kind() != Token.Kind.WORD || !in.accept("DEFINITIONS")) {
            throw new NotationError(
                    name.at(),
                    "expected a module, as in 'Name DEFINITIONS AUTOMATIC TAGS ::= BEGIN ... END', but found " + name);
        }
        ModuleSyntax.Tagging tagging = ModuleSyntax.Tagging.EXPLICIT;
        for (ModuleSyntax.Tagging mode : ModuleSyntax.Tagging.values()) {
            tagging = in.accept(mode.name(), "TAGS") ? mode : tagging;
        }
        boolean implied = in.accept("EXTENSIBILITY", "IMPLIED");
        in.expect("::=");
        in.expect("BEGIN");
        Set<String> exports = null;
        if (!in.accept("EXPORTS", "ALL", ";") && in.accept("EXPORTS")) {
            exports = in.peek().is(";")
                    ? Set.of()
                    : symbols().stream().map(Token::text).collect(Collectors.toSet());
            in.expect(";");
        }
        List<ModuleSyntax.Import> imports = in.accept("IMPORTS") ? imports() : List.of();
        List<ModuleSyntax.Assignment> assignments = new ArrayList<>();
        while (!in.atEnd() && !in.peek().is("END")) {
            assign(assignments);
        }
        if (!in.accept("END")) {
            problems.accept(in.expected("'END'"));
        }
        return new ModuleSyntax(name, tagging, implied, exports, imports, assignments);
    }

    private void identifier() {
        if (in.peek().is("{")) {
            in.braced();
        }
        if (in.peek().kind() == Token.Kind.TEXT) {
            in.next();
        }
    }

    private List<Token> symbols() {
        List<Token> symbols = new ArrayList<>();
        do {
            symbols.add(in.expect(Token.Kind.WORD, "a name"));
            in.accept("{", "}");
        } while (in.accept(","));
        return symbols;
    }

    private List<ModuleSyntax.Import> imports() {
        List<ModuleSyntax.Import> imports = new ArrayList<>();
        while (!in.accept(";")) {
            List<Token> symbols = symbols();
            if (!in.accept("FROM")) {
                throw in.expected("',' or 'FROM' (IMPORTS ends with ';')");
            }
            Token module = in.expect(Token.Kind.WORD, "a module's name");
            symbols.forEach(symbol -> imports.add(new ModuleSyntax.Import(symbol, module)));
            identifier();
            // A value here identifies the module, unless it starts the next list.
            if (in.peek().isLower() && Stream.of(",", "FROM", "{").noneMatch(in.peek(1)::is)) {
                in.next();
            }
            if (in.accept("WITH")) {
                in.next();
            }
        }
        return imports;
    }

    private void assign(List<ModuleSyntax.Assignment> into) {
        Token name = in.peek();
        int start = in.mark();
        try {
            in.expect(Token.Kind.WORD, "the name of a type or a value");
            if (in.accept("MACRO", "::=", "BEGIN")) {
                while (!in.atEnd() && !in.accept("END")) {
                    in.next();
                }
                into.add(broken(
                        name, new NotationError(name.at(), name + " is a macro of 1988, which cannot be used here")));
                return;
            }
            List<ModuleSyntax.Parameter> parameters = in.peek().is("{") ? parameters() : List.of();
            TypeSyntax governor = in.peek().is("::=") ? null : TypeParser.type(in);
            in.expect("::=");
            ModuleSyntax.Content content = governor != null
                    ? new ModuleSyntax.OfValue(ValueParser.value(in))
                    : in.accept("CLASS") ? objectClass() : new ModuleSyntax.OfType(TypeParser.type(in));
            into.add(new ModuleSyntax.Assignment(name, parameters, governor, content));
        } catch (NotationError e) {
            problems.accept(e);
            if (name.kind() == Token.Kind.WORD) {
                into.add(broken(name, e));
            }
            recover(start);
        }
    }

    private static ModuleSyntax.Assignment broken(Token name, NotationError fault) {
        return new ModuleSyntax.Assignment(name, List.of(), null, new ModuleSyntax.Broken(fault));
    }

    /** Moves to the start of the next line that has an assignment, or to the module's end. */
    private void recover(int start) {
        in.reset(start);
        int lineStart = start;
        for (in.next(); !in.atEnd() && !in.peek().is("END"); in.next()) {
            if (in.peek().is("::=") && lineStart > start) {
                in.reset(lineStart);
                return;
            } else if (in.peek().at().line() > in.peek(-1).at().line()
                    && in.peek().kind() == Token.Kind.WORD) {
                lineStart = in.mark();
            }
        }
    }

    private List<ModuleSyntax.Parameter> parameters() {
        List<ModuleSyntax.Parameter> parameters = new ArrayList<>();
        in.expect("{");
        do {
            TypeSyntax governor = in.peek(1).is(",") || in.peek(1).is("}") ? null : TypeParser.type(in);
            if (governor != null) {
                in.expect(":");
            }
            parameters.add(new ModuleSyntax.Parameter(governor, in.expect(Token.Kind.WORD, "a parameter's name")));
        } while (in.accept(","));
        in.expect("}");
        return parameters;
    }

    private ModuleSyntax.Content objectClass() {
        Map<String, ModuleSyntax.FieldSpec> fields = new LinkedHashMap<>();
        in.expect("{");
        do {
            Token name = in.expect(Token.Kind.FIELD, "a field such as &id");
            boolean variable = in.peek().kind() == Token.Kind.FIELD;
            while (in.peek().kind() == Token.Kind.FIELD || in.peek().is(".")) {
                in.next();
            }
            boolean bare = Stream.of(",", "}", "OPTIONAL", "DEFAULT").anyMatch(in.peek()::is);
            TypeSyntax governor = bare ? null : TypeParser.type(in);
            in.accept("UNIQUE");
            boolean holdsType = bare && !variable;
            boolean optional = in.accept("OPTIONAL");
            fields.put(
                    name.text(),
                    new ModuleSyntax.FieldSpec(
                            name, governor, holdsType, optional, in.accept("DEFAULT") ? setting(in, holdsType) : null));
        } while (in.accept(","));
        in.expect("}");
        return new ModuleSyntax.OfClass(fields, in.accept("WITH", "SYNTAX") ? in.braced() : null);
    }

    /** Parses what a field of an object, or a parameter, is set to. */
    public static ModuleSyntax.Content setting(Tokens in, boolean isType) {
        return isType ? new ModuleSyntax.OfType(TypeParser.type(in)) : new ModuleSyntax.OfValue(ValueParser.value(in));
    }
}
