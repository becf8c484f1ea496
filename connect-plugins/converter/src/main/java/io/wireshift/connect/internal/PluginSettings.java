package io.wireshift.connect.internal;

import io.wireshift.internal.engine.Plugins;
import io.wireshift.kafka.internal.Keys;
import io.wireshift.spi.Format;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.kafka.common.config.ConfigException;
import org.jspecify.annotations.Nullable;

/** The settings of one plugin, which serves keys or values and so needs no second name for any setting. */
public final class PluginSettings {
    private static final String OURS = "wireshift.";
    private static final String OF_KEYS = "wireshift.key.";
    private static final String SCHEMA = "wireshift.schema";

    private final Map<String, Object> given = new HashMap<>();
    private final Map<String, Object> values;
    private final boolean isKey;

    /** Takes the settings, or throws {@link ConfigException}. */
    public PluginSettings(Map<String, ?> configs, boolean isKey) {
        configs.forEach((name, value) -> {
            if (value != null && !value.toString().isBlank() && (isKey || !name.startsWith(OF_KEYS))) {
                boolean sided = name.startsWith(OF_KEYS);
                given.merge(
                        sided ? OURS + name.substring(OF_KEYS.length()) : name,
                        value,
                        (one, other) -> sided ? other : one);
            }
        });
        this.values = PluginKeys.converter().parse(given);
        this.isKey = isKey;
    }

    /** Returns the settings for the records that come into {@code Reencode}. One registry's secrets never go to another. */
    public PluginSettings ofSource() {
        boolean apart = has(PluginKeys.SOURCE + PluginKeys.URL) || has(PluginKeys.SOURCE + SCHEMA);
        Map<String, Object> source = new HashMap<>(given);
        source.keySet()
                .removeIf(name -> name.matches("wireshift\\.(format|schema|type|subject|constraints)|use\\..*")
                        || (apart && !name.startsWith(OURS)));
        given.forEach((name, value) -> {
            if (name.startsWith(PluginKeys.SOURCE)) {
                source.put(name.substring(PluginKeys.SOURCE.length()), value);
            }
        });
        return new PluginSettings(source, isKey);
    }

    /** Returns the settings as the SerDes take them. The plugin does the waiting itself. */
    Map<String, Object> forSerdes() {
        Set<String> known = Keys.definition().names();
        Map<String, Object> all = new HashMap<>();
        given.forEach((name, value) -> {
            String ofKeys = name.replace(OURS, OF_KEYS);
            all.put(
                    isKey && known.contains(ofKeys)
                            ? ofKeys
                            : name.equals(PluginKeys.CACHE_SIZE) ? "max.schemas.per.subject" : name,
                    value);
        });
        all.keySet().removeAll(Set.of(PluginKeys.SHAPES, PluginKeys.OUTAGE_WAIT));
        return all;
    }

    /** Refuses settings that have neither of two. */
    public void requireEither(String one, String other) {
        if (!has(one) && !has(other)) {
            throw new ConfigException("Wireshift needs " + one + " or " + other + "; set one of them");
        }
    }

    private boolean has(String name) {
        return given.containsKey(name);
    }

    boolean isKey() {
        return isKey;
    }

    /** Tells whether records have no frame. */
    boolean isBare() {
        requireEither(PluginKeys.URL, SCHEMA);
        return !has(PluginKeys.URL);
    }

    /** Tells whether the schema to write with is made from each record's, and is not one that the user chose. */
    boolean derives() {
        boolean pins = Boolean.TRUE.equals(values.get("use.latest.version"))
                || !Integer.valueOf(-1).equals(values.get("use.schema.id"))
                || has("use.schema.guid")
                || has("use.latest.with.metadata");
        return has(PluginKeys.URL)
                && !has(SCHEMA)
                && (!pins || Boolean.TRUE.equals(values.get("auto.register.schemas")));
    }

    /** Tells whether each record's schema may become a new version. Keys stay with the one that they began with. */
    boolean addsVersions() {
        return !isKey && derives() && Boolean.TRUE.equals(values.get("auto.register.schemas"));
    }

    @Nullable
    Format namedFormat() {
        return values.get(PluginKeys.FORMAT) instanceof String name ? Plugins.format(name) : null;
    }

    Format format() {
        return Objects.requireNonNullElseGet(namedFormat(), () -> Plugins.format("avro"));
    }

    Shapes shapes() {
        return Shapes.of(values);
    }

    long outageMillis() {
        return (Long) Objects.requireNonNull(values.get(PluginKeys.OUTAGE_WAIT));
    }

    /** Returns the release of the plugins. */
    public static String version() {
        return Objects.requireNonNullElse(PluginSettings.class.getPackage().getImplementationVersion(), "unknown");
    }
}
