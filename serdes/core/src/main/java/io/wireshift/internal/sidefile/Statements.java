package io.wireshift.internal.sidefile;

import io.wireshift.SchemaException;
import io.wireshift.internal.notation.Lexer;
import io.wireshift.internal.notation.NotationError;
import io.wireshift.internal.notation.SetNode;
import io.wireshift.internal.notation.SetParser;
import io.wireshift.internal.notation.Token;
import io.wireshift.internal.notation.Tokens;
import io.wireshift.internal.notation.ValueNode;
import io.wireshift.internal.notation.ValueParser;
import io.wireshift.internal.text.Spelling;
import io.wireshift.spi.model.DecimalType;
import io.wireshift.spi.model.IntegerType;
import io.wireshift.spi.model.SimpleType;
import io.wireshift.spi.model.Type;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What a side file says, before any schema gives it meaning. */
record Statements(Map<String, Constant> constants, List<Rule> rules) {
    private static final Map<String, Type> TYPES = Map.of(
            "INTEGER", IntegerType.UNBOUNDED,
            "REAL", DecimalType.EXACT,
            "BOOLEAN", SimpleType.BOOLEAN,
            "UTF8String", SimpleType.STRING,
            "IA5String", SimpleType.STRING,
            "PrintableString", SimpleType.STRING,
            "VisibleString", SimpleType.STRING,
            "NumericString", SimpleType.STRING);

    /** {@code name TYPE ::= value}. */
    record Constant(Token name, Type type, ValueNode value) {}

    /** Parses a text, and reports all its faults together. */
    static Statements parse(String file, String text) {
        Statements statements = new Statements(new LinkedHashMap<>(), new ArrayList<>());
        List<String> problems = new ArrayList<>();
        Tokens in = Lexer.tokens(file, text, error -> problems.add(error.getMessage()));
        if (!problems.isEmpty()) {
            throw new SchemaException(problems);
        }
        while (!in.atEnd()) {
            int start = in.mark();
            try {
                statements.statement(in);
            } catch (NotationError e) {
                problems.add(e.getMessage());
                in.reset(start);
                skipStatement(in);
            }
        }
        if (!problems.isEmpty()) {
            throw new SchemaException(problems);
        }
        return statements;
    }

    /** Goes on to the next line that starts with a name and is indented no further. */
    private static void skipStatement(Tokens in) {
        int column = in.next().at().column();
        while (!in.atEnd()
                && (in.peek().kind() != Token.Kind.WORD
                        || in.peek().at().column() > column
                        || in.peek().at().line() == in.peek(-1).at().line())) {
            in.next();
        }
    }

    private void statement(Tokens in) {
        Token first = name(in, "a path, or a constant's name");
        if (in.peek().is("::=")) {
            throw in.expected("a type, as in 'maxItems INTEGER ::= 16',");
        } else if (in.peek().kind() == Token.Kind.WORD
                && (in.peek(1).is("::=") || in.peek(2).is("::="))) {
            constant(first, in);
            return;
        }
        List<Token> path = new ArrayList<>(List.of(first));
        while (in.peek().is(".") || in.peek().is("[")) {
            Token step = in.next();
            if (step.is(".")) {
                path.add(name(in, "a field's name"));
            } else {
                String brackets = in.accept("KEY") ? Rule.KEYS : Rule.ELEMENTS;
                in.expect("]");
                path.add(new Token(Token.Kind.SYMBOL, brackets, step.at(), step.end(), List.of(), ""));
            }
        }
        if (!in.peek().is("(")) {
            throw in.expected("a constraint in parentheses, as in 'Order.count (1..999)',");
        }
        List<SetNode> sets = new ArrayList<>();
        while (in.peek().is("(")) {
            sets.add(new SetParser(in).constraint());
        }
        rules.add(new Rule(path, sets));
    }

    private static Token name(Tokens in, String what) {
        return in.peek().kind() == Token.Kind.TEXT ? in.next() : in.expect(Token.Kind.WORD, what);
    }

    private void constant(Token name, Tokens in) {
        Token word = in.next();
        String typeName = in.peek().is("::=")
                ? word.text()
                : word.text() + " " + in.next().text();
        Type type = TYPES.get(typeName);
        if (type == null) {
            throw new NotationError(
                    word.at(),
                    "a constant cannot be of the type " + typeName + Spelling.hint(typeName, TYPES.keySet()));
        }
        in.expect("::=");
        Constant earlier = constants.putIfAbsent(name.text(), new Constant(name, type, ValueParser.value(in)));
        if (earlier != null) {
            throw new NotationError(
                    name.at(),
                    name + " is defined already, on line " + earlier.name().at().line() + "; keep one");
        }
    }
}
