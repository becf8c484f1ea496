package io.wireshift.thrift.internal.objects;

import io.wireshift.Schema;
import io.wireshift.SchemaException;
import io.wireshift.internal.derive.Notes;
import io.wireshift.spi.model.BytesType;
import io.wireshift.spi.model.Declaration;
import io.wireshift.spi.model.EnumType;
import io.wireshift.spi.model.Field;
import io.wireshift.spi.model.IntegerType;
import io.wireshift.spi.model.ListType;
import io.wireshift.spi.model.MapType;
import io.wireshift.spi.model.NamedType;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.SimpleType;
import io.wireshift.spi.model.Type;
import io.wireshift.thrift.internal.BaseTypes;
import io.wireshift.thrift.internal.ThriftLanguage;
import io.wireshift.thrift.internal.ThriftPrinter;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.thrift.TBase;
import org.apache.thrift.TEnum;
import org.apache.thrift.TFieldIdEnum;
import org.apache.thrift.TFieldRequirementType;
import org.apache.thrift.TUnion;
import org.apache.thrift.meta_data.FieldMetaData;

/**
 * Works out the schema of a generated class. Ids, names and requiredness are in its metadata. Types come from its
 * getters, since the metadata of a typedef or of a struct that is defined later has only a name.
 */
final class ClassSchemas {
    private static final Map<Class<?>, Type> SCALARS = Map.ofEntries(
            Map.entry(Boolean.class, SimpleType.BOOLEAN),
            Map.entry(Byte.class, BaseTypes.I8),
            Map.entry(Short.class, BaseTypes.I16),
            Map.entry(Integer.class, IntegerType.INT32),
            Map.entry(Long.class, IntegerType.INT64),
            Map.entry(Double.class, SimpleType.FLOAT64),
            Map.entry(String.class, SimpleType.STRING),
            Map.entry(byte[].class, BytesType.BYTES),
            Map.entry(ByteBuffer.class, BytesType.BYTES),
            Map.entry(UUID.class, SimpleType.UUID));

    private final String namespace;
    private final Map<Class<?>, NamedType> types = new HashMap<>();
    private final Set<String> names = new HashSet<>();

    private ClassSchemas(String namespace) {
        this.namespace = namespace;
    }

    static Schema of(Class<?> type) throws ReflectiveOperationException {
        RecordType root = new ClassSchemas(type.getPackageName()).struct(type);
        return Schema.of(new ThriftLanguage()
                .parse(ThriftPrinter.print(root, Map.of()), root.declaration().fullName()));
    }

    private Type type(java.lang.reflect.Type generic) throws ReflectiveOperationException {
        if (generic instanceof ParameterizedType container && container.getRawType() instanceof Class<?> raw) {
            Type first = type(container.getActualTypeArguments()[0]);
            if (Map.class.isAssignableFrom(raw)) {
                return new MapType(first, type(container.getActualTypeArguments()[1]));
            }
            // What is no collection is the wrapper of the compiler's option_type.
            return Collection.class.isAssignableFrom(raw)
                    ? new ListType(first, Set.class.isAssignableFrom(raw))
                    : first;
        } else if (generic instanceof Class<?> plain) {
            Type known = types.containsKey(plain)
                    ? types.get(plain)
                    : SCALARS.get(MethodType.methodType(plain).wrap().returnType());
            if (known != null) {
                return known;
            } else if (TEnum.class.isAssignableFrom(plain) && plain.isEnum()) {
                return enumeration(plain);
            } else if (TBase.class.isAssignableFrom(plain)) {
                return struct(plain);
            }
        }
        throw new SchemaException(generic.getTypeName() + " is no type that the Thrift compiler generates");
    }

    private Declaration declaration(Class<?> type, Map<String, String> notes) {
        String name = type.getSimpleName();
        Map<String, String> all = new HashMap<>(notes);
        if (!type.getPackageName().equals(namespace)) {
            all.put(Notes.NAMESPACE, type.getPackageName());
        }
        for (int n = 2; !names.add(name); n++) {
            all.put(Notes.NAME, type.getSimpleName());
            name = type.getSimpleName() + "_" + n;
        }
        return new Declaration(namespace, name, List.of(), "", all, List.of());
    }

    /** A Java enum cannot hold a number that has no symbol. */
    private EnumType enumeration(Class<?> type) {
        List<EnumType.Symbol> symbols = Stream.of(type.getEnumConstants())
                .map(symbol -> new EnumType.Symbol(((Enum<?>) symbol).name(), ((TEnum) symbol).getValue()))
                .toList();
        EnumType result = new EnumType(declaration(type, Map.of(Notes.CLOSED, "true")), symbols, true, false, null);
        types.put(type, result);
        return result;
    }

    private RecordType struct(Class<?> type) throws ReflectiveOperationException {
        RecordType record = new RecordType(declaration(type, Map.of()), RecordType.Identity.NUMBER);
        types.put(type, record);
        boolean union = TUnion.class.isAssignableFrom(type);
        List<Field> fields = new ArrayList<>();
        for (Map.Entry<?, ?> entry : ((Map<?, ?>) type.getField("metaDataMap").get(null)).entrySet()) {
            FieldMetaData meta = (FieldMetaData) entry.getValue();
            boolean required = meta.requirementType == TFieldRequirementType.REQUIRED && !union;
            fields.add(new Field(
                            meta.fieldName,
                            type(getter(type, meta.fieldName).getGenericReturnType()),
                            required ? Field.Presence.REQUIRED : Field.Presence.OPTIONAL)
                    .withNumber((int) ((TFieldIdEnum) entry.getKey()).getThriftFieldId())
                    .withChoice(union ? "kind" : null));
        }
        return record.define(fields);
    }

    /** The compiler's options change a getter's case and underscores, so the nearest spelling is taken. */
    private static Method getter(Class<?> type, String field) throws NoSuchMethodException {
        String exact = Character.toUpperCase(field.charAt(0)) + field.substring(1);
        Function<Method, String> property = method -> method.getName().replaceFirst("^(get|is)", "");
        return Stream.of(type.getMethods())
                .filter(method -> method.getParameterCount() == 0
                        && !method.isBridge()
                        && method.getDeclaringClass() != Object.class
                        && method.getName().matches("(get|is).+")
                        && loose(property.apply(method)).equals(loose(field)))
                .min(Comparator.comparing(method -> !property.apply(method).equals(exact)))
                .orElseThrow(() -> new NoSuchMethodException("a getter of " + type.getName() + "." + field));
    }

    private static String loose(String name) {
        return name.replace("_", "").toLowerCase(Locale.ROOT);
    }
}
