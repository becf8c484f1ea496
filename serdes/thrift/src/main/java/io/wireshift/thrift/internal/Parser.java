package io.wireshift.thrift.internal;

import io.wireshift.SchemaException;
import io.wireshift.internal.text.Problems;
import io.wireshift.internal.text.SchemaFiles;
import io.wireshift.spi.model.IntegerType;
import io.wireshift.spi.row.Faults;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Parses one file. After a fault it goes on at the next definition. */
final class Parser {
    private static final Set<String> STARTS = Set.of(
            "include",
            "cpp_include",
            "namespace",
            "const",
            "typedef",
            "enum",
            "struct",
            "union",
            "exception",
            "service");
    private static final int DEEPEST = 200;
    private static final int LONGEST_NUMBER = 1000;

    private final Lexer lexer;
    private final Problems problems;
    private final Syntax.Document document =
            new Syntax.Document(new ArrayList<>(), new LinkedHashMap<>(), new ArrayList<>());
    private Token next;
    private int lastEnd;

    /** Leaves the present definition, whose fault has been reported. */
    private static final class Abandon extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Abandon() {
            super(null, null, false, false);
        }
    }

    private Parser(String file, String text, Problems problems) {
        this.lexer = new Lexer(file, text, problems);
        this.problems = problems;
        this.next = lexer.next();
    }

    static Syntax.Document parse(String file, String text, Problems problems) {
        SchemaFiles.checkSize(file, text.length());
        Parser parser = new Parser(file, text, problems);
        while (parser.next.kind() != Token.Kind.END) {
            try {
                parser.definition();
            } catch (Abandon reported) {
                while (parser.next.kind() != Token.Kind.END && !parser.atStart()) {
                    parser.take();
                }
            }
        }
        return parser.document;
    }

    /** Parses the constant value in an annotation, or returns null if the text is not one. */
    static Syntax.@Nullable Literal literal(String text) {
        Problems problems = new Problems();
        try {
            Parser parser = new Parser("", text, problems);
            Syntax.Literal literal = parser.literal(0);
            problems.check();
            return parser.next.kind() == Token.Kind.END ? literal : null;
        } catch (Abandon | SchemaException notOne) {
            return null;
        }
    }

    /** Returns a token's integer, or null if it is none. */
    static @Nullable BigInteger integer(Token token) {
        String text = token.text();
        if (token.kind() != Token.Kind.NUMBER || text.length() > LONGEST_NUMBER) {
            return null;
        } else if (text.contains("0x")) {
            return new BigInteger(text.replaceFirst("0x", ""), 16);
        } else if (text.contains("0b")) {
            return new BigInteger(text.replaceFirst("0b", ""), 2);
        }
        return text.matches("[+-]?\\d+") ? new BigInteger(text) : null;
    }

    private boolean atStart() {
        return next.kind() == Token.Kind.NAME && STARTS.contains(next.text());
    }

    private void definition() {
        if (!atStart()) {
            throw expected("a definition, such as a struct");
        }
        Token keyword = take();
        switch (keyword.text()) {
            case "include" -> document.includes().add(take(Token.Kind.STRING, "a file's name in quotes"));
            case "cpp_include" -> take(Token.Kind.STRING, "a file's name in quotes");
            case "namespace" -> namespace();
            case "const" -> {
                Syntax.TypeUse type = type(0);
                Token name = name();
                expect("=");
                document.definitions().add(new Syntax.Const(name, type, literal(0)));
            }
            case "typedef" -> {
                Syntax.TypeUse type = type(0);
                document.definitions().add(new Syntax.Typedef(name(), type, annotations()));
            }
            case "enum" ->
                document.definitions().add(new Syntax.Enumeration(name(), keyword.doc(), symbols(), annotations()));
            case "service" -> document.definitions().add(service());
            default -> {
                Token name = name();
                accept("xsd_all");
                document.definitions()
                        .add(new Syntax.Struct(name, keyword.doc(), keyword.text(), members("{", "}"), annotations()));
            }
        }
        separator();
    }

    private void namespace() {
        String language =
                accept("*") ? "*" : take(Token.Kind.NAME, "a language, or *").text();
        document.namespaces().put(language, take(Token.Kind.NAME, "a namespace").text());
        annotations();
    }

    private List<Syntax.Symbol> symbols() {
        List<Syntax.Symbol> symbols = new ArrayList<>();
        long number = -1;
        for (expect("{"); !accept("}"); separator()) {
            Token name = name();
            number = accept("=") ? number("a symbol's number", Integer.MIN_VALUE, Integer.MAX_VALUE) : number + 1;
            if (number > Integer.MAX_VALUE) {
                problems.add(name.at(), "the number of " + name.text() + " does not fit in 32 bits; give it one");
            }
            symbols.add(new Syntax.Symbol(name, (int) number));
            annotations();
        }
        return symbols;
    }

    private List<Syntax.Member> members(String open, String close) {
        List<Syntax.Member> members = new ArrayList<>();
        int implicit = -1;
        for (expect(open); !accept(close); separator()) {
            String doc = next.doc();
            int id = 0;
            if (next.kind() == Token.Kind.NUMBER) {
                id = number("a field's id", Short.MIN_VALUE, Short.MAX_VALUE);
                expect(":");
            }
            // As the compiler has it, fields without an id count down from -1.
            id = id == 0 ? implicit : id;
            implicit = id < 0 ? id - 1 : implicit;
            if (id < Short.MIN_VALUE) {
                throw expected("a field's id");
            }
            boolean required = !accept("optional") && accept("required");
            Syntax.TypeUse type = type(0);
            accept("&");
            Token name = name();
            Syntax.Literal initial = accept("=") ? literal(0) : null;
            accept("xsd_optional");
            accept("xsd_nillable");
            if (accept("xsd_attrs")) {
                members("{", "}");
            }
            members.add(new Syntax.Member(name, doc, id, required, type, initial, annotations()));
        }
        return members;
    }

    private Syntax.Interface service() {
        Token name = name();
        Token parent = accept("extends") ? take(Token.Kind.NAME, "a service's name") : null;
        List<Syntax.Call> calls = new ArrayList<>();
        for (expect("{"); !accept("}"); separator()) {
            boolean oneway = accept("oneway") || accept("async");
            Syntax.TypeUse result = accept("void") ? null : type(0);
            calls.add(new Syntax.Call(
                    name(), oneway, result, members("(", ")"), accept("throws") ? members("(", ")") : List.of()));
            annotations();
        }
        annotations();
        return new Syntax.Interface(name, parent, calls);
    }

    private Syntax.TypeUse type(int depth) {
        if (atStart() || depth > DEEPEST) {
            throw expected(depth > DEEPEST ? "at most " + DEEPEST + " levels of types" : "a type");
        }
        Token name = take(Token.Kind.NAME, "a type");
        List<Syntax.TypeUse> parts = new ArrayList<>();
        if (name.is("list") || name.is("set") || name.is("map")) {
            cppType();
            expect("<");
            parts.add(type(depth + 1));
            if (name.is("map")) {
                expect(",");
                parts.add(type(depth + 1));
            }
            expect(">");
            cppType();
        }
        return new Syntax.TypeUse(name, parts, annotations());
    }

    private void cppType() {
        if (accept("cpp_type")) {
            take(Token.Kind.STRING, "a C++ type in quotes");
        }
    }

    private Syntax.Literal literal(int depth) {
        boolean container = next.is("[") || next.is("{");
        if (depth > DEEPEST) {
            throw expected("at most " + DEEPEST + " levels of values");
        } else if (!container && (next.kind() == Token.Kind.SIGN || next.kind() == Token.Kind.END || atStart())) {
            throw expected("a value");
        }
        Token token = take();
        List<Syntax.Literal> parts = new ArrayList<>();
        for (; container && !accept(token.is("[") ? "]" : "}"); separator()) {
            parts.add(literal(depth + 1));
            if (token.is("{")) {
                expect(":");
                parts.add(literal(depth + 1));
            }
        }
        return new Syntax.Literal(token, parts);
    }

    private Annotations annotations() {
        int start = next.is("(") ? next.start() : lastEnd;
        List<Annotations.Annotation> all = new ArrayList<>();
        for (boolean open = accept("("); open && !accept(")"); separator()) {
            Token key = take(Token.Kind.NAME, "an annotation's name");
            String value =
                    accept("=") ? take(Token.Kind.STRING, "a value in quotes").text() : "1";
            all.add(new Annotations.Annotation(key.text(), value, key.at()));
        }
        return new Annotations(all, start, lastEnd);
    }

    private int number(String what, int least, int most) {
        BigInteger number = integer(next);
        if (number == null || !IntegerType.of(least, most).contains(number)) {
            throw expected(what + ", from " + least + " to " + most + ",");
        }
        take();
        return number.intValue();
    }

    private Token name() {
        if (atStart() || next.text().contains(".")) {
            throw expected("a name");
        }
        return take(Token.Kind.NAME, "a name");
    }

    private void separator() {
        if (!accept(",")) {
            accept(";");
        }
    }

    private boolean accept(String word) {
        boolean found = next.is(word);
        if (found) {
            take();
        }
        return found;
    }

    private void expect(String sign) {
        if (!accept(sign)) {
            throw expected(Faults.quote(sign));
        }
    }

    private Token take(Token.Kind kind, String what) {
        if (next.kind() != kind) {
            throw expected(what);
        }
        return take();
    }

    private Token take() {
        Token token = next;
        lastEnd = token.end();
        next = lexer.next();
        return token;
    }

    private Abandon expected(String what) {
        problems.add(next.at(), "expected " + what + " but found " + next);
        return new Abandon();
    }
}
