package io.wireshift.connect.internal;

import io.wireshift.Value;
import io.wireshift.internal.objects.Binding;
import io.wireshift.internal.objects.shapes.Adapted;
import io.wireshift.internal.objects.shapes.Groups;
import io.wireshift.internal.objects.shapes.Meanings;
import io.wireshift.internal.objects.shapes.Primitives;
import io.wireshift.internal.objects.shapes.Records;
import io.wireshift.internal.objects.shapes.Shape;
import io.wireshift.internal.objects.shapes.Slices;
import io.wireshift.spi.model.Declaration;
import io.wireshift.spi.model.EnumType;
import io.wireshift.spi.model.Field;
import io.wireshift.spi.model.ListType;
import io.wireshift.spi.model.MapType;
import io.wireshift.spi.model.NamedType;
import io.wireshift.spi.model.NullableType;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.SimpleType;
import io.wireshift.spi.model.TimeType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.model.UnionType;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.apache.kafka.connect.data.Schema;
import org.apache.kafka.connect.data.Struct;
import org.jspecify.annotations.Nullable;

/** The one bridge between Connect's data and the row, in both directions. All that concerns a format is left to the plan. */
final class Bridge {
    private final Set<Trait> traits;
    private final Binding.ObjectSteps steps;
    private final Map<List<Object>, NamedType> declared = new HashMap<>();
    private final Set<String> names = new HashSet<>();

    Bridge(Set<Trait> traits, Binding.ObjectSteps steps) {
        this.traits = traits;
        this.steps = steps;
    }

    /** Maps the values of a schema other than null. {@code fallback} names a struct or an enum that has no name. */
    Mapped present(Schema schema, String fallback) {
        return switch (schema.type()) {
            case STRUCT -> struct(schema, fallback);
            case ARRAY -> {
                Mapped element = part(schema, schema.valueSchema(), fallback);
                yield new Mapped(new ListType(element.type()), Groups.collection(element.shape(), ArrayList::new));
            }
            case MAP -> {
                Mapped key = part(schema, schema.keySchema(), fallback + "Key");
                Mapped value = part(schema, schema.valueSchema(), fallback);
                // An array is no use as a key.
                Shape keys = key.shape().equals(Slices.BYTES) ? Slices.BUFFER : key.shape();
                yield new Mapped(
                        new MapType(key.type(), value.type()),
                        Groups.map(keys, value.shape(), size -> new LinkedHashMap<>(2 * size)));
            }
            default -> {
                String key = traits.contains(Trait.ENUMS) ? Marks.enumKey(schema) : null;
                boolean numbers = schema.type() == Schema.Type.INT32 && Marks.PROTOBUF_ENUM.equals(key);
                if (key == null || !(numbers || schema.type() == Schema.Type.STRING)) {
                    yield Leaves.of(schema, traits);
                }
                EnumType type = enumeration(schema, key, fallback);
                yield new Mapped(type, numbers ? Primitives.INT : Leaves.symbols(type));
            }
        };
    }

    /** Confluent's shapes have every part of a Protobuf list or map as optional, though none can be null. */
    private Mapped part(Schema whole, Schema part, String fallback) {
        Mapped mapped = present(part, fallback);
        return part.isOptional() && !isNumbered(whole) ? mapped.nullable() : mapped;
    }

    private boolean isNumbered(Schema schema) {
        return traits.contains(Trait.RICH) && Marks.get(schema, Marks.TAG) != null;
    }

    private EnumType enumeration(Schema schema, String key, String fallback) {
        boolean numbered = key.equals(Marks.PROTOBUF_ENUM);
        Map<Integer, List<String>> byNumber = new LinkedHashMap<>();
        for (String name : Marks.symbols(schema, key)) {
            int number = numbered ? Marks.number(schema, key + "." + name, 0) : byNumber.size();
            byNumber.computeIfAbsent(number, unused -> new ArrayList<>()).add(name);
        }
        List<EnumType.Symbol> symbols = new ArrayList<>();
        byNumber.forEach(
                (number, all) -> symbols.add(new EnumType.Symbol(all.get(0), number, all.subList(1, all.size()), "")));
        String given = Objects.toString(Marks.get(schema, key), "");
        return (EnumType) declare(
                given.isEmpty() ? fallback : given,
                symbols,
                name -> new EnumType(name, symbols, numbered, numbered, null));
    }

