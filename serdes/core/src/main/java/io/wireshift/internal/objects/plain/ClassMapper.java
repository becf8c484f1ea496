package io.wireshift.internal.objects.plain;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonEnumDefaultValue;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.introspect.AnnotatedMember;
import io.wireshift.SchemaException;
import io.wireshift.internal.engine.SchemaWork;
import io.wireshift.internal.objects.Binding;
import io.wireshift.internal.objects.shapes.Adapted;
import io.wireshift.internal.objects.shapes.Alternatives;
import io.wireshift.internal.objects.shapes.Groups;
import io.wireshift.internal.objects.shapes.Handles;
import io.wireshift.internal.objects.shapes.Meanings;
import io.wireshift.internal.objects.shapes.Shape;
import io.wireshift.spi.model.Declaration;
import io.wireshift.spi.model.EnumType;
import io.wireshift.spi.model.ListType;
import io.wireshift.spi.model.MapType;
import io.wireshift.spi.model.NullableType;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.SimpleType;
import io.wireshift.spi.model.UnionType;
import java.lang.invoke.MethodHandle;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Executable;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Derives the type of a class, and builds its shape in the same walk, so that the two cannot disagree. */
final class ClassMapper {
    /** A generic class can hold itself with ever deeper arguments. */
    private static final int DEEPEST_ARGUMENT = 10;

    final Jackson jackson = new Jackson();
    final Binding.ObjectSteps steps;
    final boolean reading;

    private final Map<JavaType, Mapped> known = new HashMap<>();
    private final Set<String> names = new HashSet<>();
    private final Set<JavaType> wrappers = new HashSet<>();
    private final List<String> unreadable = new ArrayList<>();
    private @Nullable Use tagged;

    /** A mapper for reading adds the members that can only be set. */
    ClassMapper(Binding.ObjectSteps steps, boolean reading) {
        this.steps = steps;
        this.reading = reading;
    }

    Mapped root(Class<?> type) {
        Use use = new Use(Jackson.MAPPER.constructType(type), null, type.getName());
        if (type.getTypeParameters().length > 0) {
            throw use.refusal("its type arguments are not known at run time; hold it in a class that names them");
        }
        // Each object of a sealed type is written under its own class's schema, so the root needs no tag.
        Mapped root = SchemaWork.run(type.getName(), () -> isOpenEnded(type) ? union(use, false) : map(use));
        if (tagged != null && jackson.seen()) {
            throw tagged.refusal("Jackson would write nothing that tells the subtypes of "
                    + tagged.type().getRawClass().getSimpleName() + " apart; give it @JsonTypeInfo(use = NAME)");
        }
        return root;
    }

    /** Notes why objects cannot be made. They can still be written. */
    void cannotRead(String where, String why) {
        unreadable.add(where + ": " + why);
    }

    void requireReadable() {
        if (!unreadable.isEmpty()) {
            throw new SchemaException(unreadable);
        }
    }

    /** Maps the values of a type other than null. */
    Mapped map(Use use) {
        JavaType type = use.type();
        Class<?> raw = type.getRawClass();
        Mapped found = known.containsKey(type) ? known.get(type) : JdkTypes.of(raw);
        if (found != null) {
            return found;
        }
        jackson.check(type);
        try {
            return composite(use);
        } catch (JsonMappingException | IllegalArgumentException e) {
            throw new SchemaException(
                    use.where() + ": Jackson cannot tell the members of " + raw.getName() + ": "
                            + (e instanceof JsonMappingException fault ? fault.getOriginalMessage() : e.getMessage()),
                    e);
        }
    }

    private Mapped composite(Use use) throws JsonMappingException {
        JavaType type = use.type();
        Class<?> raw = type.getRawClass();
        boolean library = raw.getName().matches("javax?\\..*|com\\.fasterxml\\..*");
        AnnotatedMember value =
                library || raw.isArray() ? null : Jackson.forWriting(type).findJsonValueAccessor();
        if (raw.isEnum()) {
            return enumeration(use);
        } else if (value != null) {
            return wrapper(use, value);
        } else if (type.isArrayType() || type.isCollectionLikeType()) {
            return list(use);
        } else if (type.isMapLikeType()) {
            return dictionary(use);
        } else if (library) {
            throw use.refusal("a " + raw.getName() + " has no mapping; declare one of the types that docs/objects.md"
                    + " lists, or leave the member out with @JsonIgnore");
        }
        return isOpenEnded(raw) ? union(use, true) : record(use);
    }

