package io.wireshift.protobuf.internal.objects;

import com.google.protobuf.DescriptorProtos.FileOptions;
import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FileDescriptor;
import com.google.protobuf.Message;
import io.wireshift.SchemaException;
import io.wireshift.spi.row.Faults;
import java.util.List;

/** Finds the classes that protoc generated. */
final class GeneratedClasses {
    private GeneratedClasses() {}

    static Message defaultInstance(Class<?> type) {
        try {
            return (Message) type.getMethod("getDefaultInstance").invoke(null);
        } catch (ReflectiveOperationException e) {
            throw new SchemaException(type.getName() + " is not a public message class that protoc generated", e);
        }
    }

    /**
     * Finds a message's class by its file's Java options. A registry's schema is not trusted, so a class is initialised
     * only once it is known to be a message.
     */
    static Message find(Descriptor message, ClassLoader loader) {
        FileDescriptor file = message.getFile();
        FileOptions options = file.getOptions();
        String javaPackage = options.hasJavaPackage() ? options.getJavaPackage() : file.getPackage();
        String prefix = javaPackage.isEmpty() ? "" : javaPackage + ".";
        String nested = message.getFullName()
                .substring(file.getPackage().isEmpty() ? 0 : file.getPackage().length() + 1)
                .replace('.', '$');
        // Editions choose the nesting by a feature and not by the option, so both places are tried.
        List<String> names = options.hasJavaOuterClassname()
                ? List.of(prefix + options.getJavaOuterClassname() + "$" + nested, prefix + nested)
                : List.of(prefix + nested);
        for (String name : names) {
            try {
                Class<?> type = Class.forName(name, false, loader);
                if (Message.class.isAssignableFrom(type)) {
                    return defaultInstance(type);
                }
            } catch (ClassNotFoundException | NoClassDefFoundError absent) {
                // The next name may be the one.
            }
        }
        throw new SchemaException("derive.type finds no generated message class " + Faults.show(names.get(0)) + " for "
                + message.getFullName() + "; put it on the class path, give the schema java_outer_classname or "
                + "java_multiple_files, or name the class with wireshift.reader.class");
    }
}
