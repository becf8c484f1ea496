package io.wireshift.internal.objects.plain;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.introspect.AnnotatedMember;
import com.fasterxml.jackson.databind.introspect.AnnotatedParameter;
import com.fasterxml.jackson.databind.introspect.JacksonAnnotationIntrospector;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.jsontype.TypeSerializer;
import com.fasterxml.jackson.databind.ser.BeanPropertyWriter;
import com.fasterxml.jackson.databind.ser.BeanSerializer;
import io.wireshift.SchemaException;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Asks Jackson what it would write for a class, and refuses the annotations whose effect the mapping cannot have. */
final class Jackson {
    static final ObjectMapper MAPPER =
            JsonMapper.builder().annotationIntrospector(new ParameterNames()).build();

    private static final Set<String> HONOURED = Set.of(
            "JacksonAnnotationsInside",
            "JsonAlias",
            "JsonAutoDetect",
            "JsonClassDescription",
            "JsonCreator",
            "JsonEnumDefaultValue",
            "JsonGetter",
            "JsonIgnore",
            "JsonIgnoreProperties",
            "JsonIgnoreType",
            "JsonInclude",
            "JsonIncludeProperties",
            "JsonNaming",
            "JsonProperty",
            "JsonPropertyDescription",
            "JsonPropertyOrder",
            "JsonRootName",
            "JsonSetter",
            "JsonSubTypes",
            "JsonTypeInfo",
            "JsonTypeName",
            "JsonValue");

    /** These are honoured on a class, but on a member they would change a class for that member alone. */
    private static final Set<String> CLASS_ONLY = Set.of(
            "JsonIgnoreProperties", "JsonIncludeProperties", "JsonPropertyOrder", "JsonSubTypes", "JsonTypeInfo");

    private boolean seen;

    /** Tells whether any class that was checked has one of Jackson's annotations. */
    boolean seen() {
        return seen;
    }

    /** Checks the annotations of a class, its supertypes and all their members. */
    void check(JavaType type) {
        Class<?> raw = type.getRawClass();
        if (raw.getName().startsWith("java.")) {
            return;
        }
        check(raw, raw.getName(), false);
        for (java.lang.reflect.Field field : raw.getDeclaredFields()) {
            check(field, raw.getName() + "." + field.getName(), true);
        }
        Stream.<Executable[]>of(raw.getDeclaredMethods(), raw.getDeclaredConstructors())
                .flatMap(Arrays::stream)
                .forEach(code -> {
                    String where = raw.getName() + (code instanceof Method ? "." + code.getName() : "");
                    check(code, where, true);
                    Arrays.stream(code.getParameters()).forEach(parameter -> check(parameter, where, true));
                });
        Stream.concat(Stream.ofNullable(type.getSuperClass()), type.getInterfaces().stream())
                .forEach(this::check);
    }

    private void check(AnnotatedElement element, String where, boolean member) {
        for (Annotation annotation : element.getDeclaredAnnotations()) {
            Class<? extends Annotation> kind = annotation.annotationType();
            String name = kind.getSimpleName();
            if (kind.getName().startsWith("com.fasterxml.jackson.")) {
                seen = true;
                if (!HONOURED.contains(name) || (member && CLASS_ONLY.contains(name)) || changesNulls(annotation)) {
                    throw unsupported(where, "@" + name);
                }
            } else if (kind.getName().matches("tools\\.jackson\\..*|io\\.confluent\\..*\\.annotations\\.Schema")) {
                throw unsupported(where, "@" + kind.getName());
            } else if (kind.isAnnotationPresent(com.fasterxml.jackson.annotation.JacksonAnnotationsInside.class)) {
                check(kind, where, member);
            }
        }
    }

    private static boolean changesNulls(Annotation annotation) {
        return annotation instanceof com.fasterxml.jackson.annotation.JsonSetter setter
                && !com.fasterxml.jackson.annotation.JsonSetter.Value.from(setter)
                        .equals(com.fasterxml.jackson.annotation.JsonSetter.Value.empty());
    }

    static SchemaException unsupported(String where, String what) {
        return new SchemaException(where + ": " + what + " cannot be honoured; remove it, or turn the object into a"
                + " JsonNode with your own ObjectMapper and send that");
    }

    static BeanDescription forWriting(JavaType type) {
        return MAPPER.getSerializationConfig().introspect(type);
    }

    static BeanDescription forReading(JavaType type) {
        return MAPPER.getDeserializationConfig().introspect(type);
    }

    /** Returns the members that Jackson would write, in its order. */
    static List<BeanPropertyWriter> written(JavaType type) throws JsonMappingException {
        List<BeanPropertyWriter> members = new ArrayList<>();
        // The provider's own look-up would go on into the members' types, which may have no end.
        if (MAPPER.getSerializerFactory().createSerializer(MAPPER.getSerializerProviderInstance(), type)
                instanceof BeanSerializer bean) {
            bean.properties().forEachRemaining(member -> members.add((BeanPropertyWriter) member));
        }
        return members;
    }

    /** Returns the name and value of the member that tells a class from its siblings, or null if it has none. */
    static Map.@Nullable Entry<String, String> typeId(JavaType type) throws JsonMappingException {
        TypeSerializer ids = MAPPER.getSerializerProviderInstance().findTypeSerializer(type);
        if (ids == null) {
            return null;
        } else if (ids.getTypeInclusion() != JsonTypeInfo.As.PROPERTY
                || ids.getTypeIdResolver().getMechanism() != JsonTypeInfo.Id.NAME) {
            throw unsupported(
                    type.getRawClass().getName(), "@JsonTypeInfo, unless it has use = NAME and include = PROPERTY,");
        }
        return Map.entry(ids.getPropertyName(), ids.getTypeIdResolver().idFromValueAndType(null, type.getRawClass()));
    }

    /** Returns the name under which Jackson writes an enum's constant. */
    static String symbol(Use use, Object constant) {
        JsonNode written = MAPPER.valueToTree(constant);
        if (!written.isTextual()) {
            throw unsupported(use.where(), "an enum that is not written as a string");
        }
        return written.textValue();
    }

    static boolean isReadOnly(BeanPropertyWriter member) {
        JsonProperty property = member.getAnnotation(JsonProperty.class);
        return property != null && property.access() == JsonProperty.Access.READ_ONLY;
    }

    /** Names parameters as the compiler's {@code -parameters} does, like the module that Confluent's mapper has. */
    private static final class ParameterNames extends JacksonAnnotationIntrospector {
        private static final long serialVersionUID = 1L;

        @Override
        public @Nullable String findImplicitPropertyName(AnnotatedMember member) {
            if (member instanceof AnnotatedParameter parameter
                    && parameter.getOwner().getAnnotated() instanceof Executable owner) {
                Parameter declared = owner.getParameters()[parameter.getIndex()];
                if (declared.isNamePresent()) {
                    return declared.getName();
                }
            }
            return super.findImplicitPropertyName(member);
        }
    }
}
