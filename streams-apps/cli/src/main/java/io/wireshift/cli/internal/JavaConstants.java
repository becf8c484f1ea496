package io.wireshift.cli.internal;

import io.wireshift.Value;
import io.wireshift.internal.text.ValueJson;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import javax.lang.model.SourceVersion;

/** Prints a schema's constants as a Java class. It is ASCII, and compiles whatever their names and values. */
final class JavaConstants {
    /** A literal may have 65,535 bytes, and a character takes up to three. */
    private static final int LONGEST_LITERAL = 20_000;

    private static final int MOST_INTEGER_DIGITS = 1000;

    private JavaConstants() {}

    /** Returns a class's name for a schema's. */
    static String className(String schemaName) {
        String name = schemaName.substring(schemaName.lastIndexOf('.') + 1).replaceAll("^[^A-Za-z]+|[^A-Za-z0-9]", "");
        return (name.isEmpty() ? "" : Character.toUpperCase(name.charAt(0)) + name.substring(1)) + "Constants";
    }

    static String print(String className, Map<String, Value> constants) {
        int dot = className.lastIndexOf('.');
        String simpleName = className.substring(dot + 1);
        if (!SourceVersion.isName(className)
                || !Character.isUpperCase(simpleName.charAt(0))
                || simpleName.equals("String")) {
            throw new WrongUsage("--class takes a name such as com.example.OrderConstants, not " + className);
        }
        StringBuilder java = new StringBuilder(dot < 0 ? "" : "package " + className.substring(0, dot) + ";\n\n");
        java.append("/** A schema's constants, as 'wireshift schema constants' printed them. */\n")
                .append("public final class " + simpleName + " {\n");
        Set<String> taken = new HashSet<>();
        constants.forEach((name, value) -> {
            String wanted = identifier(name);
            String given = wanted;
            for (int n = 2; !taken.add(given); n++) {
                given = wanted + "_" + n;
            }
            java.append("    public static final " + declaration(given, value) + ";\n");
        });
        java.append((constants.isEmpty() ? "" : "\n") + "    private " + simpleName + "() {}\n}\n");
        return java.chars()
                .mapToObj(c -> c < 0x7f ? String.valueOf((char) c) : "\\u%04x".formatted(c))
                .collect(Collectors.joining());
    }

    private static String identifier(String name) {
        String words = name.replaceAll("(?<=[\\p{Ll}\\d])(?=\\p{Lu})|(?<=\\p{Lu})(?=\\p{Lu}\\p{Ll})", "_")
                .toUpperCase(Locale.ROOT)
                .replaceAll("[^\\p{L}\\d]+", "_")
                .replaceAll("^_|_$", "");
        words = words.substring(0, words.offsetByCodePoints(0, Math.min(200, words.codePointCount(0, words.length()))));
        return words.isEmpty() ? "CONSTANT" : Character.isDigit(words.charAt(0)) ? "_" + words : words;
    }

    private static String declaration(String name, Value value) {
        return switch (value.kind()) {
            case BOOLEAN -> "boolean " + name + " = " + value;
            case NUMBER -> number(name, value.as(BigDecimal.class));
            case FLOAT -> {
                double number = value.as(Number.class).doubleValue();
                yield "double " + name + " = "
                        + (Double.isFinite(number)
                                ? value
                                : Double.isNaN(number) ? "0d / 0" : number > 0 ? "1d / 0" : "-1d / 0")
                        + (Double.isFinite(number) ? "d" : "");
            }
            default -> "String " + name + " = " + text(ValueJson.text(value));
        };
    }

    private static String number(String name, BigDecimal number) {
        if (number.scale() > 0 || number.precision() - number.scale() > MOST_INTEGER_DIGITS) {
            return "java.math.BigDecimal " + name + " = new java.math.BigDecimal(" + text(number.toString()) + ")";
        }
        String digits = number.toPlainString();
        int bits = number.toBigInteger().bitLength();
        if (bits >= Long.SIZE) {
            return "java.math.BigInteger " + name + " = new java.math.BigInteger(" + text(digits) + ")";
        }
        return bits < Integer.SIZE ? "int " + name + " = " + digits : "long " + name + " = " + digits + "L";
    }

    private static String text(String text) {
        List<String> literals = new ArrayList<>();
        for (int at = 0; at == 0 || at < text.length(); at += LONGEST_LITERAL) {
            literals.add(text.substring(at, Math.min(text.length(), at + LONGEST_LITERAL))
                    .chars()
                    .mapToObj(c -> c == '"' || c == '\\'
                            ? "\\" + (char) c
                            : c < ' ' ? "\\%03o".formatted(c) : String.valueOf((char) c))
                    .collect(Collectors.joining("", "\"", "\"")));
        }
        return literals.size() == 1 ? literals.get(0) : "String.join(\"\", " + String.join(", ", literals) + ")";
    }
}
