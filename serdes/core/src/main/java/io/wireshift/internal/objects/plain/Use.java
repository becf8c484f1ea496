package io.wireshift.internal.objects.plain;

import com.fasterxml.jackson.databind.JavaType;
import io.wireshift.SchemaException;
import java.lang.reflect.AnnotatedArrayType;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.AnnotatedParameterizedType;
import java.lang.reflect.AnnotatedType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One use of a Java type.
 *
 * @param annotated the same type with its annotations, where the source spells it out
 * @param where the member, for messages
 */
record Use(JavaType type, @Nullable AnnotatedType annotated, String where) {
    private static final Set<String> NOT_NULL = Set.of("NonNull", "Nonnull", "NotNull");

    /** Returns the use of an element, or of a map's key or value, which stands at an index among the type's arguments. */
    Use part(JavaType part, int index) {
        AnnotatedType inner = null;
        if (annotated instanceof AnnotatedArrayType array) {
            inner = array.getAnnotatedGenericComponentType();
        } else if (annotated instanceof AnnotatedParameterizedType generic
                && index < generic.getAnnotatedActualTypeArguments().length) {
            inner = generic.getAnnotatedActualTypeArguments()[index];
        }
        return new Use(part, inner, where);
    }

    /** Returns the simple names of the type's annotations. Every library has its own for null, and all agree on names. */
    Stream<String> marks() {
        return annotated == null ? Stream.empty() : marks(annotated);
    }

    static Stream<String> marks(AnnotatedElement element) {
        return Arrays.stream(element.getAnnotations())
                .map(annotation -> annotation.annotationType().getSimpleName());
    }

    /** Tells whether a member's annotations, or else those around its class, rule out null. */
    static boolean neverNull(List<String> marks, Class<?> owner) {
        if (marks.contains("Nullable") || marks.stream().anyMatch(NOT_NULL::contains)) {
            return !marks.contains("Nullable");
        }
        List<AnnotatedElement> scopes = new ArrayList<>();
        for (Class<?> type = owner; type != null; type = type.getEnclosingClass()) {
            scopes.add(type);
        }
        scopes.add(owner.getPackage());
        scopes.add(owner.getModule());
        return scopes.stream()
                .flatMap(Use::marks)
                .filter(mark -> mark.equals("NullMarked") || mark.equals("NullUnmarked"))
                .findFirst()
                .filter("NullMarked"::equals)
                .isPresent();
    }

    SchemaException refusal(String why) {
        return new SchemaException(where + ": " + why);
    }
}