    /** Maps an element or a map's value, which can be null only if it says so. */
    private Mapped part(Use use) {
        boolean optional = use.type().hasRawClass(Optional.class);
        Mapped present = map(optional ? use.part(use.type().containedTypeOrUnknown(0), 0) : use);
        if (!optional && (use.marks().noneMatch("Nullable"::equals) || NullableType.holdsNull(present.type()))) {
            return present;
        } else if (NullableType.holdsNull(present.type())) {
            throw use.refusal("an untyped value can be null already; declare it without Optional");
        }
        return new Mapped(
                new NullableType(present.type()),
                optional ? Alternatives.optional(present.shape()) : Alternatives.nullable(present.shape()));
    }

    private Mapped list(Use use) {
        JavaType type = use.type();
        Mapped element = part(use.part(type.getContentType(), 0));
        return new Mapped(
                new ListType(element.type(), type.isTypeOrSubTypeOf(Set.class)),
                type.isArrayType()
                        ? Groups.array(type.getContentType().getRawClass(), element.shape())
                        : Groups.collection(element.shape(), maker(use)));
    }

    private Mapped dictionary(Use use) {
        Mapped key = map(use.part(use.type().getKeyType(), 0));
        if (key.type() == SimpleType.ANY) {
            throw use.refusal("the map's keys have no type; declare one, such as String");
        }
        Mapped value = part(use.part(use.type().getContentType(), 1));
        return new Mapped(new MapType(key.type(), value.type()), Groups.map(key.shape(), value.shape(), maker(use)));
    }

    private IntFunction<?> maker(Use use) {
        IntFunction<?> maker = Groups.maker(use.type());
        if (maker == null) {
            cannotRead(
                    use.where(),
                    "a " + use.type().getRawClass().getName() + " cannot be made; declare a List, a Set or a Map");
        }
        return maker == null ? ArrayList::new : maker;
    }

    private Mapped enumeration(Use use) {
        Class<?> raw = use.type().getRawClass();
        Map<String, java.lang.reflect.Field> fields = Arrays.stream(raw.getFields())
                .collect(Collectors.toMap(field -> field.getName(), field -> field, (a, b) -> a));
        List<EnumType.Symbol> symbols = new ArrayList<>();
        String fallback = null;
        for (Object constant : raw.getEnumConstants()) {
            AnnotatedElement field = requireNonNull(fields.get(((Enum<?>) constant).name()));
            String name = Jackson.symbol(use, constant);
            if (symbols.stream().anyMatch(symbol -> symbol.name().equals(name))) {
                throw use.refusal("two constants of " + raw.getName() + " are written as " + name + "; rename one");
            }
            JsonAlias aliases = field.getAnnotation(JsonAlias.class);
            symbols.add(new EnumType.Symbol(
                    name, symbols.size(), aliases == null ? List.of() : List.of(aliases.value()), ""));
            fallback = field.isAnnotationPresent(JsonEnumDefaultValue.class) ? name : fallback;
        }
        Mapped mapped = new Mapped(
                new EnumType(declaration(use, ""), symbols, false, false, fallback), Meanings.enumeration(raw));
        known.put(use.type(), mapped);
        return mapped;
    }

    private static boolean isOpenEnded(Class<?> type) {
        return Modifier.isAbstract(type.getModifiers())
                && (type.isSealed() || type.getDeclaredAnnotation(JsonSubTypes.class) != null)
                && !type.isEnum();
    }

    private Mapped union(Use use, boolean needsTag) {
        Class<?> raw = use.type().getRawClass();
        jackson.check(use.type());
        List<Class<?>> leaves = leaves(raw)
                .distinct()
                .sorted(Comparator.comparing(Class::getName))
                .toList();
        List<Mapped> branches = leaves.stream()
                .map(leaf -> map(new Use(
                        Jackson.MAPPER.getTypeFactory().constructSpecializedType(use.type(), leaf), null, use.where())))
                .toList();
        // Plain JSON cannot tell two records with the same members apart.
        boolean tag = needsTag
                && !Jackson.forWriting(use.type()).getClassAnnotations().has(JsonTypeInfo.class);
        tagged = tag ? use : tagged;
        return new Mapped(
                new UnionType(
                        UnionType.of(branches.stream().map(Mapped::type).toList())
                                .branches(),
                        tag),
                Alternatives.union(
                        branches.stream().map(Mapped::shape).toList(),
                        "one of " + leaves.stream().map(Class::getSimpleName).toList()));
    }