    /** Gives equal types one declaration, and different types different names. */
    private NamedType declare(String wanted, Object content, Function<Declaration, NamedType> make) {
        return declared.computeIfAbsent(List.of(wanted, content), unused -> {
            String name = wanted;
            for (int n = 2; !names.add(name); n++) {
                name = wanted + n;
            }
            int dot = name.lastIndexOf('.');
            return make.apply(new Declaration(name.substring(0, Math.max(0, dot)), name.substring(dot + 1)));
        });
    }

    private Mapped struct(Schema schema, String fallback) {
        Structs.Holder holder = new Structs.Holder(schema);
        boolean rich = traits.contains(Trait.RICH);
        boolean choice = rich && Marks.CHOICE.equals(schema.name());
        if (rich && Marks.NULL.equals(schema.name())) {
            return new Mapped(SimpleType.NULL, new Structs.Nothing(holder));
        } else if (choice || Marks.isUnion(schema)) {
            List<UnionType.Branch> branches = new ArrayList<>();
            List<Shape> shapes = new ArrayList<>();
            schema.fields().forEach(field -> {
                Mapped branch = present(field.schema(), fallback + "_" + field.name());
                branches.add(new UnionType.Branch(field.name(), branch.type()));
                shapes.add(branch.shape());
            });
            return new Mapped(
                    choice
                            ? new UnionType(branches, true)
                            : UnionType.of(branches.stream()
                                    .map(UnionType.Branch::type)
                                    .toList()),
                    new Structs.Union(holder, List.copyOf(shapes)));
        }
        Mapped known = traits.contains(Trait.WELL_KNOWN) ? wellKnown(schema) : null;
        if (known != null) {
            return known;
        }
        String name = Marks.name(schema).isEmpty() ? fallback : schema.name();
        List<Records.Member> members = members(schema, name);
        boolean numbered = !members.isEmpty()
                && members.stream().allMatch(member -> member.field().number() != null);
        if (numbered) {
            members.sort(Comparator.comparing(
                    member -> Objects.requireNonNull(member.field().number())));
        }
        Type type = declare(
                name,
                Description.of(schema).path("fields"),
                declaration -> new RecordType(
                                declaration, numbered ? RecordType.Identity.NUMBER : RecordType.Identity.NAME)
                        .define(members.stream().map(Records.Member::field).toList()));
        return new Mapped(type, Records.of(holder, members, steps));
    }

    private List<Records.Member> members(Schema struct, String name) {
        List<Records.Member> members = new ArrayList<>();
        for (org.apache.kafka.connect.data.Field field : struct.fields()) {
            Schema schema = field.schema();
            if (traits.contains(Trait.RICH)
                    && schema.type() == Schema.Type.STRUCT
                    && Marks.name(schema).startsWith(Marks.ONEOF)) {
                Structs.Holder oneof = new Structs.Holder(schema);
                schema.fields().forEach(inner -> {
                    Mapped mapped = present(inner.schema(), name + "_" + inner.name());
                    Field member = new Field(inner.name(), mapped.type(), Field.Presence.OPTIONAL)
                            .withChoice(schema.name().substring(Marks.ONEOF.length()));
                    members.add(new Records.Member(
                            numbered(member, inner.schema()),
                            new Structs.InOneof(field.index(), oneof, inner.index()),
                            mapped.shape()));
                });
            } else {
                boolean fills = !schema.isOptional() || traits.contains(Trait.FILLS_DEFAULTS);
                members.add(member(
                        field.name(),
                        schema,
                        name,
                        new Structs.Slot(field.index(), fills ? schema.defaultValue() : null)));
            }
        }
        return members;
    }

