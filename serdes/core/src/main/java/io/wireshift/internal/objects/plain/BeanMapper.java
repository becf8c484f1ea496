package io.wireshift.internal.objects.plain;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.introspect.AnnotatedMember;
import com.fasterxml.jackson.databind.introspect.AnnotatedParameter;
import com.fasterxml.jackson.databind.introspect.BeanPropertyDefinition;
import com.fasterxml.jackson.databind.ser.BeanPropertyWriter;
import io.wireshift.BadRecordException;
import io.wireshift.SchemaException;
import io.wireshift.Value;
import io.wireshift.internal.objects.shapes.Handles;
import io.wireshift.internal.objects.shapes.Primitives;
import io.wireshift.internal.objects.shapes.Records;
import io.wireshift.internal.objects.shapes.Shape;
import io.wireshift.internal.text.ScalarText;
import io.wireshift.internal.text.ValueJson;
import io.wireshift.internal.value.Values;
import io.wireshift.spi.model.Declaration;
import io.wireshift.spi.model.EnumType;
import io.wireshift.spi.model.Field;
import io.wireshift.spi.model.NullableType;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.row.Faults;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodType;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Maps one class that has members: those that Jackson would write, set the way that Jackson would set them. */
final class BeanMapper {
    private final ClassMapper mapper;
    private final Use use;
    private final Class<?> raw;
    private final BeanDescription writing;
    private final Map<String, BeanPropertyDefinition> gettable;
    private final Map<String, BeanPropertyDefinition> settable;
    private final JsonIgnoreProperties.Value ignored;
    private final List<Records.Member> members = new ArrayList<>();
    private final Bean.Assembly assembly;

    BeanMapper(ClassMapper mapper, Use use) {
        this.mapper = mapper;
        this.use = use;
        this.raw = use.type().getRawClass();
        this.writing = Jackson.forWriting(use.type());
        this.gettable = byName(writing);
        this.settable = byName(Jackson.forReading(use.type()));
        this.ignored =
                JsonIgnoreProperties.Value.from(writing.getClassAnnotations().get(JsonIgnoreProperties.class));
        this.assembly = new Bean.Assembly(raw);
    }

    private static Map<String, BeanPropertyDefinition> byName(BeanDescription bean) {
        Map<String, BeanPropertyDefinition> properties = new TreeMap<>();
        bean.findProperties().forEach(property -> properties.put(property.getName(), property));
        return properties;
    }

    /** Gives the record its fields, and returns its shape. */
    Shape define(RecordType record) throws JsonMappingException {
        List<BeanPropertyWriter> written = inFixedOrder(Jackson.written(use.type()));
        if (written.isEmpty() && !raw.isRecord() && hasState()) {
            throw use.refusal(raw.getName() + " shows none of its fields; give it public getters, or make it a record");
        }
        Map.Entry<String, String> id = Jackson.typeId(use.type());
        if (id != null) {
            addTypeId(record.declaration(), id.getKey(), id.getValue());
        }
        written.forEach(this::add);
        if (mapper.reading) {
            settable.values().stream()
                    .filter(property -> isWriteOnly(property) && !has(property.getName()))
                    .forEach(property -> add(property, property.getMutator(), null, JsonInclude.Include.NON_NULL));
        }
        settable.values().stream()
                .filter(BeanPropertyDefinition::hasConstructorParameter)
                .findFirst()
                .ifPresent(property -> assembly.creator(owner(property.getConstructorParameter())));
        if (!assembly.canMake()) {
            mapper.cannotRead(
                    raw.getName(),
                    "it cannot be made; add a constructor without parameters or a @JsonCreator"
                            + " that names its parameters, or make it a record");
        }
        record.define(members.stream().map(Records.Member::field).toList());
        return Records.of(assembly.holder(members.size()), members, mapper.steps);
    }

    private boolean has(String name) {
        return members.stream().anyMatch(member -> member.field().name().equals(name));
    }

    private boolean hasState() {
        return Stream.<Class<?>>iterate(raw, Objects::nonNull, Class::getSuperclass)
                .flatMap(type -> Arrays.stream(type.getDeclaredFields()))
                .anyMatch(field ->
                        (field.getModifiers() & (Modifier.STATIC | Modifier.TRANSIENT)) == 0 && !field.isSynthetic());
    }

