package io.wireshift.connect.internal;

import io.wireshift.Schema;
import io.wireshift.internal.objects.Binding;
import io.wireshift.internal.objects.plain.Untyped;
import io.wireshift.internal.objects.shapes.Groups;
import io.wireshift.internal.objects.shapes.Primitives;
import io.wireshift.internal.objects.shapes.Records;
import io.wireshift.internal.objects.shapes.Shape;
import io.wireshift.internal.objects.shapes.Slices;
import io.wireshift.spi.model.BytesType;
import io.wireshift.spi.model.Declaration;
import io.wireshift.spi.model.Field;
import io.wireshift.spi.model.IntegerType;
import io.wireshift.spi.model.ListType;
import io.wireshift.spi.model.MapType;
import io.wireshift.spi.model.NullableType;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.SimpleType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Row;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Connect's data that has no schema. */
final class Schemaless {
    static final String ANYTHING = Marks.AVRO + ".Anything";

    private static final Object NULL = new Object();

    private Schemaless() {}

    static Mapped any() {
        return new Mapped(SimpleType.ANY, new Untyped(Object.class));
    }

    /** Returns the Avro record in which Confluent's converter writes such data. */
    static Schema avro() {
        String field = "{\"name\":\"%s\",\"type\":[\"null\",%s],\"default\":null}";
        String entries = """
                {"type":"array","items":{"type":"record","name":"MapEntry","fields":\
                [{"name":"key","type":"Anything"},{"name":"value","type":"Anything"}]}}""";
        String fields = Stream.concat(
                        Stream.of("boolean", "bytes", "double", "float", "int", "long", "string")
                                .map(name -> field.formatted(name, '"' + name + '"')),
                        Stream.of(
                                field.formatted("array", "{\"type\":\"array\",\"items\":\"Anything\"}"),
                                field.formatted("map", entries)))
                .collect(Collectors.joining(","));
        return Schema.parse(
                "avro",
                "{\"type\":\"record\",\"name\":\"Anything\",\"namespace\":\"" + Marks.AVRO + "\",\"fields\":[" + fields
                        + "]}");
    }

    /** Maps the data to that record, which has a field for each kind of value. */
    static Mapped anything(Binding.ObjectSteps steps) {
        RecordType type = new RecordType(new Declaration(Marks.AVRO, "Anything"), RecordType.Identity.NAME);
        Shape.Pending self = new Shape.Pending();
        List<Records.Member> members = List.of(
                member("boolean", SimpleType.BOOLEAN, Primitives.BOOLEAN),
                member("bytes", BytesType.BYTES, Slices.BYTES),
                member("double", SimpleType.FLOAT64, Primitives.DOUBLE),
                member("float", SimpleType.FLOAT32, Primitives.FLOAT),
                member("int", IntegerType.INT32, Primitives.INT),
                member("long", IntegerType.INT64, Primitives.LONG),
                member("string", SimpleType.STRING, Slices.STRING),
                member("array", new ListType(type), Groups.collection(self, ArrayList::new)),
                member("map", new MapType(type, type), Groups.map(self, self, size -> new LinkedHashMap<>())));
        type.define(members.stream().map(Records.Member::field).toList());
        return new Mapped(type, self.resolve(new OrNull(Records.of(new Cell(members), members, steps))));
    }

    private static Records.Member member(String name, Type type, Shape shape) {
        return new Records.Member(
                new Field(name, new NullableType(type), Field.Presence.REQUIRED), new OfKind(shape), shape);
    }

    private record Cell(List<Records.Member> members) implements Records.Holder {
        @Override
        public boolean takes(Object object) {
            return object.equals(NULL)
                    || members.stream().anyMatch(member -> member.shape().takes(object));
        }

        @Override
        public Object open(@Nullable Object object) {
            Object value = object instanceof Byte || object instanceof Short
                    ? (Object) ((Number) object).intValue()
                    : object == null ? NULL : object;
            if (!takes(value)) {
                throw Shape.mismatch("data with no schema (a map, a list or a primitive)", object);
            }
            return value;
        }

        @Override
        public Object start() {
            return new Object[] {NULL};
        }

        @Override
        public Object finish(Object cell) {
            return ((Object[]) cell)[0];
        }
    }

    private record OfKind(Shape shape) implements Records.Access {
        @Override
        public @Nullable Object get(Object value) {
            return shape.takes(value) ? value : null;
        }

        @Override
        public void set(Object cell, @Nullable Object value) {
            if (value != null) {
                if (!NULL.equals(((Object[]) cell)[0])) {
                    throw Faults.malformed("expected one field of an Anything to be set, but found several");
                }
                ((Object[]) cell)[0] = value;
            }
        }
    }

    private record OrNull(Shape record) implements Shape {
        @Override
        public boolean takes(Object object) {
            return record.takes(object);
        }

        @Override
        public long put(@Nullable Object object, Row row) {
            return record.put(object, row);
        }

        @Override
        public @Nullable Object get(Row row, long value) {
            Object object = record.get(row, value);
            return NULL.equals(object) ? null : object;
        }
    }
}
