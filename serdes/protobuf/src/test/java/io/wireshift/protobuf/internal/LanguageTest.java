package io.wireshift.protobuf.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.wireshift.BadRecordException;
import io.wireshift.Schema;
import io.wireshift.SchemaException;
import io.wireshift.spi.ParsedSchema;
import io.wireshift.spi.SchemaText;
import io.wireshift.spi.model.Declaration;
import io.wireshift.spi.model.EnumType;
import io.wireshift.spi.model.Field;
import io.wireshift.spi.model.RecordType;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LanguageTest {
    private final ProtoLanguage language = new ProtoLanguage();

    private static SchemaText proto3(String body) {
        return new SchemaText("main.proto", "syntax = 'proto3'; " + body);
    }

    @Test
    void theModelHasAllThatAProto2FileSays() {
        RecordType order = (RecordType) Codec.schema("""
                        syntax = "proto2";
                        package shop.v1;
                        import "confluent/meta.proto";
                        // An order.
                        //   Indented.
                        message Order {
                          option (confluent.message_meta) = {doc: "Unused." params: [{key: "other", value: "x"}]};
                          reserved 20 to 22, 30;
                          extensions 100 to 200;
                          enum State {
                            option allow_alias = true;
                            reserved 5 to 6;
                            // Not paid.
                            OPEN = 3;
                            NEW = 3;
                          }
                          // Its key.
                          required fixed64 id = 9 [default = 18446744073709551615];
                          optional State state = 1 [default = NEW, json_name = "status"];
                          repeated sint32 deltas = 2 [(confluent.field_meta).doc = "Changes."];
                          map<sfixed32, bytes> blob_by_id = 3;
                          oneof pay { string card = 4 [default = "none"]; float cash = 5; }
                        }
                        extend Order { optional bool late = 150; repeated uint32 early = 100; }
                        """).parsed().declared();

        assertThat(order.identity()).isEqualTo(RecordType.Identity.NUMBER);
        assertThat(order.declaration())
                .isEqualTo(new Declaration(
                        "shop.v1",
                        "Order",
                        List.of(),
                        "An order.\n  Indented.",
                        Map.of(),
                        List.of(new Declaration.Range(20, 22), new Declaration.Range(30, 30))));
        assertThat(order.fields())
                .map(LanguageTest::describe)
                .containsExactly(
                        "9 REQUIRED id: uint64/fixed [] null 18446744073709551615 Its key.",
                        "1 OPTIONAL state: enum Order.State [status] null \"OPEN\"",
                        "2 IMPLICIT deltas: list<int32/zigzag> [] null null Changes.",
                        "3 IMPLICIT blob_by_id: map<int32/fixed, bytes> [] null null",
                        "4 OPTIONAL card: string [] pay \"none\"",
                        "5 OPTIONAL cash: float32 [] pay null",
                        "100 IMPLICIT [shop.v1.early]: list<uint32> [] null null",
                        "150 OPTIONAL [shop.v1.late]: boolean [] null null");
        EnumType state = (EnumType) order.fields().get(1).type();
        assertThat(state.symbols()).containsExactly(new EnumType.Symbol("OPEN", 3, List.of("NEW"), "Not paid."));
        assertThat(state.open()).isFalse();
        assertThat(state.declaration().reserved()).containsExactly(new Declaration.Range(5, 6));
    }

    private static String describe(Field f) {
        return "%d %s %s %s %s %s %s"
                .formatted(f.number(), f.presence(), f, f.aliases(), f.choice(), f.defaultValue(), f.doc())
                .strip();
    }

    @Test
    void aProto3OptionalIsNoChoice() {
        RecordType record =
                (RecordType) language.parse(proto3("message M { optional int32 a = 1; int32 b = 2; }"), null)
                        .declared();

        assertThat(record.fields())
                .map(LanguageTest::describe)
                .containsExactly("1 OPTIONAL a: int32 [] null null", "2 IMPLICIT b: int32 [] null null");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            message Only { message Inner {} }                                    |        | Only
            message Line {} message Order { map<int32, Line> lines = 1; }        |        | Order
            message Kind { message Part {} } message Tree { Tree t = 1; Kind.Part p = 2; } |  | Tree
            package a; message B { message A {} } message A {}                   | A      | a.A
            package a; message B { message A {} } message A {}                   | B.A    | a.B.A
            package a; message B {} message A {}                                 | .a.B   | a.B
            """)
    void theRootIsTheNamedMessageOrTheOnlyOneThatNoOtherUses(String body, String name, String root) {
        assertThat(language.parse(proto3(body), name).name()).isEqualTo(root);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            message A { C c = 1; } message B {} message C {}       |    | name one of A, B
            message A { B b = 1; } message B { A a = 1; }          |    | name one of A, B
            message A { message X {} } message B { message X {} }  | X  | name one of A.X, B.X
            message A { map<int32, A> m = 1; }                     | MEntry | there is no message "MEntry"; name one of A
            enum E { Z = 0; }                                      |    | declares no message; name the type of a record, or another main file
            """)
    void anUnclearRootIsRefusedWithTheCandidates(String body, String name, String message) {
        assertThatThrownBy(() -> language.parse(proto3(body), name))
                .isInstanceOf(SchemaException.class)
                .hasMessageStartingWith("main.proto: ")
                .hasMessageEndingWith(message);
    }

    @Test
    void messageIndexesChooseTheMessage() {
        SchemaText text = proto3("message Other { int32 n = 1; } message Outer {"
                + " message A { int32 n = 1; } message B { int32 n = 1; } message C { string s = 1; } }");
        ParsedSchema nested = language.parseAt(text, new int[] {1, 2});

        assertThat(nested.name()).isEqualTo("Outer.C");
        assertThat(nested.messageIndexes()).containsExactly(1, 2);
        assertThat(Codec.of(Schema.of(nested)).read("0a026869")).hasToString("{\"s\":\"hi\"}");
        assertThat(language.parseAt(text, new int[] {0}).name()).isEqualTo("Other");
        assertThatThrownBy(() -> language.parseAt(text, new int[] {2, 1}))
                .isInstanceOf(BadRecordException.class)
                .hasMessageContaining("[2, 1] name no message");
    }

    @Test
    void anImportedMessageCanBeTheRootButNoFrameCanNameIt() {
        SchemaText base = new SchemaText("base.proto", "message Base { extensions 5; }");
        SchemaText main = new SchemaText(
                "main.proto", "import 'base.proto'; extend Base { optional int32 more = 5; }", List.of(base));
        ParsedSchema schema = language.parse(main, "Base");

        assertThat(Codec.of(Schema.of(schema)).read("2807")).hasToString("{\"[more]\":7}");
        assertThatThrownBy(schema::messageIndexes)
                .isInstanceOf(SchemaException.class)
                .hasMessageContaining("Base is declared in base.proto");
    }

    @Test
    void wellKnownMessagesAreFoundWithoutAnImport() {
        ProtoSchema schema = (ProtoSchema) language.parse(proto3("message M {}"), null);

        assertThat(schema.record(schema.findMessage("google.protobuf.Struct")).fields())
                .map(Field::toString)
                .containsExactly("fields: map<string, any>");
        assertThat(schema.findMessage("N")).isNull();
    }
}
