package io.wireshift.connect.internal;

import io.wireshift.Schema;
import io.wireshift.internal.derive.ModelSchema;
import io.wireshift.internal.engine.Interpreter;
import io.wireshift.internal.engine.Side;
import io.wireshift.internal.objects.Binding;
import io.wireshift.internal.objects.FromRow;
import io.wireshift.internal.objects.ObjectModel;
import io.wireshift.internal.objects.ObjectSettings;
import io.wireshift.internal.objects.ToRow;
import io.wireshift.internal.objects.shapes.Shape;
import io.wireshift.kafka.internal.ReadAs;
import io.wireshift.registry.internal.schemas.Subject;
import io.wireshift.spi.Format;
import io.wireshift.spi.model.NamedType;
import io.wireshift.spi.model.NullableType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.row.Row;
import java.util.EnumSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.apache.kafka.connect.data.ConnectSchema;
import org.apache.kafka.connect.data.SchemaAndValue;
import org.jspecify.annotations.Nullable;

/** Connect's data as the SerDes' objects. Each is a {@code SchemaAndValue}. */
public final class ConnectModel implements ObjectModel, ReadAs {
    private static final String NO_SCHEMA = "no schema";

    private final Shapes shapes;
    private final Format format;
    private final boolean derives;

    /** Makes the model of one plugin. */
    public ConnectModel(PluginSettings settings) {
        this.shapes = settings.shapes();
        this.format = settings.format();
        this.derives = settings.derives();
    }

    @Override
    public boolean accepts(Class<?> type, ObjectSettings settings) {
        return type == SchemaAndValue.class;
    }

    @Override
    public Object typeOf(Object object) {
        Object schema = ((SchemaAndValue) object).schema();
        return schema == null ? NO_SCHEMA : schema;
    }

    @Override
    public Object contentOf(Object object) {
        org.apache.kafka.connect.data.Schema schema = ((SchemaAndValue) object).schema();
        return schema == null ? NO_SCHEMA : Description.of(schema).toString();
    }

    @Override
    public boolean adoptsKeySchema() {
        return true;
    }

    @Override
    public Binding bindObject(Object object, ObjectSettings settings) {
        org.apache.kafka.connect.data.Schema schema = ((SchemaAndValue) object).schema();
        boolean asConfluent = derives && format.language().equals("avro") && !format.takesAnySchema();
        if (schema == null) {
            return asConfluent
                    ? bound(null, Schemaless::anything, Map.of()).offering(Schemaless.avro())
                    : offered(bound(null, steps -> Schemaless.any(), Map.of()));
        }
        Description source = new Description(schema, writingTraits(asConfluent));
        Bound bound = bound(
                schema,
                steps -> new Bridge(source.traits(), steps).present(schema, Marks.UNNAMED),
                Map.of(Description.NOTE, source.note()));
        if (derives && shapes.confluent() && format.name().equals("json")) {
            return bound.offering(new JsonText(shapes).of(schema));
        }
        return asConfluent ? bound.offering(AvroText.of(source, shapes)) : offered(bound);
    }

    private Set<Trait> writingTraits(boolean asConfluent) {
        Set<Trait> traits = asConfluent ? EnumSet.of(Trait.RAW_ODD_DECIMALS) : EnumSet.of(Trait.RICH, Trait.ENUMS);
        if (!asConfluent && !shapes.confluent()) {
            traits.add(Trait.IMPLICIT);
        }
        if (shapes.fillsDefaults()) {
            traits.add(Trait.FILLS_DEFAULTS);
        }
        if (!derives) {
            traits.add(Trait.WELL_KNOWN);
        } else if (format.language().equals("protobuf")) {
            traits.add(shapes.wrapsNullables() ? Trait.ALL_WRAPPED : Trait.WRAPPERS);
        }
        if (shapes.confluent() && format.name().equals("json")) {
            traits.removeAll(Set.of(Trait.RICH, Trait.ENUMS));
            traits.add(Trait.RAW_TIMES);
            if (!shapes.numericDecimals()) {
                traits.add(Trait.RAW_DECIMALS);
            }
        }
        return traits;
    }

    /** A format that takes any schema has it registered as it is, so that must be one with a text. */
    private Bound offered(Bound bound) {
        return derives && Subject.takes(format, bound.schema) ? bound.offering(bound.schema.derive("json")) : bound;
    }

    @Override
    public Binding bindClass(Class<?> type, Schema schema, ObjectSettings settings) {
        return bind(Side.of(format, schema), null);
    }

    @Override
    public Binding bind(Side wanted, @Nullable Integer version) {
        Schema schema = wanted.schema();
        if (schema.name().equals(Schemaless.ANYTHING)) {
            return bound(null, Schemaless::anything, Map.of());
        } else if (schema.type().logical().kind() == Type.Kind.ANY) {
            return bound(null, steps -> Schemaless.any(), Map.of());
        }
        Description found = ConnectSchemas.of(schema, shapes);
        org.apache.kafka.connect.data.Schema connect = withVersion(found.schema(), version);
        return bound(
                connect,
                steps -> {
                    Mapped root = new Bridge(found.traits(), steps).present(connect, schema.name());
                    return connect.isOptional() ? root.nullable() : root;
                },
                Map.of());
    }

    private static org.apache.kafka.connect.data.Schema withVersion(
            org.apache.kafka.connect.data.Schema schema, @Nullable Integer version) {
        if (version == null || schema.version() != null) {
            return schema;
        }
        var type = schema.type();
        boolean isStruct = type == org.apache.kafka.connect.data.Schema.Type.STRUCT;
        return new ConnectSchema(
                type,
                schema.isOptional(),
                schema.defaultValue(),
                schema.name(),
                version,
                schema.doc(),
                schema.parameters(),
                isStruct ? schema.fields() : null,
                type == org.apache.kafka.connect.data.Schema.Type.MAP ? schema.keySchema() : null,
                isStruct || type.isPrimitive() ? null : schema.valueSchema());
    }

    private Bound bound(
            org.apache.kafka.connect.data.@Nullable Schema connect,
            Function<Binding.ObjectSteps, Mapped> map,
            Map<String, String> notes) {
        Type type = map.apply(new Interpreter()).type();
        Type present = type instanceof NullableType nullable ? nullable.inner() : type;
        String name = present instanceof NamedType named ? named.declaration().fullName() : Marks.UNNAMED;
        Schema schema = Schema.of(new ModelSchema("connect", name, type, notes));
        return new Bound(connect, map, schema, schema, format.name());
    }

    private record Bound(
            org.apache.kafka.connect.data.@Nullable Schema connect,
            Function<Binding.ObjectSteps, Mapped> map,
            @Override Schema schema,
            @Override Schema offered,
            @Override String format)
            implements Binding.Tree {
        Bound offering(Schema text) {
            return new Bound(connect, map, schema, text, format);
        }

        @Override
        public boolean isPlain() {
            return true;
        }

        @Override
        public ToRow toRow(Binding.Context context) {
            return new Root(connect, map.apply(context.steps()).shape());
        }

        @Override
        public FromRow fromRow(Binding.Context context) {
            return new Root(connect, map.apply(context.steps()).shape());
        }
    }

    private record Root(org.apache.kafka.connect.data.@Nullable Schema connect, Shape shape) implements ToRow, FromRow {
        @Override
        public long put(@Nullable Object object, Row row) {
            return shape.put(((SchemaAndValue) Objects.requireNonNull(object)).value(), row);
        }

        @Override
        public Object get(Row row, long value) {
            return new SchemaAndValue(connect, shape.get(row, value));
        }
    }
}
