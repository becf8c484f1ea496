package io.wireshift.kafka.internal;

import static java.util.Objects.requireNonNull;

import io.wireshift.Limits;
import io.wireshift.Schema;
import io.wireshift.internal.objects.ObjectSettings;
import io.wireshift.internal.objects.ObjectSettings.Flag;
import io.wireshift.registry.internal.Registries;
import io.wireshift.registry.internal.RegistryClient;
import java.util.Collection;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.config.types.Password;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;

/** A client's settings as the SerDes of its keys, or of its values, see them. */
final class Settings {
    private final Map<String, ?> originals;
    private final Map<String, String> texts = new HashMap<>();
    private final Map<String, Object> values;
    private final boolean isKey;
    private final ClassLoader loader = Utils.getContextOrKafkaClassLoader();

    Settings(Map<String, ?> originals, boolean isKey) {
        this.originals = originals;
        this.isKey = isKey;
        originals.forEach((key, value) -> {
            if (value != null) {
                texts.put(key, asText(value));
            }
        });
        for (String key : texts.keySet()) {
            if (key.startsWith("wireshift.") && !Keys.DEFINITION.names().contains(key)) {
                throw new ConfigException("Wireshift has no setting " + key + "; check its spelling");
            }
        }
        Map<String, String> given = new HashMap<>(texts);
        given.values().removeIf(String::isBlank);
        this.values = Keys.DEFINITION.parse(given);
    }

    private static String asText(Object value) {
        if (value instanceof Class<?> type) {
            return type.getName();
        } else if (value instanceof Password password) {
            return password.value();
        } else if (value instanceof Collection<?> list) {
            return list.stream().map(Settings::asText).collect(Collectors.joining(","));
        }
        return value.toString();
    }

    boolean isKey() {
        return isKey;
    }

    Map<String, ?> originals() {
        return originals;
    }

    /** Returns this side's name for a setting. */
    String name(Keys.Sided key) {
        return isKey ? key.ofKeys() : key.ofValues();
    }

    @Nullable
    String text(String key) {
        return (String) values.get(key);
    }

    @Nullable
    String text(Keys.Sided key) {
        return text(name(key));
    }

    boolean isGiven(String key) {
        return values.get(key) != null;
    }

    boolean flag(String key) {
        return (Boolean) requireNonNull(values.get(key));
    }

    long number(String key) {
        return ((Number) requireNonNull(values.get(key))).longValue();
    }

    List<String> list(String key) {
        return values.get(key) instanceof List<?> list
                ? list.stream().map(String::valueOf).toList()
                : List.of();
    }

    /** Returns which of Confluent's classes a setting names, in full or by its simple name. The class need not exist. */
    String confluentClass(Keys.Sided key, String... known) {
        String given = requireNonNull(text(key));
        String simple = given.replaceFirst("^io\\.confluent\\.kafka\\.serializers\\.(subject|schema\\.id)\\.", "");
        if (!List.of(known).contains(simple)) {
            throw new ConfigException(name(key), given, "Wireshift can honour only " + String.join(", ", known));
        }
        return simple;
    }

    /** Returns the class that a setting names, not yet initialised. */
    @Nullable
    Class<?> type(String key) {
        String name = text(key);
        try {
            return originals.get(key) instanceof Class<?> type
                    ? type
                    : name == null ? null : Class.forName(name, false, loader);
        } catch (ClassNotFoundException | LinkageError e) {
            throw new ConfigException(key, name, "the class cannot be loaded: " + e);
        }
    }

    @Nullable
    Schema schema(Keys.Sided files, Keys.Sided type) {
        List<String> names = list(name(files));
        return names.isEmpty() ? null : SchemaSources.load(name(files), names, text(type), loader);
    }

    String file(String setting, String name) {
        return SchemaSources.text(setting, name, loader);
    }

    RegistryClient openRegistry() {
        return Registries.open(requireNonNull(text(Keys.URL)), texts);
    }

    ObjectSettings objects() {
        Set<Flag> flags = EnumSet.noneOf(Flag.class);
        Map.of(
                        Flag.SPECIFIC_AVRO_READER, flag(Keys.SPECIFIC_AVRO),
                        Flag.SCHEMA_REFLECTION, flag(Keys.REFLECTION),
                        Flag.AVRO_REFLECTION_ALLOW_NULL, flag(Keys.ALLOW_NULL),
                        Flag.AVRO_USE_LOGICAL_TYPE_CONVERTERS, flag(Keys.CONVERTERS),
                        Flag.AVRO_REMOVE_JAVA_PROPERTIES, flag(Keys.REMOVE_JAVA),
                        Flag.DERIVE_TYPE, flag(Keys.DERIVE_TYPE),
                        Flag.LIST_KNOWN_TYPES, !flag(Keys.SKIP_KNOWN),
                        Flag.JSON_ENVELOPE_DETECTION, flag(Keys.ENVELOPE))
                .forEach((flag, on) -> {
                    if (on) {
                        flags.add(flag);
                    }
                });
        return new ObjectSettings(flags, loader, limits());
    }

    <K, V> Memo<K, V> newMemo() {
        return new Memo<>((int) number(Keys.CACHE_SIZE));
    }

    Limits limits() {
        return new Limits((int) number(Keys.RECORD_BYTES), (int) number(Keys.DEPTH), (int) number(Keys.VALUES), (int)
                number(Keys.NUMBER_DIGITS));
    }
}
