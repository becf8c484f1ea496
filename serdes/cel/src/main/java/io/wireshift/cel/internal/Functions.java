package io.wireshift.cel.internal;

import com.google.common.primitives.Bytes;
import dev.cel.common.CelAbstractSyntaxTree;
import dev.cel.common.CelFunctionDecl;
import dev.cel.common.CelOverloadDecl;
import dev.cel.common.ast.CelConstant;
import dev.cel.common.ast.CelExpr;
import dev.cel.common.ast.CelExpr.ExprKind.Kind;
import dev.cel.common.navigation.CelNavigableExpr;
import dev.cel.common.types.CelType;
import dev.cel.common.types.ListType;
import dev.cel.common.types.SimpleType;
import dev.cel.common.values.CelByteString;
import dev.cel.compiler.CelCompilerBuilder;
import dev.cel.runtime.CelFunctionBinding;
import dev.cel.runtime.CelRuntimeBuilder;
import io.wireshift.internal.constraints.Patterns;
import io.wireshift.internal.constraints.StringFormats;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** The functions that protovalidate and Confluent's clients add to CEL, and a {@code matches} with our limits. */
final class Functions {
    private static final Map<String, Predicate<String>> FORMATS = new ConcurrentHashMap<>();
    private static final Map<Class<?>, CelType> TYPES = Map.of(
            String.class, SimpleType.STRING,
            Long.class, SimpleType.INT,
            Double.class, SimpleType.DOUBLE,
            Boolean.class, SimpleType.BOOL,
            CelByteString.class, SimpleType.BYTES,
            List.class, ListType.create(SimpleType.DYN),
            Object.class, SimpleType.DYN);

    private final CelCompilerBuilder compiler;
    private final CelRuntimeBuilder runtime;

    /** The patterns that stand in the expression. One that comes from a record is compiled each time. */
    private final Map<String, Predicate<String>> patterns = new HashMap<>();

    Functions(CelCompilerBuilder compiler, CelRuntimeBuilder runtime) {
        this.compiler = compiler;
        this.runtime = runtime;
        Map.of(
                        "isEmail",
                        "email",
                        "isHostname",
                        "hostname",
                        "isUri",
                        "uri",
                        "isUriRef",
                        "uri-reference",
                        "isIp",
                        "ip",
                        "isIpv4",
                        "ipv4",
                        "isIpv6",
                        "ipv6",
                        "isUuid",
                        "uuid",
                        "isIpPrefix",
                        "ip-with-prefixlen")
                .forEach((name, format) -> test(name, at -> is(format, at[0]), String.class));
        test("isIp", at -> is(at[1].equals(6L) ? "ipv6-zoned" : ip(at[1]), at[0]), String.class, Long.class);
        test("isIpPrefix", at -> isPrefix(at[0], at[1], false), String.class, Long.class);
        test("isIpPrefix", at -> isPrefix(at[0], 0L, at[1]), String.class, Boolean.class);
        test("isIpPrefix", at -> isPrefix(at[0], at[1], at[2]), String.class, Long.class, Boolean.class);
        test(
                "isHostAndPort",
                at -> is("host-and-port", at[0]) || (at[1].equals(false) && is("host", at[0])),
                String.class,
                Boolean.class);
        test("isNan", at -> ((Double) at[0]).isNaN(), Double.class);
        test("isInf", at -> ((Double) at[0]).isInfinite(), Double.class);
        test(
                "isInf",
                at -> ((Double) at[0]).isInfinite()
                        && (Double) at[0] * Long.signum((Long) at[1]) != Double.NEGATIVE_INFINITY,
                Double.class,
                Long.class);
        test("unique", at -> isUnique((List<?>) at[0]), List.class);
        bytes("contains", (whole, part) -> Bytes.indexOf(whole, part) >= 0);
        bytes("startsWith", (whole, part) -> Arrays.equals(whole, 0, part.length, part, 0, part.length));
        bytes(
                "endsWith",
                (whole, part) -> Arrays.equals(whole, whole.length - part.length, whole.length, part, 0, part.length));
        test("matches", this::matches, String.class, String.class);
        add("matches", false, SimpleType.BOOL, this::matches, String.class, String.class);
        add(
                "format",
                true,
                SimpleType.STRING,
                at -> Formatting.format((String) at[0], (List<?>) at[1]),
                String.class,
                List.class);
        add("getField", false, SimpleType.DYN, at -> field(at[0], (String) at[1]), Object.class, String.class);
    }

