package io.wireshift.avro.internal.objects;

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
import io.wireshift.internal.objects.ObjectSettings.Flag;
import io.wireshift.internal.plan.LossCounts;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.apache.avro.io.DatumReader;
import org.apache.avro.io.DatumWriter;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.EncoderFactory;

/** Takes objects to and from Avro's binary encoding, by one way of execution and with some settings. */
record Trip(Execution execution, ObjectSettings settings, boolean allowLoss) {
    static Trip of(Execution execution, Flag... flags) {
        return new Trip(execution, new ObjectSettings(Set.of(flags), Trip.class.getClassLoader()), false);
    }

    Trip lossy() {
        return new Trip(execution, settings, true);
    }

    private ObjectModel model(Class<?> type) {
        return new AvroObjects().accepts(type, settings) ? new AvroObjects() : new ReflectedObjects();
    }

    Binding bind(Object object) {
        return model(object.getClass()).bindObject(object, settings);
    }

    byte[] write(Object object) {
        Binding binding = bind(object);
        return pipeline(Side.of((Binding.Tree) binding), bytes(binding.schema()))
                .writeObject(object, new byte[0]);
    }

    Object read(byte[] bytes, org.apache.avro.Schema written) {
        Schema schema = Schema.parse("avro", written.toString());
        return read(bytes, schema, new AvroObjects().bindDefault(schema, settings));
    }

    <T> T read(byte[] bytes, org.apache.avro.Schema written, Class<T> type) {
        Schema schema = Schema.parse("avro", written.toString());
        return type.cast(read(bytes, schema, model(type).bindClass(type, schema, settings)));
    }

    private Object read(byte[] bytes, Schema schema, Binding binding) {
        return pipeline(bytes(schema), Side.of((Binding.Tree) binding)).readObject(bytes, 0, bytes.length);
    }

    private static Side bytes(Schema schema) {
        return Side.of(Plugins.format("avro"), schema);
    }

    private Pipeline pipeline(Side from, Side to) {
        return new Passage(Route.of(from, to, allowLoss, List.of(), Limits.DEFAULT), execution, new LossCounts())
                .unblocked()
                .next();
    }

    static org.apache.avro.Schema parse(String json) {
        return new org.apache.avro.Schema.Parser().parse(json.replace('\'', '"'));
    }

    /** Returns what one of Apache Avro's writers makes of an object. */
    static byte[] reference(DatumWriter<Object> writer, Object object) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        writer.write(object, EncoderFactory.get().directBinaryEncoder(out, null));
        return out.toByteArray();
    }

    static Object reference(DatumReader<Object> reader, byte[] bytes) throws IOException {
        return reader.read(null, DecoderFactory.get().binaryDecoder(bytes, null));
    }
}
