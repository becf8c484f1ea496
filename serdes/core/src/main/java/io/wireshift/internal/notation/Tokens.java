package io.wireshift.internal.notation;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** A cursor over tokens. The last is of kind {@code END}, and the cursor never passes it. */
public final class Tokens {
    private static final int MOST_DEPTH = 100;

    private final List<Token> tokens;
    private int index;
    private int depth;

    /** Starts at the first of some tokens that end in {@code END}. */
    public Tokens(List<Token> tokens) {
        this.tokens = tokens;
    }

    public Token peek() {
        return peek(0);
    }

    /** Returns a token further on, or further back. */
    public Token peek(int ahead) {
        return tokens.get(Math.max(0, Math.min(index + ahead, tokens.size() - 1)));
    }

    public Token next() {
        Token token = peek();
        index += atEnd() ? 0 : 1;
        return token;
    }

    public boolean atEnd() {
        return index == tokens.size() - 1;
    }

    /** Returns the cursor's place, for {@link #reset} and {@link #since}. */
    public int mark() {
        return index;
    }

    public void reset(int mark) {
        index = mark;
    }

    /** Returns the tokens from a mark up to the cursor, and an end. */
    public List<Token> since(int mark) {
        List<Token> taken = new ArrayList<>(tokens.subList(mark, index));
        taken.add(new Token(Token.Kind.END, "", peek().at(), peek().at().offset(), List.of(), ""));
        return taken;
    }

    /** Passes some words or symbols if they all come next. */
    public boolean accept(String... written) {
        for (int i = 0; i < written.length; i++) {
            if (!peek(i).is(written[i])) {
                return false;
            }
        }
        index += written.length;
        return true;
    }

    /** Passes a word or symbol that must come next. */
    public Token expect(String written) {
        if (!peek().is(written)) {
            throw expected("'" + written + "'");
        }
        return next();
    }

    /** Passes a token that must be of a kind, which {@code what} names for the user. */
    public Token expect(Token.Kind kind, String what) {
        if (peek().kind() != kind) {
            throw expected(what);
        }
        return next();
    }

    /** Returns the fault that something else comes next. */
    public NotationError expected(String what) {
        return new NotationError(peek().at(), "expected " + what + " but found " + peek());
    }

    /** Passes a pair of braces, and returns what is between them. Only a type or a class can say what that means. */
    public List<Token> braced() {
        Token open = expect("{");
        int from = index;
        for (int level = 0; level > 0 || !peek().is("}"); next()) {
            if (atEnd() || peek().is("::=")) {
                throw new NotationError(open.at(), "this '{' is never closed");
            }
            level += peek().is("{") ? 1 : peek().is("}") ? -1 : 0;
            if (level > MOST_DEPTH) {
                throw tooDeep();
            }
        }
        List<Token> inside = since(from);
        next();
        return inside;
    }

    /** Parses a part that may hold itself, and refuses endless nesting. */
    public <T> T nested(Supplier<T> part) {
        if (depth >= MOST_DEPTH) {
            throw tooDeep();
        }
        depth++;
        try {
            return part.get();
        } finally {
            depth--;
        }
    }

    private NotationError tooDeep() {
        return new NotationError(peek().at(), "this nests more than " + MOST_DEPTH + " deep");
    }
}
