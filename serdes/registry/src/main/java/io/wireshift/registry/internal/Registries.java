package io.wireshift.registry.internal;

import io.wireshift.SetupException;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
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
    public static RegistryClient open(String url, Map<String, String> settings) {
        Settings parsed = new Settings(settings);
        String location = url.strip();
        int colon = location.indexOf(':');
        String rest = location.substring(colon + 1);
        return switch (location.substring(0, colon + 1).toLowerCase(Locale.ROOT)) {
            case "http:", "https:" -> remote(Endpoint.parseAll(location), parsed);
            case "mock:" -> local(MemoryStore.ofScope(rest), parsed);
            case "file:" -> local(new DirectoryStore(directory(rest)), parsed);
            // The URL may hold a password, so the message leaves it out.
            default -> throw new SetupException("a registry URL must start with http://, https://, mock:// or file:");
        };
    }

    private static RegistryClient remote(List<Endpoint> endpoints, Settings settings) {
        Transport transport = new Transport(endpoints, settings);
        ApicurioApi apicurio = ApicurioApi.find(endpoints, settings).orElse(null);
        return new CachingRegistry(new RestApi(transport, settings), apicurio, settings);
    }

    private static RegistryClient local(Store store, Settings settings) {
        if (settings.flag("propagate.schema.tags")) {
            throw Settings.unsupported("propagate.schema.tags", "a file: or mock:// registry never edits a schema");
        }
        return new CachingRegistry(new LocalRegistry(store), null, settings);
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
