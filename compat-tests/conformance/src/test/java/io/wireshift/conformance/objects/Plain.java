package io.wireshift.conformance.objects;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wireshift.Limits;
import io.wireshift.Schema;
import io.wireshift.internal.engine.Execution;
import io.wireshift.internal.engine.Passage;
import io.wireshift.internal.engine.Pipeline;
import io.wireshift.internal.engine.Plugins;
import io.wireshift.internal.engine.Route;
import io.wireshift.internal.engine.Side;
import io.wireshift.internal.objects.Binding;
import io.wireshift.internal.objects.ObjectModel;
import io.wireshift.internal.objects.ObjectSettings;
import io.wireshift.internal.objects.plain.PlainObjects;
import io.wireshift.internal.plan.LossCounts;
import java.util.List;
import java.util.Set;

/** Takes plain objects to and from a format, by one way of execution. */
record Plain(Execution execution) {
    private static final ObjectModel MODEL = new PlainObjects();
    private static final ObjectSettings SETTINGS = new ObjectSettings(Set.of(), Plain.class.getClassLoader());

    static Schema schema(Object object) {
        return MODEL.bindObject(object, SETTINGS).schema();
    }

    byte[] write(Object object, String format) {
        Binding binding = MODEL.bindObject(object, SETTINGS);
        return pipeline(Side.of((Binding.Tree) binding), side(format, binding.schema()))
                .writeObject(object, new byte[0]);
    }

    String json(Object object) {
        return new String(write(object, "json"), UTF_8);
    }

    /** Reads with what a registry would hold: the text of the derived schema. */
    <T> T read(byte[] bytes, String format, Schema written, Class<T> type) {
        Side from = side(format, written);
        Binding binding = MODEL.bindClass(type, from.schema(), SETTINGS);
        return type.cast(pipeline(from, Side.of((Binding.Tree) binding)).readObject(bytes, 0, bytes.length));
    }

    <T> T copy(Object object, String format, Class<T> type) {
        return read(write(object, format), format, schema(object), type);
    }

    private static Side side(String format, Schema schema) {
        Schema derived = schema.derive(format);
        return Side.of(Plugins.format(format), Schema.parse(derived.language(), derived.text()));
    }

    private Pipeline pipeline(Side from, Side to) {
        return new Passage(Route.of(from, to, false, List.of(), Limits.DEFAULT), execution, new LossCounts())
                .unblocked()
                .next();
    }
}
