package io.wireshift.avro.internal.objects;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.type.TypeFactory;
import io.wireshift.SchemaException;
import io.wireshift.internal.objects.shapes.Adapted;
import io.wireshift.internal.objects.shapes.Alternatives;
import io.wireshift.internal.objects.shapes.Groups;
import io.wireshift.internal.objects.shapes.Handles;
import io.wireshift.internal.objects.shapes.Meanings;
import io.wireshift.internal.objects.shapes.Primitives;
import io.wireshift.internal.objects.shapes.Records;
import io.wireshift.internal.objects.shapes.Shape;
import io.wireshift.internal.objects.shapes.Slices;
import java.lang.invoke.MethodType;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.apache.avro.Conversion;
import org.apache.avro.Schema;
import org.apache.avro.reflect.AvroEncode;
import org.apache.avro.reflect.AvroName;
import org.apache.avro.reflect.DateAsLongEncoding;
import org.apache.avro.reflect.ReflectData;
import org.apache.avro.reflect.Union;
import org.jspecify.annotations.Nullable;

/**
 * The classes behind a reflected schema. They come from the fields' declarations, never from names in a schema.
 *
 * @param where the field, for messages
 * @param choices the classes that a {@code Union} annotation on the field lists
 */
record Reflected(JavaType java, ReflectData data, String where, List<Class<?>> choices) implements Style {
    private static final TypeFactory TYPES = TypeFactory.defaultInstance();

    static Reflected of(Class<?> type, ReflectData data) {
        return new Reflected(TYPES.constructType(type), data, type.getName(), List.of());
    }

    private Reflected with(@Nullable JavaType other) {
        return new Reflected(other == null ? TypeFactory.unknownType() : other, data, where, List.of());
    }

    private Class<?> boxed() {
        return MethodType.methodType(java.getRawClass()).wrap().returnType();
    }

    private SchemaException refusal(String why) {
        return new SchemaException(where + ": " + why);
    }

    @Override
    public @Nullable Conversion<?> conversion(Schema schema) {
        return java.isJavaLangObject()
                ? data.getConversionFor(schema.getLogicalType())
                : data.getConversionByClass(java.getRawClass(), schema.getLogicalType());
    }

    @Override
    public Shape leaf(Schema schema) {
        Class<?> type = boxed();
        if (conversion(schema) != null) {
            return Leaves.generic(schema);
        } else if (Generated.is(type)) {
            return new Generated(type, this).leaf(schema);
        }
        return switch (schema.getType()) {
            case STRING -> Leaves.stringable(type);
            case BYTES -> type == byte[].class ? Slices.BYTES : Slices.BUFFER;
            case ENUM -> symbols(schema, type);
            case INT -> narrowInteger(type);
            case LONG -> type == Date.class ? Meanings.MILLIS : Primitives.LONG;
            default -> Leaves.generic(schema);
        };
    }

    private Shape symbols(Schema schema, Class<?> type) {
        if (!type.isEnum()) {
            return Leaves.generic(schema);
        }
        List<String> names = Arrays.stream(type.getEnumConstants())
                .map(constant -> ((Enum<?>) constant).name())
                .toList();
        if (!names.equals(schema.getEnumSymbols())) {
            throw refusal("its schema has other symbols than " + type.getName() + "; list the same, in order");
        }
        return Meanings.enumeration(type);
    }

    private static Shape narrowInteger(Class<?> type) {
        if (type == Character.class) {
            return Adapted.of(Character.class, Primitives.INT, c -> (int) c, code -> {
                if (!Character.isBmpCodePoint((Integer) code)) {
                    throw new ArithmeticException();
                }
                return (char) (int) code;
            });
        }
        return type == Byte.class ? Primitives.BYTE : type == Short.class ? Primitives.SHORT : Primitives.INT;
    }

    @Override
    public Style branch(Schema branch) {
        if (java.hasRawClass(Optional.class)) {
            return with(java.containedType(0)).branch(branch);
        }
        Union annotation = java.getRawClass().getAnnotation(Union.class);
        List<Class<?>> listed = choices.isEmpty() && annotation != null ? classes(annotation) : choices;
        return listed.stream()
                .filter(type -> data.getSchema(type).getFullName().equals(branch.getFullName()))
                .findFirst()
                .map(type -> with(TYPES.constructType(type)))
                .orElse(this);
    }

    private static List<Class<?>> classes(@Nullable Union union) {
        return union == null ? List.of() : List.<Class<?>>of(union.value());
    }

    @Override
    public Style content() {
        // A map whose keys are not strings is an array of pairs.
        return java.isMapLikeType() && !hasTextKeys()
                ? with(TYPES.constructParametricType(Map.Entry.class, java.getKeyType(), java.getContentType()))
                : with(java.getContentType());
    }

    private boolean hasTextKeys() {
        return data.getSchema(java.getKeyType().getRawClass()).getType() == Schema.Type.STRING
                && data.getConversionByClass(java.getKeyType().getRawClass()) == null;
    }

    @Override
    public Shape nullable(Shape present) {
        return java.hasRawClass(Optional.class) ? Alternatives.optional(present) : Alternatives.nullable(present);
    }

