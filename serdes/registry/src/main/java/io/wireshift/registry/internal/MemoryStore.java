package io.wireshift.registry.internal;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/** The files of a {@code mock://} registry. A scope lasts as long as the process, so that clients may come and go. */
final class MemoryStore implements Store {
    private static final Map<String, MemoryStore> SCOPES = new ConcurrentHashMap<>();

    private final String scope;
    private final Map<String, String> files = new ConcurrentHashMap<>();

    private MemoryStore(String scope) {
        this.scope = scope;
    }

    static MemoryStore ofScope(String scope) {
        return SCOPES.computeIfAbsent(scope, MemoryStore::new);
    }

    @Override
    public Optional<String> read(String path) {
        return Optional.ofNullable(files.get(path));
    }

    @Override
    public List<String> list(String folder) {
        String prefix = folder + "/";
        return files.keySet().stream()
                .filter(path -> path.startsWith(prefix) && path.indexOf('/', prefix.length()) < 0)
                .map(path -> path.substring(prefix.length()))
                .toList();
    }

    @Override
    public synchronized <T> T change(Supplier<T> change) {
        return change.get();
    }

    @Override
    public void write(String path, String text) {
        files.put(path, text);
    }

    @Override
    public void delete(String path) {
        files.remove(path);
    }

    @Override
    public boolean isBlank() {
        return files.isEmpty();
    }

    @Override
    public String location() {
        return "mock:" + scope;
    }
}
