package io.wireshift.thrift.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.wireshift.Value;
import io.wireshift.internal.notation.Position;
import io.wireshift.internal.text.Problems;
import io.wireshift.internal.text.Spelling;
import io.wireshift.spi.model.EnumType;
import io.wireshift.spi.model.Field;
import io.wireshift.spi.model.IntegerType;
import io.wireshift.spi.model.ListType;
import io.wireshift.spi.model.MapType;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.Type;
import java.math.BigInteger;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Works out constant values. A named constant is taken as the type that is wanted where it is used. */
final class Literals {
    private static final Pattern UUID_TEXT =
            Pattern.compile("\\{?(\\p{XDigit}{8}(?:-\\p{XDigit}{4}){3}-\\p{XDigit}{12})}?");

    private final Map<RecordType, List<Field>> outlines;
    private final Problems problems;
    private final Set<Syntax.Definition> resolving = Collections.newSetFromMap(new IdentityHashMap<>());

    /** A value that is not of its type. */
    private static final class Mismatch extends RuntimeException {
        private static final long serialVersionUID = 1L;

        private final transient Position at;

        Mismatch(Token token, String problem) {
            super(problem, null, false, false);
            this.at = token.at();
        }
    }

    Literals(Map<RecordType, List<Field>> outlines, Problems problems) {
        this.outlines = outlines;
        this.problems = problems;
    }

    /** Returns a literal's value, or reports what is wrong with it and returns null. */
    @Nullable
    Value checked(Scope file, Syntax.Literal literal, Type type) {
        try {
            return value(file, literal, type);
        } catch (Mismatch e) {
            problems.add(e.at, String.valueOf(e.getMessage()));
            return null;
        }
    }

    /** Returns a literal's value, or null if it is none of the type's. */
    @Nullable
    Value orNull(Scope file, Syntax.Literal literal, Type type) {
        try {
            return value(file, literal, type);
        } catch (Mismatch e) {
            return null;
        }
    }

    private Value value(Scope file, Syntax.Literal literal, Type type) {
        Token token = literal.token();
        problems.expand(token.at());
        boolean isName = token.kind() == Token.Kind.NAME;
        Scope.Found constant = isName ? file.constant(token.text()) : null;
        Object value = constant != null
                ? named(constant, token, type)
                : switch (type.kind()) {
                    case LIST -> list(file, literal, (ListType) type);
                    case MAP -> map(file, literal, (MapType) type);
                    case RECORD -> token.is("{") ? struct(file, literal.parts(), (RecordType) type) : null;
                    case ENUM -> symbol(token, (EnumType) type);
                    case ANY -> Value.NULL;
                    default -> scalar(token, isName ? numberOf(file, token) : Parser.integer(token), type);
                };
        if (value == null) {
            throw new Mismatch(token, "expected a value of " + BaseTypes.print(type) + " but found " + token);
        }
        return Value.of(value);
    }

    private Value named(Scope.Found constant, Token use, Type type) {
        if (!resolving.add(constant.definition())) {
            throw new Mismatch(use, use + " is defined by itself");
        }
        try {
            return value(constant.scope(), ((Syntax.Const) constant.definition()).value(), type);
        } finally {
            resolving.remove(constant.definition());
        }
    }

    /** The compiler takes a truth value or an enum's symbol wherever it takes an integer. */
    private static @Nullable BigInteger numberOf(Scope file, Token name) {
        if (name.is("true") || name.is("false")) {
            return name.is("true") ? BigInteger.ONE : BigInteger.ZERO;
        }
        int dot = name.text().lastIndexOf('.');
        Scope.Found owner = dot < 0 ? null : file.type(name.text().substring(0, dot));
        return owner != null && owner.definition() instanceof Syntax.Enumeration enumeration
                ? enumeration.symbols().stream()
                        .filter(symbol -> symbol.name().is(name.text().substring(dot + 1)))
                        .map(symbol -> BigInteger.valueOf(symbol.number()))
                        .findFirst()
                        .orElse(null)
                : null;
    }

    private static @Nullable Object scalar(Token token, @Nullable BigInteger integer, Type type) {
        boolean text = token.kind() == Token.Kind.STRING;
        return switch (type.kind()) {
            case BOOLEAN -> integer == null ? null : Boolean.valueOf(integer.signum() != 0);
            case INTEGER -> integer != null && ((IntegerType) type).contains(integer) ? integer : null;
            case FLOAT64 -> {
                if (integer != null) {
                    yield integer.doubleValue();
                }
                yield token.kind() == Token.Kind.NUMBER && !token.text().matches(".*[xb].*")
                        ? Double.valueOf(token.text())
                        : null;
            }
            case STRING -> text ? token.text() : null;
            case BYTES -> text ? token.text().getBytes(UTF_8) : null;
            default -> {
                Matcher uuid = UUID_TEXT.matcher(token.text());
                yield text && uuid.matches() ? UUID.fromString(uuid.group(1)) : null;
            }
        };
    }

    private static @Nullable Object symbol(Token token, EnumType type) {
        BigInteger number = Parser.integer(token);
        if (number != null && IntegerType.INT32.contains(number)) {
            EnumType.Symbol symbol = type.symbol(number.longValue());
            return symbol != null ? symbol.name() : type.open() ? number : null;
        }
        EnumType.Symbol symbol = token.kind() == Token.Kind.NAME
                ? type.symbol(token.text().substring(token.text().lastIndexOf('.') + 1))
                : null;
        return symbol == null ? null : symbol.name();
    }

    private @Nullable List<Value> list(Scope file, Syntax.Literal literal, ListType type) {
        if (!literal.token().is("[")
                && !(literal.token().is("{") && literal.parts().isEmpty())) {
            return null;
        }
        Stream<Value> elements = literal.parts().stream().map(part -> value(file, part, type.element()));
        return (type.set() ? elements.distinct() : elements).toList();
    }

    private @Nullable Map<Value, Value> map(Scope file, Syntax.Literal literal, MapType type) {
        if (!literal.token().is("{")
                && !(literal.token().is("[") && literal.parts().isEmpty())) {
            return null;
        }
        Map<Value, Value> entries = new LinkedHashMap<>();
        for (int i = 0; i < literal.parts().size(); i += 2) {
            entries.put(
                    value(file, literal.parts().get(i), type.key()),
                    value(file, literal.parts().get(i + 1), type.value()));
        }
        return entries;
    }

    private Map<String, Value> struct(Scope file, List<Syntax.Literal> parts, RecordType type) {
        List<Field> fields = requireNonNull(outlines.get(type));
        Map<String, Value> members = new LinkedHashMap<>();
        for (int i = 0; i < parts.size(); i += 2) {
            Token name = parts.get(i).token();
            Field field = fields.stream()
                    .filter(each -> each.name().equals(name.text()))
                    .findFirst()
                    .orElseThrow(() -> new Mismatch(
                            name,
                            BaseTypes.print(type) + " has no field " + name
                                    + Spelling.hint(
                                            name.text(),
                                            fields.stream().map(Field::name).toList())));
            members.put(field.name(), value(file, parts.get(i + 1), field.type()));
        }
        return members;
    }
}
