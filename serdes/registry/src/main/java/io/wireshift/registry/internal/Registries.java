package io.wireshift.registry.internal;

import io.wireshift.SetupException;
import java.net.URI;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;

/** Opens registries by URL. */
public final class Registries {
    private Registries() {}

    /**
     * Opens a registry. Nothing is sent or written until the first call.
     *
     * @param url {@code http(s)://} URLs with commas between, {@code mock://scope} or {@code file:DIR}
     * @param settings Confluent's client settings; keys that concern no registry client are passed over
     * @throws SetupException if the URL or a setting is wrong, or cannot be honoured
     */
    public static Registry open(String url, Map<String, String> settings) {
        Settings parsed = new Settings(settings);
        String location = url.strip();
        int colon = location.indexOf(':');
        String rest = location.substring(colon + 1);
        RegistryApi api = switch (location.substring(0, colon + 1).toLowerCase(Locale.ROOT)) {
            case "http:", "https:" -> new RestApi(new Transport(location, parsed));
            case "mock:" -> new LocalRegistry(MemoryStore.ofScope(rest));
            case "file:" -> new LocalRegistry(new DirectoryStore(directory(rest)));
            // The URL may hold a password, so the message leaves it out.
            default -> throw new SetupException("a registry URL must start with http://, https://, mock:// or file:");
        };
        return new CachingRegistry(api, parsed);
    }

    /** Takes both a plain path and what {@code Path.toUri} gives. */
    private static Path directory(String path) {
        if (path.isEmpty() || (path.startsWith("//") && !path.startsWith("///"))) {
            throw new SetupException("write a directory registry as file:DIR or file:///absolute/DIR");
        }
        try {
            return path.startsWith("///") ? Path.of(URI.create("file:" + path.replace(" ", "%20"))) : Path.of(path);
        } catch (IllegalArgumentException e) {
            throw new SetupException("the registry URL names no directory: " + e.getMessage(), e);
        }
    }
}