    @Override
    public Shape array(Schema schema, Shape element) {
        if (java.isArrayType()) {
            return Groups.array(java.getContentType().getRawClass(), element);
        } else if (!java.isMapLikeType()) {
            return Groups.collection(element, maker());
        }
        IntFunction<?> maker = maker();
        return Adapted.of(Map.class, Groups.collection(element, ArrayList::new), map -> map.entrySet(), pairs -> {
            @SuppressWarnings("unchecked") // The map is new.
            Map<Object, Object> map = (Map<Object, Object>) maker.apply(0);
            for (Object pair : (List<?>) pairs) {
                map.put(((Map.Entry<?, ?>) pair).getKey(), ((Map.Entry<?, ?>) pair).getValue());
            }
            return map;
        });
    }

    @Override
    public Shape map(Schema schema, Shape value) {
        return java.isMapLikeType()
                ? Groups.map(Leaves.stringable(java.getKeyType().getRawClass()), value, maker())
                : Groups.map(Leaves.STRING, value, Leaves::newMap);
    }

    private IntFunction<?> maker() {
        IntFunction<?> maker = Groups.maker(java);
        if (maker == null) {
            throw refusal("a " + java.getRawClass().getName() + " cannot be made; declare a List, a Set or a Map");
        }
        return maker;
    }

    @Override
    public Body record(Schema schema, boolean reading) {
        Class<?> type = java.getRawClass();
        if (Generated.is(type)) {
            return new Generated(type, this).record(schema, reading);
        } else if (type == Map.Entry.class) {
            return new Body(
                    new Pair(), field -> new Part(new PairPart(field.pos()), with(java.containedType(field.pos()))));
        } else if (type.getName().startsWith("java.")) {
            throw refusal("reflection would write a " + type.getName() + " as an empty record; declare another type,"
                    + " or set avro.use.logical.type.converters=true if it is a time or a UUID");
        }
        Supplier<Object> maker = Handles.constructor(type);
        if (reading && (maker == null || type.isRecord())) {
            throw refusal(type.getName() + " has no constructor without parameters; add one, or turn schema.reflection"
                    + " off to read it as a plain class");
        }
        return new Body(new Bean(type, maker), field -> part(field, reading));
    }

    private Part part(Schema.Field declared, boolean reading) {
        Field field = field(declared.name());
        String name = field.getDeclaringClass().getName() + "." + field.getName();
        AvroEncode encode = field.isAnnotationPresent(AvroEncode.class)
                ? field.getAnnotation(AvroEncode.class)
                : field.getType().getAnnotation(AvroEncode.class);
        if (encode != null && encode.using() != DateAsLongEncoding.class) {
            throw new SchemaException(name + ": @AvroEncode(" + encode.using().getSimpleName()
                    + ") cannot be run; use a logical type with a conversion, or @Stringable");
        }
        JavaType type = TYPES.resolveMemberType(
                field.getGenericType(),
                java.findSuperType(field.getDeclaringClass()).getBindings());
        Records.Access access = new Direct(Handles.getter(field), reading ? Handles.setter(field) : null);
        return new Part(
                type.hasRawClass(Optional.class) ? access.inOptional() : access,
                new Reflected(type, data, name, classes(field.getAnnotation(Union.class))));
    }

    private Field field(String name) {
        for (Class<?> type = java.getRawClass(); type != null; type = type.getSuperclass()) {
            for (Field field : type.getDeclaredFields()) {
                AvroName renamed = field.getAnnotation(AvroName.class);
                if (!Modifier.isStatic(field.getModifiers())
                        && name.equals(renamed == null ? field.getName() : renamed.value())) {
                    return field;
                }
            }
        }
        throw refusal("its schema has the field " + name + ", which "
                + java.getRawClass().getName() + " lacks; add it");
    }

    private record Bean(Class<?> type, @Nullable Supplier<Object> maker) implements Records.Holder {
        @Override
        public boolean takes(Object object) {
            return object.getClass() == type;
        }

        @Override
        public Object open(@Nullable Object object) {
            if (object == null || !type.isInstance(object)) {
                throw Shape.mismatch("a " + type.getName(), object);
            }
            return object;
        }

        @Override
        public Object start() {
            return requireNonNull(maker).get();
        }
    }

    private record Pair() implements Records.Holder {
        @Override
        public boolean takes(Object object) {
            return object instanceof Map.Entry;
        }

        @Override
        public Object open(@Nullable Object entry) {
            return requireNonNull(entry);
        }

        @Override
        public Object start() {
            return new Object[2];
        }

        @Override
        public Object finish(Object parts) {
            return new AbstractMap.SimpleEntry<>(((Object[]) parts)[0], ((Object[]) parts)[1]);
        }
    }

    private record PairPart(int position) implements Records.Access {
        @Override
        public @Nullable Object get(Object entry) {
            return position == 0 ? ((Map.Entry<?, ?>) entry).getKey() : ((Map.Entry<?, ?>) entry).getValue();
        }

        @Override
        public void set(Object parts, @Nullable Object value) {
            ((@Nullable Object[]) parts)[position] = value;
        }
    }
}
