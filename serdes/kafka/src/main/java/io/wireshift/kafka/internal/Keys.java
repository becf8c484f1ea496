package io.wireshift.kafka.internal;

import static org.apache.kafka.common.config.ConfigDef.Range.atLeast;
import static org.apache.kafka.common.config.ConfigDef.Range.between;
import static org.apache.kafka.common.config.ConfigDef.Type.BOOLEAN;
import static org.apache.kafka.common.config.ConfigDef.Type.INT;
import static org.apache.kafka.common.config.ConfigDef.Type.LIST;
import static org.apache.kafka.common.config.ConfigDef.Type.LONG;
import static org.apache.kafka.common.config.ConfigDef.Type.STRING;

import io.wireshift.Limits;
import org.apache.kafka.common.config.ConfigDef;
import org.apache.kafka.common.config.ConfigException;
import org.jspecify.annotations.Nullable;

/** Declares every setting of the SerDes once. The manual's table is printed from this. The registry client has its own. */
public final class Keys {
    /** Comes first, since each key below adds itself. */
    static final ConfigDef DEFINITION = new ConfigDef();

    /** A setting that keys and values each have their own of, since a client hands the same settings to both. */
    record Sided(String ofKeys, String ofValues) {}

    private static final ConfigDef.Validator A_LIMIT = between(1, 1 << 30);

    static final Sided FORMAT =
            ours("format", STRING, "The format to write, of any on the class path. By default it is the object's own.");
    static final Sided SUBJECT =
            ours("subject", STRING, "The subject, in place of the strategy's. `${topic}` stands for the topic.");
    static final Sided SCHEMA = ours(
            "schema",
            LIST,
            "The schema to write with, and then any files that it needs. Each is a file or a class-path resource.");
    static final Sided TYPE =
            ours("type", STRING, "The type of a whole record, where the schema to write with has several.");
    static final Sided CONSTRAINTS = ours(
            "constraints",
            STRING,
            "A side file of constraints, as a file or a class-path resource. They are written into a schema that is registered.");
    static final Sided READER_CLASS =
            ours("reader.class", STRING, "The class to read every record as, whatever its format.");
    static final Sided READER_SCHEMA =
            ours("reader.schema", LIST, "The schema to read every record as. Fields that it lacks are passed over.");
    static final Sided READER_TYPE =
            ours("reader.type", STRING, "The type of a whole record, where the reader's schema has several.");
    static final String VALIDATE = add(
            "wireshift.validate",
            STRING,
            "both",
            ConfigDef.CaseInsensitiveValidString.in("both", "write", "read", "warn", "none"),
            "When constraints are checked: `both`, `write`, `read` or `none`. `warn` counts and logs, and refuses nothing.");
    static final String HIDE_VALUES = add(
            "wireshift.hide.values",
            BOOLEAN,
            false,
            "Keeps a record's values out of errors and logs, for personal data.");
    static final String ALLOW_LOSS =
            add("wireshift.allow.loss", LIST, null, "The paths at which a value may lose something, or `*` for all.");
    static final String ALLOW_KEY_CHANGE = add(
            "wireshift.allow.key.change",
            BOOLEAN,
            false,
            "Lets keys take a new schema id, which moves them to other partitions.");
    static final String REQUIRE_SAFE = add(
            "wireshift.require.safe",
            BOOLEAN,
            false,
            "Refuses to register a schema that [is not safe](contracts.md) at the subject's level, though the registry would take it.");
    static final String WAIVE = add(
            "wireshift.waive",
            LIST,
            null,
            "The findings that do not stop a schema from being registered, each `RULE` or `RULE:PATH`.");
    static final String OUTAGE_WAIT = add(
            "wireshift.outage.wait.ms",
            LONG,
            0L,
            atLeast(-1),
            "How long a deserializer waits out an outage of the registry; -1 is for ever.");
    static final String RECORD_BYTES =
            add("wireshift.limit.record.bytes", INT, Limits.DEFAULT.recordBytes(), A_LIMIT, "The size of one record.");
    static final String DEPTH =
            add("wireshift.limit.depth", INT, Limits.DEFAULT.depth(), A_LIMIT, "How deep records may nest.");
    static final String VALUES =
            add("wireshift.limit.values", INT, Limits.DEFAULT.values(), A_LIMIT, "The count of values in one record.");
    static final String NUMBER_DIGITS = add(
            "wireshift.limit.number.digits", INT, Limits.DEFAULT.numberDigits(), A_LIMIT, "The digits of one number.");