    private static Stream<Class<?>> leaves(Class<?> type) {
        if (!isOpenEnded(type)) {
            return Stream.of(type);
        }
        Stream<Class<?>> direct = type.isSealed()
                ? Arrays.stream(type.getPermittedSubclasses())
                : Arrays.stream(type.getDeclaredAnnotation(JsonSubTypes.class).value())
                        .map(JsonSubTypes.Type::value);
        return direct.filter(subtype -> subtype != type).flatMap(ClassMapper::leaves);
    }

    /** Maps a class that {@code JsonValue} writes as one of its members. */
    private Mapped wrapper(Use use, AnnotatedMember value) {
        Class<?> raw = use.type().getRawClass();
        if (!wrappers.add(use.type())) {
            throw use.refusal("the @JsonValue of " + raw.getName() + " holds that class again; write it as an object");
        }
        Mapped content = map(new Use(value.getType(), null, raw.getName() + "." + value.getName()));
        wrappers.remove(use.type());
        MethodHandle getter = Handles.getter((AccessibleObject) value.getMember());
        Optional<Function<@Nullable Object[], Object>> creator = Stream.<Executable>concat(
                        Arrays.stream(raw.getDeclaredConstructors()),
                        Arrays.stream(raw.getDeclaredMethods())
                                .filter(method -> Modifier.isStatic(method.getModifiers())
                                        && method.isAnnotationPresent(JsonCreator.class)))
                .filter(code -> code.getParameterCount() == 1 && code.getParameterTypes()[0] == value.getRawType())
                .max(Comparator.comparing(code -> code.isAnnotationPresent(JsonCreator.class)))
                .map(Handles::creator);
        if (creator.isEmpty()) {
            cannotRead(raw.getName(), "nothing makes it from its @JsonValue; add a @JsonCreator of that one parameter");
        }
        return new Mapped(
                content.type(),
                Adapted.of(
                        raw,
                        content.shape(),
                        object -> Handles.get(getter, object),
                        held -> creator.orElseThrow().apply(new Object[] {held})));
    }

    private Mapped record(Use use) throws JsonMappingException {
        Class<?> raw = use.type().getRawClass();
        if (Modifier.isAbstract(raw.getModifiers())) {
            throw use.refusal(
                    "the subtypes of " + raw.getName() + " are not known; seal it, or declare a concrete class");
        }
        String doc = Objects.toString(Jackson.forWriting(use.type()).findClassDescription(), "");
        RecordType record = new RecordType(declaration(use, doc), RecordType.Identity.NAME);
        Shape.Pending pending = new Shape.Pending();
        known.put(use.type(), new Mapped(record, pending));
        Mapped mapped = new Mapped(record, pending.resolve(new BeanMapper(this, use).define(record)));
        known.put(use.type(), mapped);
        return mapped;
    }

    private Declaration declaration(Use use, String doc) {
        Class<?> raw = use.type().getRawClass();
        String name = name(use.type());
        if (raw.isAnonymousClass() || raw.isHidden()) {
            throw use.refusal("the class has no name; use a named one");
        } else if (depth(use.type()) > DEEPEST_ARGUMENT) {
            throw use.refusal("its type arguments grow without end; make the class hold itself with the same ones");
        }
        return declare(raw.getPackageName(), name, doc);
    }

    /** Returns a declaration whose name no other type of this schema has. */
    Declaration declare(String namespace, String wanted, String doc) {
        String name = wanted;
        for (int n = 2; !names.add(namespace + "." + name); n++) {
            name = wanted + n;
        }
        return new Declaration(namespace, name, List.of(), doc, Map.of(), List.of());
    }

    private static int depth(JavaType type) {
        Stream<JavaType> parts =
                type.isArrayType() ? Stream.of(type.getContentType()) : type.getBindings().getTypeParameters().stream();
        return 1 + parts.mapToInt(ClassMapper::depth).max().orElse(0);
    }

    private static String name(JavaType type) {
        return type.isArrayType()
                ? name(type.getContentType()) + "Array"
                : type.getRawClass().getSimpleName()
                        + type.getBindings().getTypeParameters().stream()
                                .map(argument -> "_" + name(argument))
                                .collect(Collectors.joining());
    }
}
