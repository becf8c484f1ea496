package io.wireshift.internal.derive;

import io.wireshift.Value;
import io.wireshift.internal.plan.Enums;
import io.wireshift.internal.value.Values;
import io.wireshift.spi.Dialect;
import io.wireshift.spi.SchemaLanguage;
import io.wireshift.spi.model.DecimalType;
import io.wireshift.spi.model.Declaration;
import io.wireshift.spi.model.EnumType;
import io.wireshift.spi.model.Field;
import io.wireshift.spi.model.IntegerType;
import io.wireshift.spi.model.ListType;
import io.wireshift.spi.model.MapType;
import io.wireshift.spi.model.NamedType;
import io.wireshift.spi.model.NullableType;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.SimpleType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.model.UnionType;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Fits a type into what a schema language can say. It widens, renames and wraps, and leaves notes from which
 * {@link Lifting} restores the original. The result depends only on the type and the earlier versions.
 */
public final class Lowering {
    private final Dialect dialect;
    private final TypeScope scope;
    private final IdentityHashMap<NamedType, NamedType> lowered = new IdentityHashMap<>();
    private final List<NamedType> order = new ArrayList<>();
    private final Lifting lifting = new Lifting();

    /** Where a type stands: the field whose notes describe it, and the name for any wrapper that it needs. */
    record Position(String namespace, String wrapperName, Map<String, String> notes, String key) {
        Position part(String step, String suffix) {
            return new Position(namespace, wrapperName + suffix, notes, key + "." + step);
        }
    }

    private Lowering(Dialect dialect, TypeScope scope) {
        this.dialect = dialect;
        this.scope = scope;
    }

    /** Fits a derivation's type into a dialect. */
    public static Lowered lower(SchemaLanguage.Derivation derivation, Dialect dialect) {
        Position top = new Position("", Names.pascal(derivation.name()), Map.of(), "");
        RecordType root = derivation.type() instanceof RecordType record
                ? record
                : derivation.type() instanceof UnionType union
                        ? choice(union, top)
                        : wrapper(derivation.type(), top, "Value");
        Lowering lowering = new Lowering(dialect, new TypeScope(dialect, derivation.previous(), root));
        RecordType result = lowering.record(root);
        return new Lowered(
                result,
                Stream.concat(lowering.order.stream(), lowering.scope.retired().stream())
                        .toList());
    }

    /** Lowers the type of a field that cannot be empty. */
    Type type(Type type, Position at) {
        return switch (type.kind()) {
            case RECORD -> record((RecordType) type);
            case ENUM -> enumeration((EnumType) type);
            case UNION -> union((UnionType) type, at);
            case NULLABLE -> new NullableType(notNull(((NullableType) type).inner(), at));
            case LIST -> list((ListType) type, at);
            case MAP -> map((MapType) type, at);
            default -> scalar(type, at);
        };
    }

    /** Lowers a type that stands where the dialect's own null or absence is taken. */
    Type notNull(Type type, Position at) {
        boolean clashes = type instanceof NullableType || (type.kind() == Type.Kind.NULL && !dialect.numbered());
        return clashes ? record(wrapper(type, at, "Value")) : nested(type, at);
    }

    private Type nested(Type type, Position at) {
        boolean fits = type instanceof NullableType
                ? dialect.nestsNull()
                : dialect.nests() || !(type instanceof ListType || type instanceof MapType);
        if (fits) {
            return type(type, at);
        }
        return record(wrapper(type, at, type instanceof ListType ? "List" : type instanceof MapType ? "Map" : "Value"));
    }

    private Type scalar(Type type, Position at) {
        Type usual = usual(type);
        Type own = dialect.scalar(usual);
        if (!own.equals(usual)) {
            at.notes().put(at.key(), usual.toString());
        }
        return own;
    }

    /** Returns what users mean by a number that their language leaves unbounded. */
    private static Type usual(Type type) {
        if (type instanceof IntegerType integer && integer.hint() == IntegerType.Hint.USUALLY_64_BITS) {
            return new IntegerType(
                    Objects.requireNonNullElse(integer.min(), BigInteger.valueOf(Long.MIN_VALUE)),
                    Objects.requireNonNullElse(integer.max(), BigInteger.valueOf(Long.MAX_VALUE)),
                    IntegerType.Hint.NONE);
        }
        return type.equals(DecimalType.NUMBER) ? SimpleType.FLOAT64 : type;
    }