    static final String URL = add(
            "schema.registry.url",
            STRING,
            ConfigDef.NO_DEFAULT_VALUE,
            "`http(s)://` URLs with commas between, `mock://scope` or `file:DIR`.");
    static final String AUTO_REGISTER = add(
            "auto.register.schemas",
            BOOLEAN,
            true,
            "Registers the object's schema. The four `use.` settings below choose one to write with only when this is off.");
    static final String USE_ID = add("use.schema.id", INT, -1, atLeast(-1), "Writes with this registered schema.");
    static final String USE_GUID = add("use.schema.guid", STRING, null, "Writes with the schema of this GUID.");
    static final String USE_METADATA = add(
            "use.latest.with.metadata",
            STRING,
            null,
            "Writes with, and reads as, the newest version that has these `key=value` properties.");
    static final String USE_LATEST =
            add("use.latest.version", BOOLEAN, false, "Writes with, and reads as, the subject's newest version.");
    static final String ID_STRICT = add(
            "id.compatibility.strict",
            BOOLEAN,
            true,
            "A schema chosen by id or GUID must be able to read the object's.");
    static final String LATEST_STRICT = add(
            "latest.compatibility.strict",
            BOOLEAN,
            true,
            "The newest version must be able to read the object's schema.");
    static final Sided STRATEGY = theirs(
            "%s.subject.name.strategy",
            "AssociatedNameStrategy", "Or `TopicNameStrategy`, `RecordNameStrategy` or `TopicRecordNameStrategy`.");
    static final String FALLBACK = add(
            "subject.name.strategy.fallback.type",
            STRING,
            "TOPIC",
            ConfigDef.CaseInsensitiveValidString.in("TOPIC", "RECORD", "TOPIC_RECORD", "NONE"),
            "For a topic with no associated subject. Or `RECORD`, `TOPIC_RECORD` or `NONE`.");
    static final String ASSOCIATION_EXPIRY = add(
            "subject.name.strategy.cache.expiry.secs",
            INT,
            -1,
            atLeast(-1),
            "How long an associated subject is kept; -1 is for ever.");
    static final String CONTEXT_STRATEGY =
            add("context.name.strategy", STRING, null, "A class with a method `String contextName(String topic)`.");
    static final Sided ID_WRITER =
            theirs("%s.schema.id.serializer", "PrefixSchemaIdSerializer", "Or `HeaderSchemaIdSerializer`.");
    static final Sided ID_READER = theirs(
            "%s.schema.id.deserializer",
            "DualSchemaIdDeserializer",
            "Or `PrefixSchemaIdDeserializer`, or `ConfigSchemaIdDeserializer` for records with no frame.");
    static final String USE_INDEXES =
            add("use.message.indexes", LIST, "0", "The Protobuf message of records with no frame.");
    static final String CACHE_SIZE =
            add("max.schemas.per.subject", INT, 1000, atLeast(1), "How many schemas and plans are kept.");
    static final String APICURIO_ID = add(
            "apicurio.registry.use-id",
            STRING,
            null,
            "`globalId` or `contentId`: which of Apicurio's ids a prefix holds.");

