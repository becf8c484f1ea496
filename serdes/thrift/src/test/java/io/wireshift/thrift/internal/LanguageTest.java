package io.wireshift.thrift.internal;

import static io.wireshift.thrift.internal.Codec.json;
import static io.wireshift.thrift.internal.Codec.schema;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.wireshift.Schema;
import io.wireshift.SchemaException;
import io.wireshift.Value;
import io.wireshift.spi.SchemaText;
import io.wireshift.spi.model.EnumType;
import io.wireshift.spi.model.Field;
import io.wireshift.spi.model.MapType;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.Types;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LanguageTest {
    @TempDir
    Path folder;

    private Path file(String name, String text) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        return Files.writeString(folder.resolve(name), text);
    }

    private static List<Field> fields(Schema schema) {
        return ((RecordType) schema.type()).fields();
    }

    @Test
    void fieldsHaveTheirTypesIdsPresenceDefaultsAndDocs() {
        Schema schema = schema("""
                namespace py other
                namespace java shop.v1 # the one that counts
                typedef list<Id> (cpp.template = "std::list") Ids
                typedef i64 Id;
                /**
                 * An order.
                 *   Indented.
                 */
                struct Order xsd_all {
                  /** Its key. */ 0x10: required uuid key = "{00112233-4455-6677-8899-aabbccddeeff}";
                  optional Ids ids = [1; LIMIT] (a.b = 'c', flag),
                  map cpp_type "m" <Status, set<byte>> seen = {Status.PAID: [1, 1]}
                  7: Order & next
                } (final = "true")
                enum Status { NEW, PAID = 4, SETTLED = 4, LOST }
                const i32 LIMIT = -0x10
                """);

        assertThat(schema.name()).isEqualTo("shop.v1.Order");
        assertThat(((RecordType) schema.type()).declaration().doc()).isEqualTo("An order.\n  Indented.");
        assertThat(fields(schema).get(0).doc()).isEqualTo("Its key.");
        assertThat(fields(schema))
                .map(field -> field.number() + " " + field.presence() + " " + field + " = " + field.defaultValue())
                .containsExactly(
                        "16 REQUIRED key: uuid = \"00112233-4455-6677-8899-aabbccddeeff\"",
                        "-1 OPTIONAL ids: list<int64> = [1,-16]",
                        "-2 OPTIONAL seen: map<enum Status, set<integer(-128..127)>> = {\"PAID\":[1]}",
                        "7 OPTIONAL next: record Order = null");
        assertThat(((EnumType) ((MapType) fields(schema).get(2).type()).key()).symbols())
                .map(symbol -> symbol.name() + symbol.number() + symbol.aliases())
                .containsExactly("NEW0[]", "PAID4[SETTLED]", "LOST5[]");
    }

    @Test
    void constantsAreNamedInOrder() {
        Schema schema = schema("""
                enum E { A = 3 }
                struct P { 1: i32 x, 2: E e, 3: binary b }
                const bool ON = 1
                const double RATE = 25e-2
                const string TEXT = 'a"b\\n'
                const i16 OF_SYMBOL = E.A
                const P ORIGIN = {"x": OF_SYMBOL, "e": 3, "b": "hi"}
                """);

        assertThat(Value.of(schema.constants()).toString()).isEqualTo("""
                        {"ON":true,"RATE":0.25,"TEXT":"a\\"b\\n","OF_SYMBOL":3,"ORIGIN":{"x":3,"e":"A","b":"aGk="}}""");
    }

    @Test
    void servicesAreKeptWithTheStructsOfTheirCalls() {
        ThriftSchema schema = (ThriftSchema) schema("""
                struct Item { 1: i32 id }
                exception Missing { 1: string why }
                service Shop extends Base {
                  list<Item> find(1: required string text, 2: i32 most = 10) throws (1: Missing missing),
                  oneway void ping() (deprecated)
                }
                service Base {}
                """).parsed();
        Service shop = schema.services().get(0);

        assertThat(schema.name()).isEqualTo("Item");
        assertThat(shop.parent()).isSameAs(schema.services().get(1));
        assertThat(shop.methods())
                .map(method -> method.name() + " " + method.oneway()
                        + method.arguments().fields() + method.result().fields())
                .containsExactly(
                        "find false[text: string, most: int32][success: list<record Item>, missing: record Missing]",
                        "ping true[][]");
    }

    @Test
    void includesAreFoundBesideTheFileOrUnderARootAndTravelWithTheText() throws IOException {
        file("lib/base.thrift", "const i32 ONE = 1 struct Tag { 1: i32 n }");
        file("app/sub/part.thrift", "include 'base.thrift' typedef base.Tag Label struct Part { 1: Label label }");
        Path main = file("app/main.thrift", """
                include "sub/part.thrift"
                include "../lib/base.thrift"
                struct Tag { 1: part.Part part, 2: base.Tag tag = {"n": base.ONE}, 3: part.Label label }
                """);
        Schema schema = Schema.load(List.of(main), List.of(folder.resolve("lib")), null);
        Schema stored = Schema.of(new ThriftLanguage().parse(schema.parsed().text(), "Tag"));

        assertThat(stored.fingerprint()).isEqualTo(schema.fingerprint());
        assertThat(Types.named(schema.type()))
                .map(type -> type.declaration().fullName())
                .containsExactly("Tag", "part.Part", "base.Tag");
        assertThat(fields(schema).get(1).defaultValue()).isEqualTo(json("{'n':1}"));
        assertThatThrownBy(() -> Schema.load(main))
                .hasMessageContaining("part.thrift:1:9: there is no file \"base.thrift\"");
    }

    @Test
    void filesThatIncludeEachOtherAreRefused() throws IOException {
        file("b.thrift", "include 'a.thrift'");

        assertThatThrownBy(() -> Schema.load(file("a.thrift", "include 'b.thrift' struct A {}")))
                .hasMessageContaining("b.thrift:1:9: \"a.thrift\" includes this file in turn");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void aFileMayHaveAByteOrderMarkAndAnyLineEnds(String charset) throws IOException {
        for (String end : List.of("\r\n", "\r")) {
            String text = "\ufeff// é\n/** Größe\n * hier */\nstruct A {\n\t1: i32 n # ü\n}".replace("\n", end);
            Schema schema = Schema.load(Files.write(folder.resolve("A.THRIFT"), text.getBytes(charset)));

            assertThat(((RecordType) schema.type()).declaration().doc()).isEqualTo("Größe\nhier");
            assertThat(fields(schema)).hasSize(1);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            struct A { 1: strng s }                       | :1:15: there is no type "strng"; did you mean "string"?
            struct A { 1: i32 a, 1: i32 b }               | :1:29: "b" has the id 1, as "a" does
            struct A { 1: i32 a, 2: i32 a }               | :1:29: "a" is here twice
            struct A {} enum A {}                         | :1:18: "A" is already defined on line 1
            struct A { 40000: i32 a }                     | :1:12: expected a field's id, from -32768 to 32767, but found "40000"
            struct A { 1: i8 a = 300 }                    | :1:22: expected a value of i8 but found "300"
            struct A { 1: i32 a                           | :1:20: expected a type but found the end of the file
            struct A { 1: list<i32 a }                    | :1:24: expected ">" but found "a"
            struct A { 1: string a = "x }                 | :1:26: the string has no end on its line
            struct A {} /* x                              | :1:13: the comment has no end
            typedef B C typedef C B struct A { 1: B b }   | is defined by itself
            const i32 X = Y const i32 Y = X struct A {}   | is defined by itself
            const A X = {"z": 1} struct A { 1: i32 y }    | :1:14: A has no field "z"
            struct A {} service S extends S {}            | :1:31: "S" extends itself
            include "other.thrift" struct A {}            | :1:9: the schema came without the file "other.thrift"
            struct A {} struct B {}                       | : does not say which struct a record is; name it with --type
            enum E {}                                     | : defines no struct
            struct A { 1:\u00a0i32 a }                    | :1:14: expected a type but found U+00A0, which Thrift allows only in
            message A {}                                  | :1:1: expected a definition, such as a struct but found "message"
            """)
    void aFaultSaysWhereAndWhat(String idl, String problem) {
        assertThatThrownBy(() -> schema(idl))
                .isInstanceOf(SchemaException.class)
                .hasMessageContaining(problem);
    }

    @Test
    void faultsAreReportedTogether() {
        assertThat(catchThrowableOfType(
                                SchemaException.class, () -> schema("struct A { 1: }\nenum E { = }\nstruct { }"))
                        .problems())
                .map(problem -> problem.substring(0, problem.indexOf(' ')))
                .containsExactly("schema.thrift:1:15:", "schema.thrift:2:10:", "schema.thrift:3:8:");
    }

    @Test
    void aShortTextCannotAskForEndlessWork() {
        String doubling = IntStream.range(0, 60)
                .mapToObj(i -> "typedef map<T" + i + ", T" + i + "> T" + (i + 1) + "\n")
                .collect(Collectors.joining("", "typedef i8 T0\n", "struct A { 1: T60 t }"));

        assertThatThrownBy(() -> schema(doubling)).hasMessageContaining("expand to more than");
        assertThatThrownBy(() -> schema("struct A { 1: " + "list<".repeat(100_000)))
                .hasMessageContaining("at most 200 levels");
    }

    @Test
    void aTypeIsNamedInAnyOfItsForms() {
        SchemaText text = new SchemaText("a.thrift", "namespace * n struct A {} struct B {} typedef B C enum E {}");

        assertThat(Stream.of("n.B", "B", "C")
                        .map(name -> new ThriftLanguage().parse(text, name).name()))
                .containsOnly("n.B");
        assertThatThrownBy(() -> new ThriftLanguage().parse(text, "E")).hasMessageContaining("is no struct");
        assertThatThrownBy(() -> new ThriftLanguage().parse(text, "b")).hasMessageContaining("did you mean \"B\"?");
    }
}