    private Records.Member member(String name, Schema schema, String owner, Records.Access access) {
        Mapped mapped = present(schema, owner + "_" + name);
        String presence = Marks.get(schema, Marks.PRESENCE);
        boolean scalar = Marks.isProtobufScalar(schema);
        if (scalar
                && Marks.enumKey(schema) == null
                && schema.isOptional()
                && ((traits.contains(Trait.WRAPPERS) && Marks.WRAPPER.equals(presence))
                        || traits.contains(Trait.ALL_WRAPPED))) {
            mapped = wrapped(mapped, schema);
            return new Records.Member(
                    numbered(new Field(name, mapped.type(), Field.Presence.OPTIONAL), schema), access, mapped.shape());
        }
        Value fallback = schema.defaultValue() == null ? null : mapped.toValue(schema.defaultValue());
        Field field;
        if (isNumbered(schema)) {
            boolean implicit = scalar
                    ? !schema.isOptional() || (presence == null && traits.contains(Trait.IMPLICIT))
                    : !schema.type().isPrimitive() && schema.type() != Schema.Type.STRUCT;
            field = new Field(
                    name,
                    mapped.type(),
                    implicit
                            ? Field.Presence.IMPLICIT
                            : schema.isOptional() ? Field.Presence.OPTIONAL : Field.Presence.REQUIRED);
        } else if (!schema.isOptional()) {
            field = new Field(name, mapped.type(), Field.Presence.REQUIRED).withDefault(fallback);
        } else if (traits.contains(Trait.MAY_BE_ABSENT) || NullableType.holdsNull(mapped.type())) {
            mapped = mapped.nullable();
            field = new Field(name, mapped.type(), Field.Presence.OPTIONAL);
        } else {
            field = new Field(name, new NullableType(mapped.type()), Field.Presence.REQUIRED)
                    .withDefault(fallback == null ? Value.NULL : fallback);
        }
        return new Records.Member(
                numbered(field.withDoc(Objects.toString(schema.doc(), "")), schema), access, mapped.shape());
    }

    private Field numbered(Field field, Schema schema) {
        return isNumbered(schema) ? field.withNumber(Marks.number(schema, Marks.TAG, 0)) : field;
    }

    private Mapped wrapped(Mapped scalar, Schema schema) {
        Field value = new Field("value", scalar.type(), Field.Presence.IMPLICIT).withNumber(1);
        String kind = schema.type().name();
        Type type = declare(
                kind.charAt(0) + kind.substring(1).toLowerCase(Locale.ROOT) + "Value",
                scalar.type(),
                name -> new RecordType(name, RecordType.Identity.NUMBER).define(List.of(value)));
        Structs.Wrapper wrapper = new Structs.Wrapper();
        return new Mapped(
                type, Records.of(wrapper, List.of(new Records.Member(value, wrapper, scalar.shape())), steps));
    }

    private @Nullable Mapped wellKnown(Schema schema) {
        String name = Marks.name(schema).replace("google.protobuf.", "");
        List<String> fields = schema.fields().stream()
                .map(org.apache.kafka.connect.data.Field::name)
                .toList();
        if (name.equals("Duration") && fields.equals(List.of("seconds", "nanos"))) {
            return new Mapped(
                    new TimeType(Type.Kind.DURATION, TimeType.Unit.NANOS),
                    Adapted.of(
                            Struct.class,
                            Meanings.DURATION,
                            struct -> Duration.ofSeconds(struct.getInt64("seconds"), struct.getInt32("nanos")),
                            duration -> duration(schema, (Duration) duration)));
        } else if (name.matches("(Double|Float|U?Int(32|64)|Bool|String|Bytes)Value")
                && fields.equals(List.of("value"))) {
            Mapped scalar = present(schema.fields().get(0).schema(), name);
            return new Mapped(
                    scalar.type(),
                    Adapted.of(
                            Struct.class,
                            scalar.shape(),
                            struct -> struct.get("value"),
                            value -> new Struct(schema).put("value", value)));
        }
        return null;
    }

    /** Protobuf gives both parts one sign. */
    private static Struct duration(Schema schema, Duration duration) {
        int sign = duration.isNegative() ? -1 : 1;
        return new Struct(schema)
                .put("seconds", sign * duration.abs().toSeconds())
                .put("nanos", sign * duration.abs().toNanosPart());
    }
}