    static final String SPECIFIC_AVRO =
            add("specific.avro.reader", BOOLEAN, false, "Reads Avro as the generated class that its schema names.");
    static final Sided AVRO_CLASS =
            theirs("specific.avro.%s.type", null, "The generated class to read, if `specific.avro.reader` is on.");
    static final String REFLECTION =
            add("schema.reflection", BOOLEAN, false, "Takes a plain class's schema from Avro's reflection.");
    static final String ALLOW_NULL =
            add("avro.reflection.allow.null", BOOLEAN, false, "Makes every reflected field nullable.");
    static final String CONVERTERS =
            add("avro.use.logical.type.converters", BOOLEAN, false, "Gives Avro's logical types as Java's classes.");
    static final String REMOVE_JAVA =
            add("avro.remove.java.properties", BOOLEAN, false, "Drops `avro.java.string` from a schema.");
    static final Sided PROTOBUF_CLASS = theirs("specific.protobuf.%s.type", null, "The generated class to read.");
    static final String DERIVE_TYPE = add(
            "derive.type", BOOLEAN, false, "Reads Protobuf as the generated class that its file's Java options name.");
    static final String SKIP_KNOWN =
            add("skip.known.types", BOOLEAN, true, "Leaves the built-in imports out of a message's references.");
    static final Sided JSON_CLASS = theirs("json.%s.type", null, "The class to read.");
    static final String ENVELOPE = add(
            "json.envelope.detection",
            BOOLEAN,
            true,
            "Takes a `JsonNode` of just `schema` and `payload` as a schema and a record.");
    static final String JSON_VALIDATE = add(
            "json.fail.invalid.schema",
            BOOLEAN,
            null,
            "If set, whether JSON that breaks its schema is refused, whatever `wireshift.validate` says.");
    static final String FAIL_UNKNOWN =
            add("json.fail.unknown.properties", BOOLEAN, false, "Refuses JSON that has more than the reader's class.");
    static final String TYPE_PROPERTY =
            add("type.property", STRING, "javaType", "The member by which a JSON Schema names the class to read.");
    static final String ALLOWED_PACKAGES = add(
            "json.type.allowed.packages",
            LIST,
            null,
            "The packages in which a JSON Schema may name a class. With none, it is read as a `JsonNode`.");

    static {
        only("validation.rules.execution", "DISABLED", "Inline `confluent:rules` are not run.");
        only("rule.executors", null, "Confluent's rule classes are not loaded.");
        only("rule.actions", null, "Confluent's rule classes are not loaded.");
        only("avro.fail.on.trailing.data", "true", "Bytes after a record would be lost unseen.");
        only("json.write.dates.iso8601", "true", "Dates and times are written as ISO 8601.");
        only("json.schema.spec.version", "draft_7", "A derived JSON Schema is of draft 7.");
        only("json.oneof.for.nullables", "true", "A derived JSON Schema lets a nullable field be null.");
    }

    private Keys() {}

    /** Returns every setting. */
    public static ConfigDef definition() {
        return new ConfigDef(DEFINITION);
    }

    private static Sided ours(String name, ConfigDef.Type type, String doc) {
        String ofValues = add("wireshift." + name, type, null, doc);
        return new Sided(add("wireshift.key." + name, type, null, "The same, for keys."), ofValues);
    }

    private static Sided theirs(String pattern, @Nullable String fallback, String doc) {
        String ofValues = add(pattern.replace("%s", "value"), STRING, fallback, doc);
        return new Sided(add(pattern.replace("%s", "key"), STRING, fallback, "The same, for keys."), ofValues);
    }

    /** Declares a setting of which just one value can be honoured, or none. */
    private static void only(String name, @Nullable String honoured, String reason) {
        ConfigDef.Validator validator = (key, value) -> {
            if (value != null && !value.toString().equalsIgnoreCase(honoured)) {
                throw new ConfigException(
                        "Wireshift cannot honour " + key + "=" + value + ". " + reason + " Remove the setting.");
            }
        };
        add(
                name,
                STRING,
                honoured,
                validator,
                (honoured == null ? "Refused. " : "Any other value is refused. ") + reason);
    }

    private static String add(String name, ConfigDef.Type type, @Nullable Object fallback, String doc) {
        return add(name, type, fallback, null, doc);
    }

    private static String add(
            String name,
            ConfigDef.Type type,
            @Nullable Object fallback,
            ConfigDef.@Nullable Validator validator,
            String doc) {
        int order = DEFINITION.names().size();
        DEFINITION.define(
                name,
                type,
                fallback,
                validator,
                ConfigDef.Importance.MEDIUM,
                doc,
                "",
                order,
                ConfigDef.Width.NONE,
                name);
        return name;
    }
}
