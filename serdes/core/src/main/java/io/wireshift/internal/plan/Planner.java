package io.wireshift.internal.plan;

import io.wireshift.Value;
import io.wireshift.internal.derive.Carriers;
import io.wireshift.internal.value.Values;
import io.wireshift.spi.model.Carried;
import io.wireshift.spi.model.EnumType;
import io.wireshift.spi.model.ListType;
import io.wireshift.spi.model.MapType;
import io.wireshift.spi.model.NullableType;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.model.UnionType;
import io.wireshift.spi.row.Conversion;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Builds the conversion from one type to another. Where the two have the same form in the row, which is so for most of a
 * schema and its derived schema, that is the identity, and costs nothing per record.
 */
public final class Planner {
    /** What to do about fields that the source schema does not declare. */
    public enum Unknown {
        /** The rows have none. */
        ABSENT,
        /** The target's writer can write them, unless it uses their numbers. */
        KEEP,
        /** They are a loss. */
        LOSE
    }

    private final Unknown unknown;
    private final Mapping mapping;
    private final RecordPlanner records;

    /** Makes a planner for one run. {@code join} makes one step of a record's steps. */
    public Planner(Unknown unknown, Mapping mapping, Function<List<RecordStep>, RecordStep> join) {
        this.unknown = unknown;
        this.mapping = mapping;
        this.records = new RecordPlanner(this, mapping, unknown, join);
    }

    /** Returns the conversion. What it loses, and what stands in its way, is added to the site's report. */
    public Conversion plan(Type from, Type to, Site site) {
        if (unknown == Unknown.ABSENT && mapping.isEmpty() && from.equals(to)) {
            return Conversion.IDENTITY;
        } else if (from instanceof Carried || to instanceof Carried) {
            return carried(from, to, site);
        } else if (isUntyped(from, to) || isUntyped(to, from)) {
            site.refuses("a value that does not fit " + to);
            return checkUnknown(from, site).then((row, value) -> Values.write(row, to, Values.read(row, from, value)));
        } else if (from instanceof NullableType nullable) {
            return fromNullable(nullable, to, site);
        } else if (to instanceof NullableType nullable) {
            return from.kind() == Type.Kind.NULL
                    ? Conversion.IDENTITY
                    : plan(from, nullable.inner(), site).then(Containers.BOX);
        } else if (from instanceof UnionType || to instanceof UnionType) {
            return new Unions(this, site).between(from, to);
        }
        Conversion conversion = sameShape(from, to, site);
        if (conversion == null) {
            site.block(from + " cannot become " + to + "; change the target's type, or map the field to another");
            return Conversion.IDENTITY;
        }
        return conversion;
    }

    private @Nullable Conversion sameShape(Type from, Type to, Site site) {
        if (from instanceof RecordType source && to instanceof RecordType target) {
            return records.between(source, target, site);
        } else if (from instanceof ListType source && to instanceof ListType target) {
            return Containers.elements(plan(source.element(), target.element(), site.element()));
        } else if (from instanceof MapType source && to instanceof MapType target) {
            return Containers.entries(
                    source.key(),
                    key(source.key(), target.key(), site),
                    plan(source.value(), target.value(), site.element()));
        } else if (from instanceof MapType && to instanceof ListType list && Carriers.isEntry(list.element())) {
            return plan(from, Carriers.entries(list), site);
        } else if (to instanceof MapType && from instanceof ListType list && Carriers.isEntry(list.element())) {
            return checkUnknown(from, site).then(plan(Carriers.entries(list), to, site));
        } else if (from instanceof EnumType || to instanceof EnumType) {
            return Enums.between(from, to, mapping, site);
        }
        return Scalars.between(from, to, site);
    }

    /** Keys never lose anything, since two of them could then merge. */
    private Conversion key(Type from, Type to, Site site) {
        if (from.kind() == Type.Kind.INTEGER && to.kind() == Type.Kind.STRING) {
            return Carriers.text(from).lower();
        } else if (from.kind() == Type.Kind.STRING && to.kind() == Type.Kind.INTEGER) {
            site.refuses("a key that is not an integer of " + to);
            return Carriers.text(to).lift();
        }
        return plan(from, to, site.exact());
    }

    private Conversion carried(Type from, Type to, Site site) {
        if (from instanceof Carried source
                && to instanceof Carried target
                && !source.name().isEmpty()
                && source.name().equals(target.name())
                && source.logical().equals(target.logical())) {
            return plan(from.wire(), to.wire(), site);
        } else if (isBaseType(from, to) || isBaseType(to, from)) {
            site.note(from + " becomes " + to + " as its base type, " + from.wire());
            return plan(from.wire(), to.wire(), site);
        }
        if (to instanceof Carried target && !target.limit().isEmpty()) {
            site.refuses(target.limit());
        }
        // The wrapper of a nullable or a union is peeled only with the branch, so that equal carriers can meet.
        boolean targetFirst = to instanceof Carried && !(from instanceof Carried) && from.kind() != Type.Kind.NULLABLE;
        if (from instanceof Carried source) {
            Conversion check =
                    source.logical() instanceof RecordType ? Conversion.IDENTITY : checkWrappers(source.wire(), site);
            return check.then(source.lift()).then(plan(source.logical(), to, site));
        }
        return targetFirst || Affinity.holdsNull(to)
                ? plan(from, to.logical(), site).then(((Carried) to).lower())
                : fromNullable((NullableType) from, to, site);
    }

    /** As Avro resolves a logical type against its plain base: a timestamp against a long. */
    private static boolean isBaseType(Type carried, Type plain) {
        return carried instanceof Carried
                && carried.logical().kind().isScalar()
                && carried.wire().kind() == plain.kind()
                && (plain.kind() == Type.Kind.INTEGER
                        || plain.kind() == Type.Kind.BYTES
                        || plain.kind() == Type.Kind.STRING)
                && carried.logical().kind() != Type.Kind.ANY
                && !Scalars.exists(carried.logical(), plain);
    }

    /** A value of any kind, or an object of such values, meets a type by way of {@link Value}. */
    private static boolean isUntyped(Type one, Type other) {
        return one.kind() == Type.Kind.ANY
                ? other.kind() != Type.Kind.ANY
                : other instanceof RecordType
                        && one instanceof MapType map
                        && map.value().logical().kind() == Type.Kind.ANY;
    }

    private Conversion fromNullable(NullableType from, Type to, Site site) {
        if (to instanceof NullableType nullable) {
            return Containers.boxed(plan(from.inner(), nullable.inner(), site));
        }
        site.refuses("null");
        return Containers.unbox(to).then(plan(from.inner(), to, site));
    }

    /** Lifting drops a wrapper, and with it the unknown fields in it. */
    Conversion checkWrappers(Type wire, Site site) {
        if (unknown == Unknown.ABSENT) {
            return Conversion.IDENTITY;
        } else if (wire instanceof ListType list) {
            return Containers.elements(checkWrappers(list.element(), site));
        }
        return wire instanceof RecordType ? UnknownFields.check(site) : Conversion.IDENTITY;
    }

    /** Looks for unknown fields throughout a value that is about to be taken apart. */
    private Conversion checkUnknown(Type type, Site site) {
        if (unknown == Unknown.ABSENT || type.kind() == Type.Kind.ANY) {
            return Conversion.IDENTITY;
        }
        return new Planner(Unknown.LOSE, Mapping.NONE, records.join()).plan(type, type, site);
    }
}
