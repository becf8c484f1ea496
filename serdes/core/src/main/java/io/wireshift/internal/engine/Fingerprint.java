package io.wireshift.internal.engine;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wireshift.Value;
import io.wireshift.internal.constraints.Constraints;
import io.wireshift.spi.model.Carried;
import io.wireshift.spi.model.Constraint;
import io.wireshift.spi.model.EnumType;
import io.wireshift.spi.model.Field;
import io.wireshift.spi.model.ListType;
import io.wireshift.spi.model.NamedType;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.model.Types;
import io.wireshift.spi.model.UnionType;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Digests all that a schema means. Documentation and layout do not count; logical types, defaults and numbers do. */
public final class Fingerprint {
    private Fingerprint() {}

    /** Returns SHA-256, in hex. Derived schemas store it, so what goes into it is fixed with the rules of derivation. */
    public static String of(String language, Type root, Map<String, Value> constants) {
        return of(language, root, Constraint.anything(), constants);
    }

    /** Returns the digest of a schema whose root has a constraint of its own. */
    public static String of(String language, Type root, Constraint constraint, Map<String, Value> constants) {
        List<Object> parts = new ArrayList<>(List.of(language, describe(root), new TreeMap<>(constants)));
        add(constraint, parts);
        for (NamedType type : Types.named(root)) {
            parts.add(List.of(type.declaration().fullName(), type.declaration().aliases()));
            if (type instanceof RecordType record) {
                record.fields().forEach(field -> parts.add(describe(field)));
                add(record.constraint(), parts);
            } else if (type instanceof EnumType symbols) {
                parts.add(Arrays.asList(symbols.numbered(), symbols.open(), symbols.fallback()));
                symbols.symbols()
                        .forEach(symbol -> parts.add(List.of(symbol.name(), symbol.number(), symbol.aliases())));
            }
        }
        try {
            return HexFormat.of()
                    .formatHex(MessageDigest.getInstance("SHA-256")
                            .digest(Value.of(parts).toString().getBytes(UTF_8)));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JVM has SHA-256", e);
        }
    }

    private static void add(Constraint set, List<Object> parts) {
        if (!set.isAnything()) {
            parts.add(Constraints.canonical(set));
        }
    }

    private static Object describe(Field field) {
        return Arrays.asList(
                field.name(),
                describe(field.type()),
                field.presence().name(),
                field.number(),
                field.choice(),
                field.isRest(),
                field.aliases(),
                Stream.ofNullable(field.defaultValue()).toList(),
                Stream.ofNullable(field.writeDefault()).toList(),
                Constraints.canonical(field.constraint()));
    }

    private static Object describe(Type type) {
        if (type instanceof NamedType named) {
            return named.declaration().fullName();
        } else if (type.kind().isScalar()) {
            return type.toString();
        }
        Object detail = type instanceof UnionType union && union.tagged()
                ? union.branches().stream().map(UnionType.Branch::name).toList()
                : type instanceof ListType list
                        ? list.set()
                        : type instanceof Carried ? type.wire().kind().name() : "";
        return List.of(
                type.kind().name(),
                detail,
                Types.parts(type).stream().map(Fingerprint::describe).toList());
    }
}
