package io.wireshift.protobuf.internal.json;

import com.google.protobuf.Descriptors.Descriptor;
import io.wireshift.protobuf.internal.ProtoSchema;
import io.wireshift.spi.row.Faults;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/**
 * The codecs of the messages that an Any may hold. A schema can have thousands, so each is built when first met. Only
 * names that exist are kept, so records cannot make the table grow.
 */
final class PayloadTypes<T> {
    private final ProtoSchema schema;
    private final Function<Descriptor, T> build;
    private final Map<String, T> built = new ConcurrentHashMap<>();

    PayloadTypes(ProtoSchema schema, Function<Descriptor, T> build) {
        this.schema = schema;
        this.build = build;
    }

    /** Returns the codec for a type URL, which is only a name: nothing is fetched. */
    T find(String url) {
        int slash = url.lastIndexOf('/');
        if (slash < 0) {
            throw Faults.malformed(
                    "expected a type URL such as \"type.googleapis.com/my.Message\" but found " + Faults.quote(url));
        }
        String name = url.substring(slash + 1);
        T codec = built.get(name);
        return codec != null ? codec : built.computeIfAbsent(name, missing -> build.apply(message(missing)));
    }

    private Descriptor message(String name) {
        Descriptor message = schema.findMessage(name);
        if (message == null) {
            throw Faults.loss("the Any holds the type " + Faults.quote(name)
                    + ", which the schema does not declare; import the file that does");
        }
        return message;
    }
}
