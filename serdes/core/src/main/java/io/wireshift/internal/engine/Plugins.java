package io.wireshift.internal.engine;

import io.wireshift.SchemaException;
import io.wireshift.spi.FileFormat;
import io.wireshift.spi.Format;
import io.wireshift.spi.SchemaLanguage;
import io.wireshift.spi.row.Faults;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.TreeMap;
import java.util.function.Function;

/** The formats and schema languages on the class path. */
public final class Plugins {
    private static final Map<String, Format> FORMATS = load(Format.class, Format::name);
    private static final Map<String, FileFormat> FILE_FORMATS = load(FileFormat.class, FileFormat::name);
    private static final Map<String, SchemaLanguage> LANGUAGES = load(SchemaLanguage.class, SchemaLanguage::name);

    private Plugins() {}

    private static <T> Map<String, T> load(Class<T> service, Function<T, String> name) {
        Map<String, T> found = new TreeMap<>();
        ServiceLoader.load(service, Plugins.class.getClassLoader())
                .forEach(plugin -> found.putIfAbsent(name.apply(plugin), plugin));
        return found;
    }

    /** Returns every format, by name. */
    public static List<Format> formats() {
        return List.copyOf(FORMATS.values());
    }

    /** Returns every format that owns a whole file, by name. */
    public static List<FileFormat> fileFormats() {
        return List.copyOf(FILE_FORMATS.values());
    }

    /** Returns the name of the format that a file format's records have; any other name is returned as it is. */
    public static String ofRecords(String name) {
        FileFormat file = FILE_FORMATS.get(name);
        return file == null ? name : file.recordFormat();
    }

    /** Returns a format, or throws {@link SchemaException}. */
    public static Format format(String name) {
        Format format = FORMATS.get(name);
        FileFormat file = FILE_FORMATS.get(name);
        if (format == null && file != null) {
            throw new SchemaException(name + " is a format of whole files, which convert, produce and consume read and"
                    + " write; for single records, as in a topic, name " + file.recordFormat());
        } else if (format == null) {
            throw new SchemaException("there is no format " + Faults.quote(name)
                    + "; the formats on the class path are " + FORMATS.keySet());
        }
        return format;
    }

    /** Returns a format that is to be written, or throws {@link SchemaException}. */
    public static Format target(String name) {
        Format format = format(name);
        if (!format.isWritable()) {
            throw readOnly(format);
        }
        return format;
    }

    /** Returns the fault of naming as a target a format that cannot be written. */
    public static SchemaException readOnly(Format format) {
        return new SchemaException("the format " + format.name() + " is read only; as a target, name one of "
                + formats().stream()
                        .filter(Format::isWritable)
                        .map(Format::name)
                        .toList());
    }

    /** Returns a language by its own name or that of one of its formats, or throws {@link SchemaException}. */
    public static SchemaLanguage language(String name) {
        SchemaLanguage language = LANGUAGES.get(
                LANGUAGES.containsKey(name) ? name : format(ofRecords(name)).language());
        if (language == null) {
            throw new SchemaException(
                    "the schema language of the format " + name + " is not on the class path; add its jar");
        }
        return language;
    }

    /** Returns the language of a schema file, by its extension, or throws {@link SchemaException}. */
    public static SchemaLanguage languageOf(Path file) {
        return LANGUAGES.values().stream()
                .filter(language -> language.extensions().contains(extension(file)))
                .findFirst()
                .orElseThrow(() -> new SchemaException(
                        file + ": its extension does not say which schema language it is in; use one of "
                                + LANGUAGES.values().stream()
                                        .flatMap(language -> language.extensions().stream())
                                        .map(known -> "." + known)
                                        .toList()));
    }

    /** Tells whether a file's extension is that of a schema language. */
    public static boolean isSchemaFile(Path file) {
        return LANGUAGES.values().stream()
                .anyMatch(language -> language.extensions().contains(extension(file)));
    }

    /** Returns the format of a data file, by its extension. */
    public static Optional<Format> formatOf(Path file) {
        return FORMATS.values().stream()
                .filter(format -> format.extensions().contains(extension(file)))
                .findFirst();
    }

    /** Returns the format that owns a file, by its extension. */
    public static Optional<FileFormat> fileFormatOf(Path file) {
        return FILE_FORMATS.values().stream()
                .filter(format -> format.extensions().contains(extension(file)))
                .findFirst();
    }

    /** Returns the format behind the id of a registry's schema of a type, or throws {@link SchemaException}. */
    public static Format registryFormat(String schemaType) {
        return FORMATS.values().stream()
                .filter(format -> format.isRegistryDefault()
                        && language(format.name()).registryType().equals(schemaType))
                .findFirst()
                .orElseThrow(() -> new SchemaException("no format on the class path reads schemas of the type "
                        + Faults.quote(schemaType) + "; add its jar"));
    }

    /** Returns the format in which a language's records are written unless the user names another. */
    public static Format usualFormat(String language) {
        return FORMATS.values().stream()
                .filter(format -> format.language().equals(language))
                .min(Comparator.comparing(format -> !format.isRegistryDefault()))
                .orElseThrow(() -> new SchemaException(
                        "no format on the class path is for schemas in " + language + "; add its jar"));
    }

    private static String extension(Path file) {
        String name = String.valueOf(file.getFileName());
        return name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
    }
}
