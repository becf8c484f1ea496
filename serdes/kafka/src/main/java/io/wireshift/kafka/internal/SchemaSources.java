package io.wireshift.kafka.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wireshift.Schema;
import io.wireshift.SchemaException;
import io.wireshift.internal.engine.Plugins;
import io.wireshift.internal.text.SchemaFiles;
import io.wireshift.spi.SchemaText;
import java.io.IOException;
import java.io.InputStream;
import java.net.JarURLConnection;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.common.config.ConfigException;
import org.jspecify.annotations.Nullable;

/** Loads the schema that a setting names, from files or from the class path. */
final class SchemaSources {
    private SchemaSources() {}

    /** Unlike a registry's schema, this one is the user's to mend, so its flaws are refused. */
    static Schema load(String setting, List<String> names, @Nullable String typeName, ClassLoader loader) {
        Schema schema = read(setting, names, typeName, loader);
        if (!schema.parsed().flaws().isEmpty()) {
            throw new SchemaException(schema.parsed().flaws());
        }
        return schema;
    }

    private static Schema read(String setting, List<String> names, @Nullable String typeName, ClassLoader loader) {
        List<FileSystem> jars = new ArrayList<>();
        try {
            try {
                List<Path> files = new ArrayList<>();
                for (String name : names) {
                    Path file = find(setting, name, loader, jars);
                    if (file == null && names.size() == 1) {
                        return alone(name, text(setting, name, loader), typeName);
                    } else if (file == null) {
                        throw new ConfigException(setting, name, "a schema in a nested jar must be one file");
                    }
                    files.add(file);
                }
                return Schema.load(files, List.of(), typeName);
            } finally {
                for (FileSystem jar : jars) {
                    jar.close();
                }
            }
        } catch (IOException | URISyntaxException | InvalidPathException e) {
            throw new ConfigException(setting, names, "it cannot be read: " + e);
        }
    }

    /** Returns null for a resource that has no path, and so no neighbours to import. */
    private static @Nullable Path find(String setting, String name, ClassLoader loader, List<FileSystem> jars)
            throws IOException, URISyntaxException {
        if (!name.startsWith("classpath:") && Files.exists(Path.of(name))) {
            return Path.of(name);
        }
        URL url = resource(setting, name, loader);
        if (url.getProtocol().equals("file")) {
            return Path.of(url.toURI());
        }
        if (url.openConnection() instanceof JarURLConnection entry) {
            URI jar = entry.getJarFileURL().toURI();
            if ("file".equals(jar.getScheme()) && Files.isRegularFile(Path.of(jar))) {
                jars.add(FileSystems.newFileSystem(Path.of(jar)));
                Path file = jars.get(jars.size() - 1).getPath("/" + entry.getEntryName());
                return Files.exists(file) ? file : null;
            }
        }
        return null;
    }

    private static URL resource(String setting, String name, ClassLoader loader) {
        URL url = loader.getResource(name.replaceFirst("^(classpath:)?/?", ""));
        if (url == null) {
            throw new ConfigException(setting, name, "there is no such file, and no such resource on the class path");
        }
        return url;
    }

    /** Returns the text of one file or resource. */
    static String text(String setting, String name, ClassLoader loader) {
        try {
            if (!name.startsWith("classpath:") && Files.exists(Path.of(name))) {
                return SchemaFiles.read(Path.of(name));
            }
            try (InputStream in = resource(setting, name, loader).openStream()) {
                return new String(in.readAllBytes(), UTF_8);
            }
        } catch (IOException | InvalidPathException e) {
            throw new ConfigException(setting, name, "it cannot be read: " + e);
        }
    }

    private static Schema alone(String name, String text, @Nullable String typeName) {
        return Schema.of(Plugins.languageOf(Path.of(name.replaceFirst(".*[:/]", "")))
                .parse(new SchemaText(name, text), typeName));
    }
}