    /** Compiles an expression's patterns, so that a faulty one is the schema's fault and not a record's. */
    void compilePatterns(CelAbstractSyntaxTree tree) {
        CelNavigableExpr.fromExpr(tree.getExpr())
                .allNodes()
                .map(CelNavigableExpr::expr)
                .filter(step ->
                        step.getKind() == Kind.CALL && step.call().function().equals("matches"))
                .map(step -> step.call().args().get(step.call().args().size() - 1))
                .filter(pattern -> pattern.getKind() == Kind.CONSTANT
                        && pattern.constant().getKind() == CelConstant.Kind.STRING_VALUE)
                .map(CelExpr::constant)
                .forEach(pattern -> patterns.computeIfAbsent(pattern.stringValue(), Patterns::finder));
    }

    private boolean matches(Object[] at) {
        Predicate<String> known = patterns.get((String) at[1]);
        return (known != null ? known : Patterns.finder((String) at[1])).test((String) at[0]);
    }

    private void test(String name, Predicate<Object[]> test, Class<?>... operands) {
        add(name, true, SimpleType.BOOL, test::test, operands);
    }

    private void bytes(String name, BiPredicate<byte[], byte[]> test) {
        test(
                name,
                at -> {
                    byte[] whole = ((CelByteString) at[0]).toByteArray();
                    byte[] part = ((CelByteString) at[1]).toByteArray();
                    return part.length <= whole.length && test.test(whole, part);
                },
                CelByteString.class,
                CelByteString.class);
    }

    @SuppressWarnings("Immutable") // No function has state that changes once the expression is compiled.
    private void add(
            String name, boolean member, CelType result, Function<Object[], Object> body, Class<?>... operands) {
        String id = Arrays.stream(operands)
                .map(Class::getSimpleName)
                .collect(Collectors.joining("_", name + (member ? "_on_" : "_of_"), ""));
        List<CelType> types = Arrays.stream(operands)
                .map(operand -> Objects.requireNonNull(TYPES.get(operand)))
                .toList();
        compiler.addFunctionDeclarations(CelFunctionDecl.newFunctionDeclaration(
                name,
                member
                        ? CelOverloadDecl.newMemberOverload(id, result, types)
                        : CelOverloadDecl.newGlobalOverload(id, result, types)));
        runtime.addFunctionBindings(CelFunctionBinding.from(id, List.of(operands), body::apply));
    }

    private static boolean is(String format, Object text) {
        return StringFormats.names().contains(format)
                && FORMATS.computeIfAbsent(format, StringFormats::test).test((String) text);
    }

    private static String ip(Object version) {
        return version.equals(0L) ? "ip" : "ipv" + version;
    }

    private static boolean isPrefix(Object text, Object version, Object strict) {
        return is(ip(version) + (strict.equals(true) ? "-prefix" : "-with-prefixlen"), text);
    }

    /** NaN equals nothing, and the two zeros are equal. */
    private static boolean isUnique(List<?> list) {
        List<Object> keys = list.stream()
                .filter(element -> !(element instanceof Double number && number.isNaN()))
                .<Object>map(element -> element instanceof Double number ? (Object) (number + 0.0) : element)
                .toList();
        return keys.stream().distinct().count() == keys.size();
    }

    private static Object field(Object of, String name) {
        Object value =
                of instanceof Struct struct ? struct.select(name) : of instanceof Map<?, ?> map ? map.get(name) : null;
        return Objects.requireNonNull(value, "getField finds no such field");
    }
}