    private boolean isWriteOnly(BeanPropertyDefinition property) {
        return property.getMutator() != null
                && !ignored.findIgnoredForDeserialization().contains(property.getName())
                && !property.getPrimaryType()
                        .getRawClass()
                        .isAnnotationPresent(com.fasterxml.jackson.annotation.JsonIgnoreType.class)
                && !writing.getClassAnnotations().has(com.fasterxml.jackson.annotation.JsonIncludeProperties.class);
    }

    /** The JVM lists methods in no fixed order, so the members that only a getter shows are sorted among themselves. */
    private List<BeanPropertyWriter> inFixedOrder(List<BeanPropertyWriter> written) {
        JsonPropertyOrder order = writing.getClassAnnotations().get(JsonPropertyOrder.class);
        List<String> listed = order == null ? List.of() : List.of(order.value());
        Predicate<BeanPropertyWriter> loose = member -> {
            BeanPropertyDefinition property = requireNonNull(gettable.get(member.getName()));
            return !property.hasField()
                    && !property.hasConstructorParameter()
                    && !property.getMetadata().hasIndex()
                    && !listed.contains(property.getName())
                    && !listed.contains(property.getInternalName());
        };
        Iterator<BeanPropertyWriter> sorted = written.stream()
                .filter(loose)
                .sorted(Comparator.comparing(BeanPropertyWriter::getName))
                .iterator();
        List<BeanPropertyWriter> fixed = new ArrayList<>(written);
        fixed.replaceAll(member -> loose.test(member) ? sorted.next() : member);
        return fixed;
    }

    private void addTypeId(Declaration owner, String name, String id) {
        EnumType only = new EnumType(
                mapper.declare(owner.namespace(), owner.name() + "Type", ""),
                List.of(new EnumType.Symbol(id, 0)),
                false,
                false,
                null);
        members.add(
                new Records.Member(new Field(name, only, Field.Presence.REQUIRED), new Bean.Unheld(), Primitives.NULL));
    }

    private void add(BeanPropertyWriter member) {
        BeanPropertyDefinition property = requireNonNull(gettable.get(member.getName()));
        String where = raw.getName() + "." + property.getInternalName();
        if (has(member.getName())) {
            throw new SchemaException(where + ": @JsonTypeInfo writes a member of the same name; rename one");
        }
        BeanPropertyDefinition set = settable.get(member.getName());
        if ((set == null || set.getMutator() == null)
                && !raw.isRecord()
                && !Jackson.isReadOnly(member)
                && !ignored.getIgnoreUnknown()
                && !ignored.findIgnoredForDeserialization().contains(member.getName())) {
            mapper.cannotRead(
                    where, "it cannot be set; add a setter, or if it is computed, @JsonProperty(access = READ_ONLY)");
        }
        JsonInclude.Value include = JsonInclude.Value.empty()
                .withOverrides(writing.findPropertyInclusion(JsonInclude.Value.empty()))
                .withOverrides(property.findInclusion());
        JsonInclude.Include values = include.getValueInclusion();
        if (values == JsonInclude.Include.NON_DEFAULT
                || values == JsonInclude.Include.CUSTOM
                || (include.getContentInclusion() != JsonInclude.Include.USE_DEFAULTS
                        && include.getContentInclusion() != JsonInclude.Include.ALWAYS)) {
            throw Jackson.unsupported(where, "@JsonInclude with NON_DEFAULT, CUSTOM or content");
        }
        add(
                property,
                member.getMember(),
                Handles.getter((AccessibleObject) member.getMember().getMember()),
                values);
    }

