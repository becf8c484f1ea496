package io.wireshift.internal.plan;

import io.wireshift.spi.model.DecimalType;
import io.wireshift.spi.model.Declaration;
import io.wireshift.spi.model.EnumType;
import io.wireshift.spi.model.Field;
import io.wireshift.spi.model.IntegerType;
import io.wireshift.spi.model.NamedType;
import io.wireshift.spi.model.NullableType;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.model.Types;
import io.wireshift.spi.model.UnionType;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Judges, from their outsides, how well one type would take another's values. This picks a union's branch. */
public final class Affinity {
    /** The values cannot cross. */
    static final int NONE = 0;

    private static final int CONVERTS = 10;
    private static final int WIDENS = 20;
    private static final int SAME_KIND = 100;
    private static final int SAME = 100_000;

    private Affinity() {}

    /** Tells whether null is among the values that a type means. */
    public static boolean holdsNull(Type type) {
        return NullableType.holdsNull(type.logical());
    }

    /** Returns {@link #NONE} or more; the higher, the better. */
    static int of(Type source, Type target) {
        Type from = source.logical();
        Type to = target.logical();
        if (from.equals(to)) {
            return SAME;
        } else if (from instanceof NullableType || from instanceof UnionType) {
            return Types.parts(from).stream()
                    .mapToInt(part -> of(part, to))
                    .max()
                    .orElse(NONE);
        } else if (to instanceof NullableType || to instanceof UnionType) {
            return Types.parts(to).stream()
                    .mapToInt(part -> of(from, part))
                    .max()
                    .orElse(NONE);
        } else if (from.kind() == Type.Kind.ANY || to.kind() == Type.Kind.ANY) {
            return 1;
        } else if (from.kind() == to.kind()) {
            return sameKind(from, to);
        } else if (from.equals(DecimalType.NUMBER) && to.kind() == Type.Kind.FLOAT64) {
            return SAME - 1;
        } else if (to.kind() == Type.Kind.FLOAT64 || to.kind() == Type.Kind.DECIMAL) {
            return Scalars.exists(from, to) ? WIDENS : NONE;
        }
        boolean text = Stream.of(from, to)
                .map(Type::kind)
                .collect(Collectors.toSet())
                .equals(Set.of(Type.Kind.ENUM, Type.Kind.STRING));
        return text || Scalars.exists(from, to) ? CONVERTS : NONE;
    }

    private static int sameKind(Type from, Type to) {
        if (from instanceof NamedType source && to instanceof NamedType target) {
            Declaration name = source.declaration();
            if (name.fullName().equals(target.declaration().fullName())
                    || target.declaration().aliases().contains(name.fullName())) {
                return SAME;
            } else if (name.simpleName().equals(target.declaration().simpleName())) {
                return SAME - 1;
            }
            Set<String> shared = members(source);
            shared.retainAll(members(target));
            return shared.isEmpty()
                    ? NONE
                    : SAME_KIND
                            + 1000
                                    * shared.size()
                                    / Math.max(
                                            members(source).size(),
                                            members(target).size());
        } else if (from instanceof IntegerType source && to instanceof IntegerType target) {
            boolean usual =
                    source.hint() == IntegerType.Hint.USUALLY_64_BITS && target.digits() == IntegerType.INT64.digits();
            return SAME_KIND + (target.contains(source) || usual ? 1 : 0);
        } else if (from.kind().isScalar()) {
            return Scalars.exists(from, to) ? SAME_KIND : NONE;
        }
        List<Type> parts = Types.parts(from);
        int inner = of(parts.get(parts.size() - 1), Types.parts(to).get(parts.size() - 1));
        return inner == NONE ? NONE : SAME_KIND + inner / 2;
    }

    private static Set<String> members(NamedType type) {
        Stream<String> names = type instanceof RecordType record
                ? record.fields().stream().map(Field::name)
                : ((EnumType) type).symbols().stream().map(EnumType.Symbol::name);
        return names.map(FieldMatcher::loose).collect(Collectors.toCollection(HashSet::new));
    }
}
