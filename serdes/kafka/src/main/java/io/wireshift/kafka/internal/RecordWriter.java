package io.wireshift.kafka.internal;

import io.wireshift.SetupException;
import io.wireshift.Validation;
import io.wireshift.internal.objects.ObjectModel;
import io.wireshift.internal.objects.ObjectModels;
import io.wireshift.internal.objects.ObjectSettings;
import io.wireshift.kafka.internal.Shortcuts.Link;
import io.wireshift.kafka.internal.Writings.Writing;
import java.util.Map;
import org.apache.kafka.common.header.Headers;
import org.jspecify.annotations.Nullable;

/** What a serializer does for each record. All that is slow is in {@link Writings}. */
public final class RecordWriter {
    private record KnownClass(Class<?> type, ObjectModel model) {}

    private record Known(
            Class<?> javaClass, ObjectModel model, Object type, String topic, Writing writing, Lifetime lifetime) {}

    private final ObjectSettings objects;
    private final Passages passages;
    private final @Nullable ObjectModel onlyModel;
    private final Writings writings;
    private final HeaderNames headerNames;
    private final Shortcuts<KnownClass> classes = new Shortcuts<>();
    private final Shortcuts<Known> recent = new Shortcuts<>();

    /** Most serializers see one type and one topic. Threads race for this as for the shortcuts, and only on a miss. */
    private @Nullable Known newest;

    /** Reads the settings. Nothing is asked of the registry until the first record. */
    public RecordWriter(Map<String, ?> configs, boolean isKey) {
        this(configs, isKey, null);
    }

    /** Makes a writer for the objects of one model, or if that is null, of any on the class path. */
    public RecordWriter(Map<String, ?> configs, boolean isKey, @Nullable ObjectModel onlyModel) {
        this.onlyModel = onlyModel;
        Settings settings = new Settings(configs, isKey);
        this.objects = settings.objects();
        this.passages = new Passages(settings, Validation.WRITE);
        this.writings = new Writings(settings, objects, passages);
        this.headerNames = HeaderNames.of(isKey);
    }

    /** Returns an object's bytes, and brings the headers into line with them. */
    public byte[] write(String topic, @Nullable Headers headers, Object object) {
        try {
            Writing writing = find(topic, object);
            byte[] bytes = writing.encoder().encode(object, writing.prefix());
            if (headers != null) {
                headerNames.replace(headers, writing.header());
            } else if (writing.header() != null) {
                throw new SetupException("the schema id is to go into a header, but the caller gave no headers");
            }
            return bytes;
        } catch (RuntimeException e) {
            throw Failures.writing(topic, e);
        }
    }

    /** Registers the schema that objects like this one are written with, and writes nothing. */
    public void prepare(String topic, Object object) {
        try {
            find(topic, object);
        } catch (RuntimeException e) {
            throw Failures.writing(topic, e);
        }
    }

    /** Returns how often each allowed loss has happened. */
    public Map<String, Long> losses() {
        return passages.losses();
    }

    /** Returns how often a record has gone through in breach of its constraints. */
    public long warnings() {
        return passages.warnings();
    }

    @SuppressWarnings("ReferenceEquality") // To compare schemas by content is the slow way.
    private Writing find(String topic, Object object) {
        Known known = newest;
        return known != null
                        && known.javaClass == object.getClass()
                        && known.type == known.model.typeOf(object)
                        && known.topic.equals(topic)
                        && known.lifetime.holds()
                ? known.writing
                : search(topic, object);
    }

    @SuppressWarnings("ReferenceEquality")
    private Writing search(String topic, Object object) {
        Class<?> javaClass = object.getClass();
        ObjectModel model = onlyModel != null ? onlyModel : modelOf(javaClass);
        Object type = model.typeOf(object);
        int hash = System.identityHashCode(type) + topic.hashCode();
        for (Link<Known> link = recent.first(hash); link != null; link = link.next()) {
            Known known = link.entry();
            if (known.type == type
                    && known.javaClass == javaClass
                    && known.topic.equals(topic)
                    && known.lifetime.holds()) {
                return known.writing;
            }
        }
        Writings.Choice choice = writings.choose(topic, model, object);
        newest = recent.add(hash, new Known(javaClass, model, type, topic, choice.writing(), choice.lifetime()));
        return choice.writing();
    }

    private ObjectModel modelOf(Class<?> type) {
        for (Link<KnownClass> link = classes.first(type.hashCode()); link != null; link = link.next()) {
            if (link.entry().type == type) {
                return link.entry().model;
            }
        }
        return classes.add(type.hashCode(), new KnownClass(type, ObjectModels.of(type, objects))).model;
    }
}
