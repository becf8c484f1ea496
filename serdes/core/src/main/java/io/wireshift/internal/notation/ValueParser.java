package io.wireshift.internal.notation;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Parses value notation. */
public final class ValueParser {
    private ValueParser() {}

    /** Parses the value that comes next. */
    public static ValueNode value(Tokens in) {
        Token first = in.peek();
        Position at = first.at();
        if (first.is("{")) {
            return new ValueNode.Braced(at, in.braced());
        } else if (in.accept("-")) {
            return new ValueNode.Numeral(
                    at, new BigDecimal(in.expect(Token.Kind.NUMBER, "a number").text()).negate());
        } else if (in.accept("CONTAINING")) {
            return new ValueNode.Contained(at, in.nested(() -> value(in)));
        }
        return switch (first.kind()) {
            case NUMBER -> new ValueNode.Numeral(at, new BigDecimal(in.next().text()));
            case TEXT -> new ValueNode.Text(at, in.next().text());
            case BINARY -> new ValueNode.Bits(at, in.next().text());
            case HEX -> new ValueNode.Bits(at, binary(in.next().text()));
            case WORD -> named(in);
            default -> throw in.expected("a value");
        };
    }

    /** Parses {@code { value, value }}. */
    public static List<ValueNode> elements(ValueNode.Braced list) {
        Tokens in = list.tokens();
        List<ValueNode> elements = new ArrayList<>();
        while (!in.atEnd()) {
            if (!elements.isEmpty()) {
                in.expect(",");
            }
            elements.add(value(in));
        }
        return elements;
    }

    /** Parses {@code { name value, name value }}. */
    public static Map<String, ValueNode> members(ValueNode.Braced record) {
        Tokens in = record.tokens();
        Map<String, ValueNode> members = new LinkedHashMap<>();
        while (!in.atEnd()) {
            if (!members.isEmpty()) {
                in.expect(",");
            }
            Token name = in.expect(Token.Kind.WORD, "a component's name");
            if (members.put(name.text(), value(in)) != null) {
                throw new NotationError(name.at(), name + " is given twice");
            }
        }
        return members;
    }

    private static ValueNode named(Tokens in) {
        Token first = in.next();
        if (in.accept(":")) {
            return new ValueNode.Chosen(first.at(), first.text(), in.nested(() -> value(in)));
        }
        ValueNode.Name name = first.isUpper() && in.peek(1).isLower() && in.accept(".")
                ? new ValueNode.Name(first.at(), first.text(), in.next().text())
                : new ValueNode.Name(first.at(), null, first.text());
        if (Character.isLowerCase(name.name().charAt(0)) && in.peek().is("{")) {
            return new ValueNode.Instance(
                    first.at(), name, new ValueNode.Braced(in.peek().at(), in.braced()));
        }
        List<String> fields = new ArrayList<>();
        while (in.peek(1).kind() == Token.Kind.FIELD && in.accept(".")) {
            fields.add(in.next().text());
        }
        return fields.isEmpty() ? name : new ValueNode.FromObject(first.at(), name, fields);
    }

    private static String binary(String hex) {
        StringBuilder bits = new StringBuilder();
        hex.chars().forEach(digit -> bits.append(Integer.toBinaryString(16 | Character.digit(digit, 16)), 1, 5));
        return bits.toString();
    }
}
