package io.wireshift.connect.internal;

import static org.apache.kafka.common.config.ConfigDef.Type.BOOLEAN;
import static org.apache.kafka.common.config.ConfigDef.Type.INT;
import static org.apache.kafka.common.config.ConfigDef.Type.LONG;
import static org.apache.kafka.common.config.ConfigDef.Type.STRING;

import io.wireshift.SchemaException;
import io.wireshift.internal.engine.Plugins;
import io.wireshift.kafka.internal.Keys;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.apache.kafka.common.config.ConfigDef;
import org.apache.kafka.common.config.ConfigException;
import org.jspecify.annotations.Nullable;

/** Declares the settings that the plugins add to the SerDes', and which of those each plugin takes. */
public final class PluginKeys {
    /** Comes first, since each key below adds itself. */
    static final ConfigDef OWN = new ConfigDef();

    static final String SOURCE = "source.";
    static final String URL = add(
            "schema.registry.url",
            STRING,
            null,
            null,
            "`http(s)://` URLs with commas between, `mock://scope` or `file:DIR`. Without it, records are bare, and of `wireshift.schema`.");
    static final String FORMAT = add(
            "wireshift.format",
            STRING,
            null,
            (key, value) -> checkFormat(key, value),
            "The format to write, and that of bare records. By default it is that of `wireshift.schema`, or else `avro`.");
    static final String OUTAGE_WAIT = add(
            "wireshift.outage.wait.ms",
            LONG,
            -1L,
            ConfigDef.Range.atLeast(-1),
            "How long to wait out an outage of the registry before the task fails; -1 is for ever.");
    static final String SHAPES = add(
            "wireshift.shapes",
            STRING,
            "exact",
            ConfigDef.CaseInsensitiveValidString.in("exact", "confluent"),
            "`confluent` gives the Connect schemas of Confluent's converters even where those cannot hold every value.");
    static final String CACHE_SIZE =
            add("schemas.cache.config", INT, null, null, "The same as `max.schemas.per.subject`.");
    static final String IGNORE_DEFAULT = add(
            "ignore.default.for.nullables",
            BOOLEAN,
            null,
            null,
            "Keeps a null in an optional field that has a default. It is on, unless the shapes are Confluent's.");
    static final String META_DATA = flag("connect.meta.data", true, "Avro: writes the `connect.*` properties.");
    static final String AVRO_ENHANCED = flag(
            "enhanced.avro.schema.support", false, "Avro: writes enums as enums, and names a union's fields in full.");
    static final String OPTIONAL_KEYS =
            flag("allow.optional.map.keys", false, "Avro: writes a map with optional string keys as a map.");
    static final String PROTOBUF_ENHANCED =
            flag("enhanced.protobuf.schema.support", false, "Protobuf: names structs and enums in full.");
    static final String INT_FOR_ENUMS = flag("int.for.enums", false, "Protobuf: reads an enum as its number.");
    static final String FLATTEN_UNIONS =
            flag("flatten.unions", false, "Protobuf: reads a oneof's members as fields of their message.");
    static final String INDEX_FOR_UNIONS =
            flag("generate.index.for.unions", true, "Protobuf: puts its index after a oneof's name.");
    static final String OPTIONALS =
            flag("optional.for.nullables", false, "Protobuf: reads a scalar that has no presence as required.");
    static final String WRAPPERS = flag(
            "wrapper.for.nullables",
            false,
            "Protobuf: the same, and writes an optional scalar in a message of its own.");
    static final String NOT_REQUIRED = flag(
            "use.optional.for.nonrequired",
            false,
            "JSON: reads every property that is not required as optional, whoever wrote the schema.");
    static final String OPEN_OBJECTS = flag(
            "object.additional.properties",
            true,
            "JSON, with Confluent's shapes: leaves objects open. Otherwise they are always closed.");
    static final String DECIMAL_FORMAT = add(
            "decimal.format",
            STRING,
            "BASE64",
            ConfigDef.CaseInsensitiveValidString.in("BASE64", "NUMERIC"),
            "JSON, with Confluent's shapes: `BASE64` or `NUMERIC`. Otherwise a decimal is always a number.");

    static {
        flag(
                "scrub.invalid.names",
                false,
                "Has no effect: a name that a format does not allow is always changed, and changed back on reading.");
        only("generalized.sum.type.support", false);
        only("flatten.singleton.unions", true);
        only("generate.struct.for.nulls", false);
        only("wrapper.for.raw.primitives", true);
        only("optional.for.proto2", true);
    }

    /** The SerDes' settings that concern Java classes, or that only keys have. */
    private static final Pattern NOT_FOR_CONNECT = Pattern.compile(
            "wireshift\\.(key\\..*|reader\\.class)|(specific|avro|derive|type)\\..*|schema\\.reflection|json\\.(?!fail\\.invalid).*");

    private static final Pattern OF_CHECKS =
            Pattern.compile("wireshift\\.(schema|type|constraints|validate|hide\\.values|limit\\..*)");
    private static final Pattern OF_SOURCE =
            Pattern.compile("schema\\.registry\\.url|wireshift\\.(format|schema|type)");

    private PluginKeys() {}

    /** Returns the converter's settings. */
    public static ConfigDef converter() {
        ConfigDef all = new ConfigDef(OWN);
        Keys.definition().configKeys().values().stream()
                .filter(key -> !all.names().contains(key.name)
                        && !NOT_FOR_CONNECT.matcher(key.name).matches())
                .forEach(all::define);
        return all;
    }

    /** Returns the settings of {@code Validate}. */
    public static ConfigDef validate() {
        return select(name -> OF_CHECKS.matcher(name).matches());
    }

    /** Returns the settings of {@code Reencode}. */
    public static ConfigDef reencode() {
        ConfigDef all = select(name -> Keys.definition().names().contains(name));
        select(name -> OF_SOURCE.matcher(name).matches())
                .configKeys()
                .values()
                .forEach(key -> all.define(
                        SOURCE + key.name,
                        key.type,
                        key.defaultValue,
                        key.validator,
                        key.importance,
                        "As " + key.name + ", for the records that come in."));
        return all;
    }

    private static ConfigDef select(Predicate<String> wanted) {
        ConfigDef some = new ConfigDef();
        converter().configKeys().values().stream()
                .filter(key -> wanted.test(key.name))
                .forEach(some::define);
        return some;
    }

    private static void checkFormat(String key, @Nullable Object name) {
        try {
            if (name != null) {
                Plugins.format(name.toString());
            }
        } catch (SchemaException e) {
            throw new ConfigException(key, name, e.getMessage());
        }
    }

    private static void only(String name, boolean honoured) {
        add(
                name,
                BOOLEAN,
                honoured,
                (key, value) -> {
                    if (value != null && !value.equals(honoured)) {
                        throw new ConfigException(
                                "Wireshift cannot honour " + key + "=" + value + ". Remove the setting.");
                    }
                },
                "Any other value is refused.");
    }

    private static String flag(String name, boolean fallback, String doc) {
        return add(name, BOOLEAN, fallback, null, doc);
    }

    private static String add(
            String name,
            ConfigDef.Type type,
            @Nullable Object fallback,
            ConfigDef.@Nullable Validator validator,
            String doc) {
        OWN.define(name, type, fallback, validator, ConfigDef.Importance.MEDIUM, doc);
        return name;
    }
}
