package io.wireshift.internal.objects.shapes;

import io.wireshift.SchemaException;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Reaches the members of users' classes, whatever their visibility. What cannot be reached is a {@code SchemaException}. */
public final class Handles {
    private Handles() {}

    /** Returns a handle of type {@code (Object) Object} that reads a field or calls a getter. */
    public static MethodHandle getter(AccessibleObject member) {
        return handle(member, false).asType(MethodType.genericMethodType(1));
    }

    /** Returns a handle of type {@code (Object, Object) void} that sets a field or calls a setter. */
    public static MethodHandle setter(AccessibleObject member) {
        return handle(member, true).asType(MethodType.methodType(void.class, Object.class, Object.class));
    }

    /** Returns what calls a constructor or a static method with an array of arguments. */
    public static Function<@Nullable Object[], Object> creator(Executable creator) {
        int count = creator.getParameterCount();
        return new Creator(
                "making a " + creator.getDeclaringClass().getName(),
                handle(creator, false)
                        .asFixedArity()
                        .asType(MethodType.genericMethodType(count))
                        .asSpreader(Object[].class, count));
    }

    /** Returns what calls a class's constructor of no parameters, or null if it has none. */
    public static @Nullable Supplier<Object> constructor(Class<?> type) {
        Object[] none = {};
        for (Constructor<?> constructor : type.getDeclaredConstructors()) {
            if (constructor.getParameterCount() == 0 && !Modifier.isAbstract(type.getModifiers())) {
                Function<@Nullable Object[], Object> creator = creator(constructor);
                return () -> creator.apply(none);
            }
        }
        return null;
    }

    /** Returns what a getter's handle gives. */
    public static @Nullable Object get(MethodHandle getter, Object source) {
        try {
            return (Object) getter.invokeExact(source);
        } catch (Throwable e) {
            throw Shape.thrown("the getter", e);
        }
    }

    /** Calls a setter's handle. */
    public static void set(MethodHandle setter, Object target, @Nullable Object value) {
        try {
            setter.invokeExact(target, value);
        } catch (Throwable e) {
            throw Shape.thrown("the setter", e);
        }
    }

    private static MethodHandle handle(AccessibleObject member, boolean sets) {
        MethodHandles.Lookup lookup = MethodHandles.lookup();
        // Where this fails the member may still be public; if it is not, the look-up says so.
        member.trySetAccessible();
        try {
            if (member instanceof java.lang.reflect.Field field) {
                return sets ? lookup.unreflectSetter(field) : lookup.unreflectGetter(field);
            }
            return member instanceof Method method
                    ? lookup.unreflect(method).asFixedArity()
                    : lookup.unreflectConstructor((Constructor<?>) member);
        } catch (IllegalAccessException e) {
            throw new SchemaException(member + " cannot be reached; make it public, or open its package", e);
        }
    }

    private record Creator(String what, MethodHandle handle) implements Function<@Nullable Object[], Object> {
        @Override
        public Object apply(@Nullable Object[] arguments) {
            try {
                return (Object) handle.invokeExact(arguments);
            } catch (Throwable e) {
                throw Shape.thrown(what, e);
            }
        }
    }
}
