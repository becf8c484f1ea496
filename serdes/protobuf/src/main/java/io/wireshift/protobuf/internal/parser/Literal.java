package io.wireshift.protobuf.internal.parser;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.google.protobuf.ByteString;
import com.google.protobuf.DescriptorProtos.FieldDescriptorProto;
import io.wireshift.protobuf.internal.parser.Token.Kind;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/**
 * The value of an option or a default, whose meaning depends on a type that may not be known yet.
 *
 * @param token the value, or the brace that opens a message
 * @param body the tokens between the braces of a message
 */
record Literal(Place place, boolean negative, Token token, List<Token> body) {
    static Literal read(Tokens in) throws Refusal {
        Place place = in.place();
        if (in.at("{")) {
            return new Literal(place, false, in.take(), body(in));
        }
        if (in.at(Kind.STRING)) {
            return new Literal(place, false, in.strings("a value"), List.of());
        }
        boolean negative = in.accept("-");
        if (!in.at(Kind.WORD) && !in.at(Kind.INTEGER) && !in.at(Kind.FLOAT)) {
            throw in.expected(negative ? "a number" : "a value");
        }
        return new Literal(place, negative, in.take(), List.of());
    }

    private static List<Token> body(Tokens in) throws Refusal {
        List<Token> body = new ArrayList<>();
        int braces = 0;
        int angles = 0;
        while (braces > 0 || !in.at("}")) {
            if (in.at(Kind.END)) {
                throw in.expected("\"}\"");
            }
            braces += in.at("{") ? 1 : in.at("}") ? -1 : 0;
            angles += in.at("<") ? 1 : in.at(">") ? -1 : 0;
            if (braces + angles > Limits.NESTING) {
                throw Tokens.tooDeep(in.place());
            }
            body.add(in.take());
        }
        in.take();
        return body;
    }

    static ByteString bytesOf(Token string) {
        return ByteString.copyFrom(string.text(), ISO_8859_1);
    }

    static BigInteger integerOf(Token integer, boolean negative) {
        String text = integer.text();
        BigInteger value;
        if (text.startsWith("0x") || text.startsWith("0X")) {
            value = new BigInteger(text.substring(2), 16);
        } else {
            value = new BigInteger(text, text.startsWith("0") ? 8 : 10);
        }
        return negative ? value.negate() : value;
    }

    boolean isMessage() {
        return token.is("{");
    }

    String word(String what) throws Refusal {
        require(token.kind() == Kind.WORD && !negative, what);
        return token.text();
    }

    /** Returns the value as protobuf-java holds one of a scalar type. */
    Object as(FieldDescriptorProto.Type type) throws Refusal {
        return switch (type) {
            case TYPE_INT32, TYPE_SINT32, TYPE_SFIXED32 -> integer(32, true).intValue();
            case TYPE_UINT32, TYPE_FIXED32 -> integer(32, false).intValue();
            case TYPE_INT64, TYPE_SINT64, TYPE_SFIXED64 -> integer(64, true).longValue();
            case TYPE_UINT64, TYPE_FIXED64 -> integer(64, false).longValue();
            case TYPE_FLOAT -> (float) real();
            case TYPE_DOUBLE -> real();
            case TYPE_BOOL -> bool();
            case TYPE_STRING -> string();
            case TYPE_BYTES -> bytes();
            case TYPE_ENUM, TYPE_MESSAGE, TYPE_GROUP -> throw new IllegalArgumentException(type + " is not a scalar");
        };
    }

    BigInteger integer(int bits, boolean signed) throws Refusal {
        require(token.kind() == Kind.INTEGER, "an integer");
        BigInteger value = integerOf(token, negative);
        BigInteger limit = BigInteger.ONE.shiftLeft(signed ? bits - 1 : bits);
        BigInteger least = signed ? limit.negate() : BigInteger.ZERO;
        if (value.compareTo(least) < 0 || value.compareTo(limit) >= 0) {
            throw new Refusal(
                    place,
                    value + " is out of range; use a number from " + least + " to " + limit.subtract(BigInteger.ONE));
        }
        return value;
    }

    double real() throws Refusal {
        double magnitude;
        if (token.is("inf") || token.is("nan")) {
            magnitude = token.is("inf") ? Double.POSITIVE_INFINITY : Double.NaN;
        } else if (token.kind() == Kind.INTEGER) {
            magnitude = integerOf(token, false).doubleValue();
        } else {
            require(token.kind() == Kind.FLOAT, "a number");
            magnitude = Double.parseDouble(token.text());
        }
        return negative && !Double.isNaN(magnitude) ? -magnitude : magnitude;
    }

    boolean bool() throws Refusal {
        require(!negative && (token.is("true") || token.is("false")), "true or false");
        return token.is("true");
    }

    ByteString bytes() throws Refusal {
        require(token.kind() == Kind.STRING, "a string in quotes");
        return bytesOf(token);
    }

    String string() throws Refusal {
        ByteString bytes = bytes();
        if (!bytes.isValidUtf8()) {
            throw new Refusal(place, "this string is not valid UTF-8; correct its escapes, or use the type bytes");
        }
        return bytes.toStringUtf8();
    }

    void require(boolean condition, String what) throws Refusal {
        if (!condition) {
            throw new Refusal(place, "found " + (negative ? "\"-\"" : token.describe()) + "; write " + what + " here");
        }
    }
}
