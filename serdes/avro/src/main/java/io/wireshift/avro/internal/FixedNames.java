package io.wireshift.avro.internal;

import io.wireshift.spi.SchemaLanguage;
import io.wireshift.spi.model.BytesType;
import io.wireshift.spi.model.NamedType;
import io.wireshift.spi.model.SimpleType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.model.Types;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Names the fixed types of one derived schema. They are scalars in the model but share one scope with records and enums
 * in Avro, so they are named first: clear of the source's own types, and reserved against those that derivation adds.
 */
final class FixedNames {
    private static final Pattern LEGAL = Pattern.compile("[A-Za-z_]\\w*+(?:\\.[A-Za-z_]\\w*+)*+");

    private final String namespace;
    private final Set<String> declared = new HashSet<>();
    private final Set<String> taken = new HashSet<>();
    private final Set<String> reserved = new HashSet<>();
    private final Map<Type, BytesType> assigned = new HashMap<>();

    FixedNames(SchemaLanguage.Derivation derivation) {
        Type root = derivation.type();
        String rootName = root instanceof NamedType named ? named.declaration().fullName() : derivation.name();
        String wanted = root instanceof NamedType named ? named.declaration().namespace() : Names.namespace(rootName);
        namespace = LEGAL.matcher(wanted).matches() ? wanted : "";
        for (NamedType type : Types.named(root)) {
            declared.add(type.declaration().simpleName());
            taken.add(type.declaration().fullName());
        }
        visit(root);
        Types.named(root).forEach(type -> Types.parts(type).forEach(this::visit));
    }

    private void visit(Type type) {
        if (type instanceof BytesType bytes) {
            named(bytes);
        } else if (type.kind() == Type.Kind.PERIOD) {
            duration();
        } else if (!(type instanceof NamedType)) {
            Types.parts(type).forEach(this::visit);
        }
    }

    /** Returns the type with a name that is legal and its own, if it has a fixed size. */
    BytesType named(BytesType type) {
        if (type.size() < 0) {
            return BytesType.BYTES;
        }
        String simple = Names.simple(type.name());
        boolean usable = LEGAL.matcher(type.name()).matches()
                && !Names.PRIMITIVES.contains(simple)
                && !Names.COMPLEX.contains(simple);
        return assign(type, type.size(), usable ? type.name() : "", "Fixed" + type.size());
    }

    /** Returns the fixed type beneath Avro's {@code duration}. */
    BytesType duration() {
        return assign(SimpleType.PERIOD, 12, "", "Duration");
    }

    private BytesType assign(Type source, int size, String ownName, String stem) {
        BytesType type = assigned.get(source);
        if (type == null) {
            String name = ownName;
            for (int n = 1; name.isEmpty() || !taken.add(name); n++) {
                String simple = n == 1 ? stem : stem + "_" + n;
                name = declared.contains(simple) ? "" : Names.qualify(simple, namespace);
            }
            type = new BytesType(size, name);
            assigned.put(source, type);
            reserved.add(Names.simple(name));
        }
        return type;
    }

    /** Tells whether a type that derivation adds or renames must avoid a name. */
    boolean isReserved(String name) {
        return reserved.contains(name) && !declared.contains(name);
    }
}
