package io.wireshift.json.internal;

import static io.wireshift.json.internal.Fixtures.assertAllReturn;
import static io.wireshift.json.internal.Fixtures.echo;
import static io.wireshift.json.internal.Fixtures.implicit;
import static io.wireshift.json.internal.Fixtures.json;
import static io.wireshift.json.internal.Fixtures.model;
import static io.wireshift.json.internal.Fixtures.optional;
import static io.wireshift.json.internal.Fixtures.record;
import static io.wireshift.json.internal.Fixtures.refusal;
import static io.wireshift.json.internal.Fixtures.required;
import static io.wireshift.json.internal.Fixtures.symbols;
import static io.wireshift.json.internal.Fixtures.tree;
import static io.wireshift.json.internal.Fixtures.validator;
import static io.wireshift.spi.model.IntegerType.INT32;
import static io.wireshift.spi.model.IntegerType.INT64;
import static io.wireshift.spi.model.SimpleType.ANY;
import static io.wireshift.spi.model.SimpleType.FLOAT64;
import static io.wireshift.spi.model.SimpleType.STRING;
import static org.assertj.core.api.Assertions.assertThat;

import io.wireshift.Schema;
import io.wireshift.Value;
import io.wireshift.internal.derive.TypeNotation;
import io.wireshift.internal.engine.Fingerprint;
import io.wireshift.spi.model.Declaration;
import io.wireshift.spi.model.EnumType;
import io.wireshift.spi.model.ListType;
import io.wireshift.spi.model.MapType;
import io.wireshift.spi.model.NullableType;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.model.UnionType;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class DerivationTest {
    private static final UnionType CHOICE =
            new UnionType(List.of(new UnionType.Branch("a", INT32), new UnionType.Branch("b", ANY)), true);

    private static void assertSameModel(Schema derived, Type source) {
        assertThat(Fingerprint.of("", derived.type(), Map.of()))
                .as(derived.text())
                .isEqualTo(Fingerprint.of("", source, Map.of()));
    }

    private static Type union(Type... branches) {
        return UnionType.of(List.of(branches));
    }

    private static RecordType part() {
        RecordType part = new RecordType(
                new Declaration(
                        "shop", "Part", List.of("Piece"), "A part.", Map.of(), List.of(new Declaration.Range(5, 6))),
                RecordType.Identity.NUMBER);
        EnumType hue = new EnumType(
                new Declaration("shop", "Part.Hue"),
                List.of(new EnumType.Symbol("UNSET", 0), new EnumType.Symbol("RED", 4, List.of("ROUGE"), "Warm.")),
                true,
                true,
                null);
        return part.define(List.of(
                implicit("hue", hue).withNumber(1),
                implicit("parts", new ListType(part)).withNumber(2),
                optional("mass", FLOAT64).withNumber(3).withChoice("size").withAliases(List.of("weight"))));
    }

    static Stream<Arguments> models() {
        EnumType hue = symbols("Hue", true, "RED");
        MapType byRecord = new MapType(record("Key", required("k", INT32)), STRING);
        return Stream.of(
                Arguments.of(TypeNotation.parse("uint64/fixed"), "18446744073709551615"),
                Arguments.of(TypeNotation.parse("integer"), "-1"),
                Arguments.of(TypeNotation.parse("decimal(5,2)"), "1.25"),
                Arguments.of(TypeNotation.parse("float32"), "'NaN'"),
                Arguments.of(TypeNotation.parse("bytes(1,a.Tag)"), "'AA=='"),
                Arguments.of(TypeNotation.parse("uuid"), "'00000000-0000-0000-0000-000000000001'"),
                Arguments.of(TypeNotation.parse("instant(micros)"), "'+10000-01-01T00:00:00Z'"),
                Arguments.of(ANY, "[null]"),
                Arguments.of(hue, "7"),
                Arguments.of(symbols("Hue", false, "RED"), "'RED'"),
                Arguments.of(new ListType(NullableType.of(FLOAT64), true), "[null,1.5,'Infinity']"),
                Arguments.of(new MapType(hue, INT64), "{'RED':1,'7':2}"),
                Arguments.of(NullableType.of(union(INT32, INT64, FLOAT64, CHOICE)), "{'b':null}"),
                Arguments.of(union(STRING), "'a'"),
                Arguments.of(new ListType(union()), "[]"),
                Arguments.of(NullableType.of(part()), "{'hue':'RED','parts':[{'hue':9,'parts':[],'mass':1}]}"),
                Arguments.of(
                        record(
                                "Root",
                                required("m", byRecord).withDefault(Value.of(Map.of(Map.of("k", 1), "x"))),
                                required("c", CHOICE).withDefault(Value.of(Map.of("a", 1))),
                                optional("n", NullableType.of(STRING)).withWriteDefault(Value.of("w")),
                                implicit("more", new MapType(STRING, INT32)).withRest(true)),
                        "{'m':[{'key':{'k':2},'value':'y'}],'c':{'a':1},'n':null,'other':1}"));
    }

    @ParameterizedTest
    @MethodSource("models")
    void theOriginalModelReturnsAndWhatWeWriteIsValid(Type type, String text) {
        Schema derived = model(type).derive("json");
        assertSameModel(derived, type);
        assertThat(derived.isDerivedFrom(model(type))).isTrue();
        assertAllReturn(derived, List.of(json(text)), false);
        assertThat(model(type).derive("json", List.of(derived)).text()).isEqualTo(derived.text());
    }

    @Test
    void theDerivedTextStaysAsItIs() {
        assertThat(model(part()).derive("json").text().replaceAll("\"notes\": \\{.*?}", "\"notes\": {}"))
                .isEqualTo("""
                {
                  "$schema": "http://json-schema.org/draft-07/schema#",
                  "title": "shop.Part",
                  "description": "A part.",
                  "type": "object",
                  "properties": {
                    "hue": {
                      "anyOf": [
                        {"$ref": "#/definitions/shop.Part.Hue"},
                        {"type": "integer", "minimum": -2147483648, "maximum": 2147483647, "x-wireshift": {"extra": true}}
                      ],
                      "default": "UNSET",
                      "x-wireshift": {"number": 1, "presence": "implicit"}
                    },
                    "parts": {
                      "type": "array",
                      "items": {"$ref": "#"},
                      "default": [],
                      "x-wireshift": {"number": 2, "presence": "implicit"}
                    },
                    "mass": {
                      "anyOf": [
                        {"type": "number", "x-wireshift": {"type": "float64"}},
                        {"enum": ["NaN", "Infinity", "-Infinity"], "x-wireshift": {"extra": true}}
                      ],
                      "x-wireshift": {"number": 3, "choice": "size", "aliases": ["weight"]}
                    }
                  },
                  "additionalProperties": false,
                  "definitions": {
                    "shop.Part.Hue": {
                      "title": "shop.Part.Hue",
                      "enum": ["UNSET", "RED"],
                      "x-wireshift": {
                        "numbered": true,
                        "open": true,
                        "numbers": {"UNSET": 0, "RED": 4},
                        "symbolAliases": {"RED": ["ROUGE"]},
                        "symbolDocs": {"RED": "Warm."},
                        "name": "Part.Hue",
                        "namespace": "shop"
                      }
                    }
                  },
                  "x-wireshift": {
                    "numbered": true,
                    "name": "Part",
                    "namespace": "shop",
                    "aliases": ["Piece"],
                    "reserved": [[5, 6]],
                    "version": 1,
                    "notes": {}
                  }
                }
                """);
    }

    @Test
    void theDerivedSchemaIsClosedAndFillsOnlyWhatTheSourceWould() {
        Schema derived = model(record(
                        "Root",
                        required("a", NullableType.of(INT32)),
                        required("b", INT32).withDefault(Value.of(5)),
                        implicit("c", STRING)))
                .derive("json");
        assertThat(echo(derived, "{'a':null}")).isEqualTo("{'a':null,'b':5,'c':''}");
        assertThat(refusal(derived, "{}").path()).isEqualTo("Root.a");
        assertThat(validator(derived).validate(tree(json("{'a':1,'b':1,'z':1}"))))
                .hasSize(1);
    }

    @Test
    void laterVersionsKeepEarlierDataValidAndLeaveRetiredPartsOutOfTheModel() {
        List<Type> versions = List.of(
                record(
                        "Root",
                        required("id", INT32),
                        required("gone", part()),
                        required("hue", symbols("Hue", false, "RED", "BLUE")),
                        required("u", union(STRING, INT64, record("Dot", required("x", INT32))))),
                record(
                        "Root",
                        required("key", INT64).withAliases(List.of("id")),
                        required("hue", NullableType.of(symbols("Hue", false, "RED"))),
                        required("u", union(INT32, record("Dot", optional("y", INT32))))),
                record("Renamed", required("key", FLOAT64), optional("gone", STRING), optional("u", INT32)));
        List<String> records = List.of(
                "{'id':1,'gone':{'hue':'RED','parts':[{'mass':2}]},'hue':'BLUE','u':{'x':1}}",
                "{'key':9999999999,'hue':null,'u':{'y':1}}",
                "{'key':0.5,'gone':'x'}");
        List<Schema> derived = new ArrayList<>();
        for (Type version : versions) {
            Schema next = model(version).derive("json", derived);
            derived.add(next);
            assertSameModel(next, version);
            assertThat(model(version).derive("json", derived).text()).isEqualTo(next.text());
            for (String record : records.subList(0, derived.size())) {
                assertThat(validator(next).validate(tree(json(record))))
                        .as("%s under %s", record, next.text())
                        .isEmpty();
            }
        }
    }
}
