package io.wireshift.connect.internal;

import java.util.Map;
import java.util.function.Predicate;

/** The settings that decide which Connect schemas and values stand for a format's. {@link PluginKeys} says what each means. */
record Shapes(
        boolean confluent,
        boolean fillsDefaults,
        boolean avroProperties,
        boolean avroEnhanced,
        boolean optionalKeys,
        boolean protobufFullNames,
        boolean enumNumbers,
        boolean flatOneofs,
        boolean indexesOneofs,
        boolean wrapsNullables,
        boolean allOptional,
        boolean optionalIfNotRequired,
        boolean openObjects,
        boolean numericDecimals) {

    static Shapes of(Map<String, Object> values) {
        Predicate<String> on = key -> Boolean.TRUE.equals(values.get(key));
        boolean confluent = "confluent".equalsIgnoreCase((String) values.get(PluginKeys.SHAPES));
        return new Shapes(
                confluent,
                values.get(PluginKeys.IGNORE_DEFAULT) instanceof Boolean ignores ? !ignores : confluent,
                on.test(PluginKeys.META_DATA),
                on.test(PluginKeys.AVRO_ENHANCED),
                on.test(PluginKeys.OPTIONAL_KEYS),
                on.test(PluginKeys.PROTOBUF_ENHANCED),
                on.test(PluginKeys.INT_FOR_ENUMS),
                on.test(PluginKeys.FLATTEN_UNIONS),
                on.test(PluginKeys.INDEX_FOR_UNIONS),
                on.test(PluginKeys.WRAPPERS),
                !on.test(PluginKeys.WRAPPERS) && !on.test(PluginKeys.OPTIONALS),
                on.test(PluginKeys.NOT_REQUIRED),
                on.test(PluginKeys.OPEN_OBJECTS),
                "NUMERIC".equalsIgnoreCase((String) values.get(PluginKeys.DECIMAL_FORMAT)));
    }
}
