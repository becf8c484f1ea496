package io.wireshift.avro.internal;

import static io.wireshift.avro.internal.Fixtures.apache;
import static io.wireshift.avro.internal.Fixtures.json;
import static org.assertj.core.api.Assertions.assertThat;

import io.wireshift.Schema;
import io.wireshift.Value;
import io.wireshift.internal.derive.TypeNotation;
import io.wireshift.internal.testing.SharedData;
import io.wireshift.spi.SchemaLanguage;
import io.wireshift.spi.model.BytesType;
import io.wireshift.spi.model.Declaration;
import io.wireshift.spi.model.EnumType;
import io.wireshift.spi.model.Field;
import io.wireshift.spi.model.IntegerType;
import io.wireshift.spi.model.ListType;
import io.wireshift.spi.model.MapType;
import io.wireshift.spi.model.NullableType;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.SimpleType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.model.Types;
import io.wireshift.spi.model.UnionType;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DerivationTest {
    private static Schema derive(Type type) {
        AvroLanguage avro = new AvroLanguage();
        return Schema.of(avro.parse(
                avro.derive(new SchemaLanguage.Derivation(type, "Root", List.of(), Map.of("k", "v"))), null));
    }

    private static RecordType record(String name, Field... fields) {
        return new RecordType(new Declaration("shop", name), RecordType.Identity.NAME).define(List.of(fields));
    }

    private static Field field(String name, Type type) {
        return new Field(name, type, Field.Presence.REQUIRED);
    }

    private static List<Field> fields(Schema schema) {
        return ((RecordType) schema.type()).fields();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            integer(0..255)          | 'int'
            uint32                   | 'long'
            uint64                   | {'type':'bytes','logicalType':'decimal','precision':20,'scale':0}
            integer                  | {'type':'bytes','logicalType':'big-decimal'}
            decimal(9,2)             | {'type':'bytes','logicalType':'decimal','precision':9,'scale':2}
            decimal(2,5)             | {'type':'bytes','logicalType':'big-decimal'}
            decimal(5,-2)            | {'type':'bytes','logicalType':'big-decimal'}
            decimal                  | {'type':'bytes','logicalType':'big-decimal'}
            uuid                     | {'type':'string','logicalType':'uuid'}
            date                     | {'type':'int','logicalType':'date'}
            time(seconds)            | {'type':'int','logicalType':'time-millis'}
            time(micros)             | {'type':'long','logicalType':'time-micros'}
            time(nanos)              | 'long'
            instant(seconds)         | {'type':'long','logicalType':'timestamp-millis'}
            instant(nanos)           | {'type':'long','logicalType':'timestamp-nanos'}
            local_date_time(micros)  | {'type':'long','logicalType':'local-timestamp-micros'}
            period                   | {'type':'fixed','name':'Duration','namespace':'shop','size':12,'logicalType':'duration'}
            duration(nanos)          | 'string'
            bits                     | 'string'
            any                      | 'string'
            bytes(4)                 | {'type':'fixed','name':'Fixed4','namespace':'shop','size':4}
            bytes(16,a.MD5)          | {'type':'fixed','name':'MD5','namespace':'a','size':16}
            bytes(16,not-legal)      | {'type':'fixed','name':'Fixed16','namespace':'shop','size':16}
            """)
    void aScalarGetsATypeThatHoldsItAndComesBack(String scalar, String avro) {
        Type type = TypeNotation.parse(scalar);
        Schema derived = derive(record("R", field("v", type)));
        assertThat(apache(derived).getField("v").schema()).hasToString(json(avro));
        assertThat(fields(derived).get(0).type().logical()).isEqualTo(type);
    }

    @Test
    void aFixedTypeNeverTakesAnotherTypesName() {
        Schema derived = derive(record(
                "Duration",
                field("a", new BytesType(4, "")),
                field("b", record("Fixed4")),
                field("c", new BytesType(4, "")),
                field("d", SimpleType.PERIOD),
                field("e", new BytesType(2, "shop.Fixed4"))));
        assertThat(apache(derived).getFields())
                .map(field -> field.schema().getName())
                .containsExactly("Fixed4_2", "Fixed4", "Fixed4_2", "Duration_2", "Fixed2");
    }

    @Test
    void aUnionThatAvroForbidsBecomesARecord() {
        Type allowed = UnionType.of(List.of(IntegerType.INT64, SimpleType.DATE));
        Type forbidden = UnionType.of(List.of(IntegerType.INT32, SimpleType.DATE));
        Schema derived = derive(record("R", field("a", allowed), field("b", forbidden)));
        assertThat(apache(derived).getFields())
                .map(field -> field.schema().getType().getName())
                .containsExactly("union", "record");
        assertThat(fields(derived)).map(field -> Types.plain(field.type())).containsExactly(allowed, forbidden);
    }

    @Test
    void defaultsSurvive() {
        List<Field> fields = List.of(
                field("big", IntegerType.UINT64).withDefault(Value.of(new BigDecimal("18446744073709551615"))),
                field("nan", SimpleType.FLOAT64).withDefault(Value.of(Double.NaN)),
                field("tenth", SimpleType.FLOAT32).withDefault(Value.of(0.1f)),
                field("raw", new BytesType(2, "")).withDefault(Value.of(new byte[] {0, -1})),
                field("second", UnionType.of(List.of(IntegerType.INT32, SimpleType.STRING)))
                        .withDefault(Value.of("a")),
                field("keys", new MapType(SimpleType.BOOLEAN, new ListType(SimpleType.STRING)))
                        .withDefault(Value.of(Map.of(true, List.of("x")))),
                field("inner", record("S", field("n", IntegerType.INT32))).withDefault(Value.of(Map.of("n", 1))));
        Schema derived = derive(record("R", fields.toArray(Field[]::new)));
        assertThat(apache(derived).getFields()).allMatch(org.apache.avro.Schema.Field::hasDefaultValue);
        assertThat(fields(derived))
                .map(Field::defaultValue)
                .isEqualTo(fields.stream().map(Field::defaultValue).toList());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "schemas/interop.avsc",
                "schemas/FooBarSpecificRecord.avsc",
                "real/bdg/Genotype.avsc",
                "real/large_schema.avsc"
            })
    void whatAnAvroSchemaMeansIsDerivedToTheSameMeaning(String file) {
        Schema source = Schema.load(SharedData.path("conformance/avro/" + file));
        Schema derived = derive(Types.plain(source.type()));
        assertThat(apache(derived).getType()).isEqualTo(org.apache.avro.Schema.Type.RECORD);
        assertThat(derive(Types.plain(derived.type())).text()).isEqualTo(derived.text());
        assertThat(outline(derived)).isEqualTo(outline(source));
    }

    private static List<String> outline(Schema schema) {
        return Types.named(schema.type()).stream()
                .flatMap(type -> type instanceof RecordType record
                        ? record.fields().stream()
                                .map(f -> record.declaration().fullName() + "." + f + " = " + f.defaultValue())
                        : Stream.of(type.declaration().fullName() + ((EnumType) type).symbols()))
                .toList();
    }

    /** Derived text is stored in registries, so it must not change. */
    @Test
    void theDerivedTextIsFixed() {
        EnumType state = new EnumType(
                new Declaration("shop", "State"),
                List.of(new EnumType.Symbol("OPEN", 0), new EnumType.Symbol("PAID", 1)),
                false,
                false,
                "OPEN");
        Schema derived = derive(record(
                "Order",
                field("id", IntegerType.UINT32).withDoc("Its number.").withAliases(List.of("no")),
                field("state", state),
                field("note", new NullableType(SimpleType.STRING)).withDefault(Value.NULL),
                field("zone", new NullableType(SimpleType.STRING)).withDefault(Value.of("north")),
                field("items", new ListType(record("Item", field("was", state))))));
        assertThat(derived.parsed().notes()).isEqualTo(Map.of("k", "v"));
        assertThat(derived.text()).isEqualTo("""
                {
                  "type": "record",
                  "name": "Order",
                  "namespace": "shop",
                  "wireshift": {"k": "v"},
                  "fields": [
                    {"name": "id", "type": "long", "doc": "Its number.", "aliases": ["no"], "wireshift": {"type": "uint32"}},
                    {"name": "state", "type": {"type": "enum", "name": "State", "symbols": ["OPEN", "PAID"], "default": "OPEN"}},
                    {"name": "note", "type": ["null", "string"], "default": null},
                    {"name": "zone", "type": ["string", "null"], "default": "north"},
                    {
                      "name": "items",
                      "type": {
                        "type": "array",
                        "items": {
                          "type": "record",
                          "name": "Item",
                          "fields": [
                            {"name": "was", "type": "shop.State"}
                          ]
                        }
                      }
                    }
                  ]
                }
                """);
    }
}
