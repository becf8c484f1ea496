package io.wireshift.connect.internal;

import io.wireshift.Schema;
import io.wireshift.SchemaException;
import io.wireshift.internal.derive.ModelSchema;
import io.wireshift.internal.engine.Plugins;
import io.wireshift.internal.engine.Side;
import io.wireshift.internal.objects.Binding;
import io.wireshift.internal.objects.ObjectModel;
import io.wireshift.internal.objects.ObjectSettings;
import io.wireshift.kafka.internal.ReadAs;
import io.wireshift.registry.internal.schemas.Subject;
import io.wireshift.spi.Format;
import io.wireshift.spi.model.Types;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Records as they lie on the wire, without their frames, so that the SerDes take them from bytes to bytes in one pass. */
public final class Bodies implements ObjectModel, ReadAs {
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Body(Encoded binding, byte[] bytes) {}

    private final @Nullable Format target;

    /** Takes the settings of what is written. */
    public Bodies(PluginSettings settings) {
        this.target = settings.namedFormat();
    }

    @Override
    public boolean accepts(Class<?> type, ObjectSettings settings) {
        return type == Body.class;
    }

    @Override
    public Object typeOf(Object object) {
        return ((Body) object).binding;
    }

    @Override
    public Binding bindObject(Object object, ObjectSettings settings) {
        return ((Body) object).binding;
    }

    @Override
    public Binding bindClass(Class<?> type, Schema schema, ObjectSettings settings) {
        return bind(new Side(Plugins.usualFormat(schema.language()), schema), null);
    }

    @Override
    public Binding bind(Side wanted, @Nullable Integer version) {
        Schema schema = wanted.schema();
        String note = target == null || Subject.takes(target, schema) ? null : noteOf(schema);
        return new Encoded(
                wanted.format().name(),
                schema,
                note == null
                        ? schema
                        : Schema.of(new ModelSchema(
                                "connect",
                                schema.name(),
                                Types.plain(schema.type()),
                                Map.of(Description.NOTE, note),
                                schema.constraint(),
                                schema.constants())));
    }

    /** Tells whether a record is written with a schema that is derived from its own. */
    boolean derivesFor(Object body) {
        return target != null && !Subject.takes(target, ((Body) body).binding.schema());
    }

    /** Returns a record with no bytes, which stands for those of a schema. */
    Object standIn(Side side) {
        return new Body((Encoded) bind(side, null), new byte[0]);
    }

    /** Returns the Connect schema of records that a converter wrote, so that a sink gets the same from the copy. */
    private static @Nullable String noteOf(Schema schema) {
        String note = schema.parsed().notes().get(Description.NOTE);
        // Protobuf's shapes, nested as Avro has them, would be taken for the copy's own.
        if (note != null
                || !schema.text().contains("\"connect.")
                || schema.text().contains(Marks.TAG)) {
            return note;
        }
        try {
            Description found = ConnectSchemas.of(schema, new PluginSettings(Map.of(), false).shapes());
            Set<Trait> traits = EnumSet.of(Trait.RICH);
            traits.addAll(found.traits());
            return new Description(found.schema(), traits).note();
        } catch (SchemaException notForConnect) {
            return null;
        }
    }

    private record Encoded(
            @Override String format,
            @Override Schema schema,
            @Override Schema offered) implements Binding.Encoded {
        @Override
        public boolean sharesBytesWith(Schema other) {
            return schema.equals(other);
        }

        @Override
        public byte[] encode(Object object, byte[] prefix) {
            byte[] body = ((Body) object).bytes;
            return prefix.length == 0
                    ? body
                    : ByteBuffer.allocate(prefix.length + body.length)
                            .put(prefix)
                            .put(body)
                            .array();
        }

        @Override
        public Object decode(byte[] bytes, int offset, int length) {
            return new Body(this, Arrays.copyOfRange(bytes, offset, offset + length));
        }
    }
}