    private Type list(ListType list, Position at) {
        if (list.set() && !dialect.hasSets()) {
            at.notes().put(at.key(), "set");
        }
        return new ListType(nested(list.element(), at.part("item", "Item")), list.set() && dialect.hasSets());
    }

    private Type map(MapType map, Position at) {
        if (map.key().kind().isScalar() && dialect.isMapKey(dialect.scalar(usual(map.key())))) {
            return new MapType(scalar(map.key(), at.part("key", "Key")), nested(map.value(), at.part("value", "Item")));
        }
        return new ListType(record(synthetic(
                at,
                "Entry",
                Notes.AN_ENTRY,
                List.of(
                        new Field("key", map.key(), Field.Presence.REQUIRED),
                        new Field("value", map.value(), Field.Presence.REQUIRED)))));
    }

    private Type union(UnionType union, Position at) {
        List<Type> outlines =
                union.branches().stream().map(branch -> outline(branch.type())).toList();
        if (union.tagged()
                || outlines.stream().anyMatch(type -> type instanceof UnionType || NullableType.holdsNull(type))
                || !dialect.isUnion(outlines)) {
            return record(choice(union, at));
        }
        return UnionType.of(IntStream.range(0, outlines.size())
                .mapToObj(i -> {
                    UnionType.Branch branch = union.branches().get(i);
                    return type(branch.type(), at.part(String.valueOf(i), Names.pascal(branch.name())));
                })
                .toList());
    }

    /** Returns the outside of what a type lowers to, which is all that a union's rules look at. */
    private Type outline(Type type) {
        if (type instanceof MapType map
                && !(map.key().kind().isScalar() && dialect.isMapKey(dialect.scalar(usual(map.key()))))) {
            return new ListType(map);
        }
        return type.kind().isScalar() ? dialect.scalar(usual(type)) : type;
    }

    private static RecordType choice(UnionType union, Position at) {
        List<Field> fields = union.branches().stream()
                .map(branch -> {
                    String name = union.tagged()
                            ? branch.name()
                            : Enums.prefix(Names.legal(branch.name())).toLowerCase(Locale.ROOT) + "value";
                    return new Field(name, branch.type(), Field.Presence.OPTIONAL).withChoice("kind");
                })
                .toList();
        return synthetic(at, "", union.tagged() ? Notes.A_TAGGED_UNION : Notes.A_UNION, fields);
    }

    private static RecordType wrapper(Type type, Position at, String suffix) {
        return synthetic(at, suffix, Notes.A_VALUE, List.of(new Field("value", type, Field.Presence.REQUIRED)));
    }

    private static RecordType synthetic(Position at, String suffix, String wraps, List<Field> fields) {
        Declaration declaration = new Declaration(
                at.namespace(), at.wrapperName() + suffix, List.of(), "", Map.of(Notes.WRAPS, wraps), List.of());
        return new RecordType(declaration, RecordType.Identity.NAME).define(fields);
    }

    private NamedType enumeration(EnumType source) {
        NamedType result = lowered.get(source);
        if (result == null) {
            result = add(source, new EnumLowering(dialect, scope, source).lower());
        }
        return result;
    }

    private RecordType record(RecordType source) {
        NamedType known = lowered.get(source);
        return known != null ? (RecordType) known : new RecordLowering(this, dialect, scope, source).lower();
    }

    /** Registers a type's derived form. A record is registered before its fields are lowered, since they may refer to it. */
    NamedType add(NamedType source, NamedType result) {
        lowered.put(source, result);
        order.add(result);
        return result;
    }

    /** Returns a default as a value of the lowered field. Call this only when all records are defined. */
    Value lowerDefault(Field field, Value value) {
        return Values.reinterpret(lifting.type(field.slotType(), field.notes(), Notes.TYPE), field.slotType(), value);
    }
}
