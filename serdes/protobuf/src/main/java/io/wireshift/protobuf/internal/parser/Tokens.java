package io.wireshift.protobuf.internal.parser;

import com.google.protobuf.DescriptorProtos.SourceCodeInfo;
import io.wireshift.protobuf.internal.parser.SourceFile.Part;
import io.wireshift.protobuf.internal.parser.Token.Kind;
import java.math.BigInteger;

/** A cursor over the tokens of a file, with the phrases that all statements are made of. */
final class Tokens {
    /** Reads one statement. */
    interface Statement {
        void read() throws Refusal;
    }

    private final SourceFile file;
    private final Lexer lexer;
    private Token previous;
    private Token current;
    private Token following;
    private int depth;
    private int openBraces;
    private boolean endReported;

    Tokens(SourceFile file, String text) {
        this.file = file;
        lexer = new Lexer(file, text);
        current = lexer.next();
        previous = current;
        following = lexer.next();
    }

    Token peek() {
        return current;
    }

    Token peekSecond() {
        return following;
    }

    Place place() {
        return current.place();
    }

    boolean at(String wordOrSign) {
        return current.is(wordOrSign);
    }

    boolean at(Kind kind) {
        return current.kind() == kind;
    }

    Token take() {
        openBraces += at("{") ? 1 : at("}") ? -1 : 0;
        previous = current;
        current = following;
        following = lexer.next();
        return previous;
    }

    boolean accept(String wordOrSign) {
        boolean found = at(wordOrSign);
        if (found) {
            take();
        }
        return found;
    }

    void expect(String wordOrSign) throws Refusal {
        if (!accept(wordOrSign)) {
            throw expected("\"" + wordOrSign + "\"");
        }
    }

    Refusal expected(String what) {
        return new Refusal(place(), "found " + current.describe() + "; write " + what + " here");
    }

    String word(String what) throws Refusal {
        if (!at(Kind.WORD)) {
            throw expected(what);
        }
        return take().text();
    }

    /** Reads the name of a declaration and notes where it stands. */
    String name(Object declaration, String what) throws Refusal {
        file.mark(declaration, Part.NAME, place());
        return word(what);
    }

    String dottedName(String what) throws Refusal {
        Place place = place();
        StringBuilder name = new StringBuilder(word(what));
        while (accept(".")) {
            name.append('.').append(word("the rest of the name"));
        }
        if (name.length() > Limits.NAME_LENGTH) {
            throw new Refusal(place, Limits.NAME_TOO_LONG);
        }
        return name.toString();
    }

    /** Reads a name that may start with a dot, which makes it absolute. */
    String reference(String what) throws Refusal {
        return (accept(".") ? "." : "") + dottedName(what);
    }

    /** Reads adjacent strings as one. */
    Token strings(String what) throws Refusal {
        if (!at(Kind.STRING)) {
            throw expected(what + " in quotes");
        }
        Place place = place();
        StringBuilder joined = new StringBuilder();
        while (at(Kind.STRING)) {
            joined.append(take().text());
        }
        return new Token(Kind.STRING, joined.toString(), place, "");
    }

    String text(String what) throws Refusal {
        return Literal.bytesOf(strings(what)).toStringUtf8();
    }

    int integer(String what, boolean signed) throws Refusal {
        Place place = place();
        boolean negative = signed && accept("-");
        if (!at(Kind.INTEGER)) {
            throw expected(what);
        }
        BigInteger value = Literal.integerOf(take(), negative);
        if (value.bitLength() > 31) {
            throw new Refusal(place, value + " does not fit in 32 bits; use a smaller number");
        }
        return value.intValue();
    }

    /** Keeps the comment that leads a declaration, which runs from the given token to the last one taken. */
    void keepComment(Object declaration, Token first) {
        if (!first.comment().isEmpty()) {
            SourceCodeInfo.Location.Builder location = SourceCodeInfo.Location.newBuilder()
                    .setLeadingComments(first.comment())
                    .addSpan(first.place().line() - 1)
                    .addSpan(first.place().column() - 1);
            if (previous.place().line() != first.place().line()) {
                location.addSpan(previous.place().line() - 1);
            }
            file.comments.put(declaration, location.addSpan(previous.place().column()));
        }
    }

    /** Reads statements between braces. */
    void block(Statement statement) throws Refusal {
        Place opening = place();
        if (depth > Limits.NESTING) {
            throw tooDeep(opening);
        }
        expect("{");
        depth++;
        while (!at("}") && !at(Kind.END)) {
            recovering(statement);
        }
        depth--;
        if (!accept("}") && !endReported) {
            endReported = true;
            file.report(place(), "the file ends inside the block opened on line " + opening.line() + "; add \"}\"");
        }
    }

    static Refusal tooDeep(Place place) {
        return new Refusal(place, "this is nested more than " + Limits.NESTING + " deep; flatten it");
    }

    /** Reads a statement. If it is malformed, reports that and skips the rest of it. */
    void recovering(Statement statement) {
        int level = openBraces;
        try {
            if (!accept(";")) {
                statement.read();
            }
        } catch (Refusal refusal) {
            file.report(refusal);
            skipStatement(level);
            endReported |= at(Kind.END);
        }
    }

    private void skipStatement(int level) {
        while (!at(Kind.END) && !(at("}") && openBraces <= level && depth > 0)) {
            Token token = take();
            boolean inOptionList = at("]") || at(",");
            if (openBraces <= level && (token.is(";") || (token.is("}") && !inOptionList))) {
                return;
            }
        }
    }
}