    private void add(
            BeanPropertyDefinition property,
            AnnotatedMember shown,
            @Nullable MethodHandle getter,
            JsonInclude.Include include) {
        AnnotatedElement element = shown.getAnnotated();
        Use declared = new Use(
                getter == null ? property.getPrimaryType() : shown.getType(),
                element instanceof java.lang.reflect.Field field
                        ? field.getAnnotatedType()
                        : getter != null && element instanceof Method method ? method.getAnnotatedReturnType() : null,
                raw.getName() + "." + property.getInternalName());
        boolean optional = declared.type().hasRawClass(Optional.class);
        Mapped content = mapper.map(optional ? declared.part(declared.type().containedTypeOrUnknown(0), 0) : declared);

        boolean primitive = declared.type().isPrimitive();
        boolean required = primitive || (!optional && neverNull(property, declared));
        boolean omitsEmpty = include == JsonInclude.Include.NON_EMPTY && !primitive;
        boolean omitted = getter == null
                || omitsEmpty
                || (!required
                        && (include == JsonInclude.Include.NON_NULL || include == JsonInclude.Include.NON_ABSENT));
        Field field = new Field(
                property.getName(),
                omitted || required ? content.type() : NullableType.of(content.type()),
                omitted ? Field.Presence.OPTIONAL : Field.Presence.REQUIRED);
        Records.Access access = new Bean.Property(members.size(), getter, omitsEmpty);
        members.add(new Records.Member(
                described(field.withDefault(omitted || required ? null : Value.NULL), property, shown, declared),
                optional ? access.inOptional() : access,
                content.shape()));
        setFrom(members.size() - 1, property.getName(), declared, omitted);
    }

    private boolean neverNull(BeanPropertyDefinition property, Use declared) {
        List<String> marks = Stream.concat(
                        declared.marks(),
                        Stream.of(property.getField(), property.getGetter())
                                .filter(Objects::nonNull)
                                .flatMap(member -> Stream.concat(
                                        Use.marks(member.getAnnotated()),
                                        member.getAnnotated() instanceof java.lang.reflect.Field field
                                                ? Use.marks(field.getAnnotatedType())
                                                : Stream.empty())))
                .toList();
        return (property.isRequired() && !marks.contains("Nullable")) || Use.neverNull(marks, raw);
    }

    private static Field described(Field field, BeanPropertyDefinition property, AnnotatedMember shown, Use declared) {
        JsonAlias aliases = shown.getAnnotation(JsonAlias.class);
        Field described = field.withAliases(aliases == null ? List.of() : List.of(aliases.value()))
                .withDoc(Objects.toString(property.getMetadata().getDescription(), ""));
        String text = property.getMetadata().getDefaultValue();
        if (text == null || field.presence() == Field.Presence.OPTIONAL) {
            return described;
        }
        Type type = field.slotType();
        if (!type.kind().isScalar() && type.kind() != Type.Kind.ENUM && !text.matches("\\[\\s*]")) {
            throw declared.refusal("only a scalar, an enum or an empty list can have a defaultValue; remove it");
        }
        try {
            boolean quoted =
                    type.kind() == Type.Kind.STRING || type.kind() == Type.Kind.ENUM || ScalarText.covers(type.kind());
            return described.withDefault(
                    Values.reinterpret(type, type, quoted ? Value.of(text) : ValueJson.parse(text)));
        } catch (BadRecordException | SchemaException e) {
            throw declared.refusal("its defaultValue " + Faults.quote(text) + " is not a " + type + "; correct it");
        }
    }

    private void setFrom(int index, String name, Use declared, boolean omitted) {
        BeanPropertyDefinition property = settable.get(name);
        AnnotatedMember mutator = property == null ? null : property.getMutator();
        if (property == null
                || mutator == null
                || ignored.findIgnoredForDeserialization().contains(name)) {
            return;
        }
        Class<?> takes = property.getPrimaryType().getRawClass();
        if (!MethodType.methodType(takes)
                .wrap()
                .returnType()
                .isAssignableFrom(MethodType.methodType(declared.type().getRawClass())
                        .wrap()
                        .returnType())) {
            mapper.cannotRead(
                    declared.where(),
                    "it is got as a " + declared.type().getRawClass().getName() + " but set as a " + takes.getName()
                            + "; give both one type");
        } else if (mutator instanceof AnnotatedParameter parameter) {
            assembly.argument(index, parameter.getIndex());
        } else if (!raw.isRecord()) {
            assembly.setter(index, name, Handles.setter((AccessibleObject) mutator.getMember()), omitted);
        }
    }

    private static Executable owner(AnnotatedParameter parameter) {
        return (Executable) parameter.getOwner().getMember();
    }
}
