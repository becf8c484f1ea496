package io.wireshift.kafka.internal;

import static java.util.Objects.requireNonNull;

import io.wireshift.Schema;
import io.wireshift.SetupException;
import io.wireshift.Value;
import io.wireshift.internal.text.ValueJson;
import io.wireshift.registry.internal.RegistryClient;
import io.wireshift.spi.model.RecordType;
import java.lang.reflect.Method;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.apache.kafka.common.Configurable;
import org.apache.kafka.common.config.ConfigException;
import org.jspecify.annotations.Nullable;

/** Names the subject of a topic's keys or values, as Confluent's strategies do. */
final class SubjectNames {
    static final String JSON_SCHEMA = "json-schema";

    private enum Rule {
        TOPIC,
        RECORD,
        TOPIC_RECORD,
        NONE
    }

    private static final Map<String, Rule> RULES = Map.of(
            "TopicNameStrategy", Rule.TOPIC,
            "RecordNameStrategy", Rule.RECORD,
            "TopicRecordNameStrategy", Rule.TOPIC_RECORD);

    private final RegistryClient registry;
    private final boolean isKey;
    private final boolean associated;
    private final Rule rule;
    private final @Nullable String own;
    private final UnaryOperator<@Nullable String> contextOfTopic;
    private final long nanos;

    SubjectNames(Settings settings, RegistryClient registry) {
        String strategy = settings.confluentClass(
                Keys.STRATEGY,
                "AssociatedNameStrategy",
                "TopicNameStrategy",
                "RecordNameStrategy",
                "TopicRecordNameStrategy");
        Rule fallback =
                Rule.valueOf(requireNonNull(settings.text(Keys.FALLBACK)).toUpperCase(Locale.ROOT));
        long expiry = settings.number(Keys.ASSOCIATION_EXPIRY);
        this.registry = registry;
        this.isKey = settings.isKey();
        this.associated = !RULES.containsKey(strategy);
        this.rule = RULES.getOrDefault(strategy, fallback);
        this.own = settings.text(Keys.SUBJECT);
        this.contextOfTopic = contextStrategy(settings);
        this.nanos = associated && expiry >= 0 ? TimeUnit.SECONDS.toNanos(expiry) : Lifetime.FOREVER;
    }

    /** Returns how long a name holds. */
    long nanos() {
        return nanos;
    }

    /** Returns the subject of a record, whose name is asked for only if the strategy needs it. */
    String of(String topic, Supplier<String> recordName) {
        return own != null ? inContext(topic, own.replace("${topic}", topic)) : byStrategy(topic, recordName);
    }

    /** Returns the subject that a record would have if the user had named none. */
    String byStrategy(String topic, Supplier<String> recordName) {
        String subject = associatedWith(topic);
        return inContext(
                topic,
                subject != null
                        ? subject
                        : switch (rule) {
                            case TOPIC -> ofTopic(topic);
                            case RECORD -> recordName.get();
                            case TOPIC_RECORD -> topic + "-" + recordName.get();
                            case NONE ->
                                throw new SetupException("the registry associates no subject with the topic, and "
                                        + Keys.FALLBACK + " is NONE");
                        });
    }

    /** Returns a subject that tells the context of a topic's ids, for when no record's name is known yet. */
    String scope(String topic) {
        String subject = own != null ? own.replace("${topic}", topic) : associatedWith(topic);
        return inContext(topic, subject != null ? subject : ofTopic(topic));
    }

    /** Returns the name by which Confluent's strategies know a schema. */
    static String recordName(Schema schema) {
        if (schema.language().equals(JSON_SCHEMA)) {
            String title = jsonMember(schema, "title");
            if (title != null) {
                return title;
            }
        } else if (schema.parsed().declared().wire() instanceof RecordType) {
            return schema.name();
        }
        throw new SetupException("the subject strategy needs a record's name, or a JSON Schema's title, but " + schema
                + " has none; use TopicNameStrategy");
    }

    /** Returns a top-level member of a JSON Schema, if it is text. */
    static @Nullable String jsonMember(Schema schema, String name) {
        Value root = ValueJson.parse(schema.text());
        Value member = root.kind() == Value.Kind.MAP ? root.get(name) : null;
        return member != null && member.kind() == Value.Kind.STRING ? member.as(String.class) : null;
    }

    private @Nullable String associatedWith(String topic) {
        return associated ? registry.associatedSubject(topic, isKey).orElse(null) : null;
    }

    private String ofTopic(String topic) {
        return topic + (isKey ? "-key" : "-value");
    }

    private String inContext(String topic, String subject) {
        String context = subject.startsWith(":.") ? null : contextOfTopic.apply(topic);
        String name = context == null ? "" : context.replaceAll("^:?\\.?|:$", "");
        return name.isEmpty() ? subject : ":." + name + ":" + subject;
    }

    /** The class is called by its method's name, since Confluent's interface need not be on the class path. */
    private static UnaryOperator<@Nullable String> contextStrategy(Settings settings) {
        String name = settings.text(Keys.CONTEXT_STRATEGY);
        if (name == null || name.equals("io.confluent.kafka.serializers.context.NullContextNameStrategy")) {
            return topic -> null;
        }
        try {
            Class<?> type = requireNonNull(settings.type(Keys.CONTEXT_STRATEGY));
            Method method = type.getMethod("contextName", String.class);
            Object strategy = type.getConstructor().newInstance();
            if (strategy instanceof Configurable configurable) {
                configurable.configure(settings.originals());
            }
            return topic -> {
                try {
                    return (String) method.invoke(strategy, topic);
                } catch (ReflectiveOperationException | ClassCastException e) {
                    throw new SetupException(name + " gave no context for the topic", e);
                }
            };
        } catch (ReflectiveOperationException e) {
            throw new ConfigException(
                    Keys.CONTEXT_STRATEGY,
                    name,
                    "it needs a public constructor and a public method String contextName(String topic): " + e);
        }
    }
}
