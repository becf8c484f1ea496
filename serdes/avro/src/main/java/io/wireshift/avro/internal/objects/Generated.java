package io.wireshift.avro.internal.objects;

import io.wireshift.SchemaException;
import io.wireshift.internal.objects.shapes.Groups;
import io.wireshift.internal.objects.shapes.Handles;
import io.wireshift.internal.objects.shapes.Shape;
import io.wireshift.spi.row.Faults;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.function.Supplier;
import org.apache.avro.Conversion;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericContainer;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericEnumSymbol;
import org.apache.avro.generic.IndexedRecord;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificFixed;
import org.apache.avro.specific.SpecificRecord;
import org.apache.avro.specific.SpecificRecordBase;
import org.jspecify.annotations.Nullable;

/**
 * The classes that Avro's compiler generates.
 *
 * @param root a class that is known without a search
 * @param outer gives the conversions
 * @param own the schema here was compiled into a class, so the classes that its properties name can be trusted
 */
record Generated(@Nullable ClassLoader loader, @Nullable Class<?> root, Style outer, boolean own) implements Style {
    Generated(ClassLoader loader, Style outer) {
        this(loader, null, outer, false);
    }

    Generated(Class<?> root, Style outer) {
        this(root.getClassLoader(), root, outer, false);
    }

    /** Tells whether a class is a generated record, enum or fixed. This does not initialise it. */
    static boolean is(Class<?> type) {
        return type.isEnum()
                ? GenericEnumSymbol.class.isAssignableFrom(type)
                : !Modifier.isAbstract(type.getModifiers())
                        && (SpecificRecord.class.isAssignableFrom(type) || SpecificFixed.class.isAssignableFrom(type));
    }

    static Schema schemaOf(Class<?> type) {
        Object instance =
                type.isEnum() ? type.getEnumConstants()[0] : maker(type).get();
        return ((GenericContainer) instance).getSchema();
    }

    private static Supplier<Object> maker(Class<?> type) {
        Supplier<Object> maker = Handles.constructor(type);
        if (maker == null) {
            throw new SchemaException(type.getName() + " has no constructor without parameters; generate it again");
        }
        return maker;
    }

    /** Returns a fetched schema in which each named type is replaced by the schema of its class. */
    static Schema readerSchema(Schema written, ClassLoader loader) {
        return switch (written.getType()) {
            case RECORD, ENUM, FIXED -> schemaOf(find(written, loader));
            case UNION ->
                Schema.createUnion(written.getTypes().stream()
                        .map(branch -> readerSchema(branch, loader))
                        .toList());
            case ARRAY -> Schema.createArray(readerSchema(written.getElementType(), loader));
            case MAP -> {
                Schema map = Schema.createMap(readerSchema(written.getValueType(), loader));
                if (written.getProp(GenericData.STRING_PROP) != null) {
                    map.addProp(GenericData.STRING_PROP, written.getProp(GenericData.STRING_PROP));
                }
                yield map;
            }
            default -> written;
        };
    }

    private static Class<?> find(Schema schema, @Nullable ClassLoader loader) {
        String name = SpecificData.getClassName(schema);
        Class<?> type = load(name, loader);
        if (type == null || !is(type)) {
            throw new SchemaException("the schema names the class " + Faults.show(name) + ", which "
                    + (type == null ? "is not on the class path" : "Avro's compiler did not generate")
                    + "; add the generated class, or name the class to read in specific.avro.value.type"
                    + " or specific.avro.key.type");
        }
        return type;
    }

    private static @Nullable Class<?> load(String name, @Nullable ClassLoader loader) {
        try {
            return Class.forName(name, false, loader);
        } catch (ClassNotFoundException | NoClassDefFoundError e) {
            return null;
        }
    }

    private Class<?> classOf(Schema schema) {
        return root != null ? root : find(schema, loader);
    }

    @Override
    public @Nullable Conversion<?> conversion(Schema schema) {
        return outer.conversion(schema);
    }

    @Override
    public Shape leaf(Schema schema) {
        return switch (schema.getType()) {
            case STRING -> text(schema, SpecificData.CLASS_PROP);
            case ENUM -> Leaves.symbols(schema, classOf(schema).getEnumConstants());
            case FIXED -> {
                Supplier<Object> maker = maker(classOf(schema));
                yield Leaves.fixed(schema, bytes -> {
                    SpecificFixed fixed = (SpecificFixed) maker.get();
                    fixed.bytes(bytes);
                    return fixed;
                });
            }
            default -> Leaves.generic(schema);
        };
    }

    @Override
    public Shape map(Schema schema, Shape value) {
        return Groups.map(text(schema, SpecificData.KEY_CLASS_PROP), value, Leaves::newMap);
    }

    private Shape text(Schema schema, String property) {
        Class<?> type = own && schema.getProp(property) != null ? load(schema.getProp(property), loader) : null;
        return type == null ? Leaves.text(schema) : Leaves.stringable(type);
    }

    private static List<String> names(Schema record) {
        return record.getFields().stream().map(Schema.Field::name).toList();
    }

    @Override
    public Body record(Schema schema, boolean reading) {
        Class<?> type = classOf(schema);
        Supplier<Object> maker = maker(type);
        IndexedRecord sample = (IndexedRecord) maker.get();
        if (!names(sample.getSchema()).equals(names(schema))) {
            throw new SchemaException(type.getName() + " was generated from another version of its schema than the"
                    + " class that holds it; generate them together");
        }
        Indexed holder = new Indexed(type.asSubclass(IndexedRecord.class), sample.getSchema(), maker);
        SpecificRecordBase base = sample instanceof SpecificRecordBase generated ? generated : null;
        GenericData data = base == null ? SpecificData.get() : base.getSpecificData();
        return new Body(holder, field -> {
            Conversion<?> ofField = base == null ? null : base.getConversion(field.pos());
            Style conversions = part -> ofField != null ? ofField : data.getConversionFor(part.getLogicalType());
            return new Part(holder.access(field), new Generated(type.getClassLoader(), null, conversions, true));
        });
    }
}
