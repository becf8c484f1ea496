package io.wireshift.protobuf.internal;

import static io.wireshift.spi.model.Field.Presence.IMPLICIT;
import static io.wireshift.spi.model.Field.Presence.OPTIONAL;
import static io.wireshift.spi.model.Field.Presence.REQUIRED;
import static io.wireshift.spi.model.SimpleType.STRING;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.DescriptorProtos.FileDescriptorSet;
import com.google.protobuf.Descriptors.FileDescriptor;
import io.wireshift.Schema;
import io.wireshift.Transcoder;
import io.wireshift.internal.derive.Notes;
import io.wireshift.internal.derive.TypeNotation;
import io.wireshift.internal.testing.Programs;
import io.wireshift.internal.testing.Protoc;
import io.wireshift.internal.testing.SharedData;
import io.wireshift.spi.SchemaLanguage;
import io.wireshift.spi.model.Declaration;
import io.wireshift.spi.model.EnumType;
import io.wireshift.spi.model.Field;
import io.wireshift.spi.model.ListType;
import io.wireshift.spi.model.MapType;
import io.wireshift.spi.model.NullableType;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.SimpleType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.model.Types;
import io.wireshift.spi.model.UnionType;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DerivationTest {
    private static final List<String> AWKWARD_NAMES = List.of(("foo Foo FOO _foo foo_ foo_2 foo2 FooEntry fooEntry"
                    + " foo_entry _foo_entry FooEntryEntry Entry _ __ 1 a-b é google confluent protobuf type option"
                    + " reserved message map string optional group stream key value kind UNSPECIFIED FOO_FOO FOO_UNSPECIFIED")
            .split(" ", -1));
    private static final List<String> AWKWARD_PACKAGES = List.of(
            "",
            "google",
            "google.protobuf",
            "google.api",
            "confluent.type",
            "io.confluent.x",
            "a.google",
            "map.foo",
            "Foo");
    private static final List<String> SCALARS = List.of(
            "null", "string", "boolean", "uint64", "integer", "decimal(5,2)", "date", "instant(millis)", "uuid", "any");

    @TempDir
    Path scratch;

    private static Schema derive(Type type, Schema... previous) {
        ProtoLanguage language = new ProtoLanguage();
        SchemaLanguage.Derivation derivation = new SchemaLanguage.Derivation(
                Types.plain(type),
                "root",
                Stream.of(previous).map(Schema::parsed).toList(),
                Map.of(Notes.RULES, Notes.RULES_VERSION));
        return Schema.of(language.parse(language.derive(derivation), null));
    }

    private static RecordType record(String namespace, String name, Field... fields) {
        return new RecordType(new Declaration(namespace, name), RecordType.Identity.NAME).define(List.of(fields));
    }

    private static Field field(String name, String type) {
        return new Field(name, TypeNotation.parse(type), REQUIRED);
    }

    private void protocAccepts(Schema schema) throws IOException {
        Map<String, FileDescriptor> imports = new HashMap<>();
        addImports(((ProtoSchema) schema.parsed()).descriptor().getFile(), imports);
        FileDescriptorSet.Builder set = FileDescriptorSet.newBuilder();
        imports.values().forEach(file -> set.addFile(file.toProto()));
        Path known = Files.write(scratch.resolve("imports.binpb"), set.build().toByteArray());
        Files.writeString(scratch.resolve("derived.proto"), schema.text());

        Programs.Result result = Protoc.run(
                new byte[0],
                List.of(
                        "-I" + scratch,
                        "--descriptor_set_in=" + known,
                        "--fatal_warnings",
                        "-o" + scratch.resolve("derived.binpb"),
                        "derived.proto"));

        assertThat(result.exitCode())
                .as("%s%n%s", result.errors(), schema.text())
                .isZero();
    }

    private static void addImports(FileDescriptor file, Map<String, FileDescriptor> imports) {
        for (FileDescriptor imported : file.getDependencies()) {
            imports.put(imported.getName(), imported);
            addImports(imported, imports);
        }
    }

    @Test
    void theDerivedTextStaysAsItWasReleased() throws IOException {
        EnumType state = new EnumType(
                new Declaration("shop", "State"),
                List.of(new EnumType.Symbol("OPEN", 0, List.of(), "Not paid yet."), new EnumType.Symbol("PAID", 1)),
                false,
                false,
                null);
        RecordType line = record("shop", "Line", field("count", "integer(1..999)"), field("price", "decimal(9,2)"));
        Schema derived = derive(record(
                "shop",
                "Order",
                field("id", "uuid").withDoc("Given by the till.\nNever reused."),
                new Field("card", STRING, OPTIONAL).withChoice("payment"),
                field("placed", "instant(millis)"),
                new Field("voucher", line, OPTIONAL).withChoice("payment"),
                new Field("state", state, REQUIRED),
                new Field("note", new NullableType(STRING), REQUIRED),
                new Field("lines", new ListType(line), REQUIRED),
                new Field("tags", new MapType(STRING, new ListType(STRING)), IMPLICIT),
                new Field("ship-to", UnionType.of(List.of(STRING, SimpleType.DATE)), REQUIRED)));

        try (InputStream golden = getClass().getResourceAsStream("derived-order.proto")) {
            assertThat(derived.text()).isEqualTo(new String(golden.readAllBytes(), UTF_8));
        }
        protocAccepts(derived);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            integer(0..255)                    | int32
            integer(0..2147483648)             | uint32
            integer(-1..2147483648)            | int64
            integer(0..9223372036854775808)    | uint64
            integer(-1..9223372036854775808)   | confluent.type.Decimal
            integer                            | confluent.type.Decimal
            integer(-5..5)/zigzag              | sint32
            uint32/zigzag                      | sint64
            uint64/zigzag                      | uint64
            int32/fixed                        | sfixed32
            uint32/fixed                       | fixed32
            int64/fixed                        | sfixed64
            uint64/fixed                       | fixed64
            float32                            | float
            boolean                            | bool
            decimal                            | confluent.type.Decimal
            decimal(38,-2)                     | confluent.type.Decimal
            instant(seconds)                   | google.protobuf.Timestamp
            duration(micros)                   | google.protobuf.Duration
            date                               | google.type.Date
            time(millis)                       | google.type.TimeOfDay
            null                               | google.protobuf.NullValue
            bytes(16)                          | bytes
            uuid                               | string
            local_date_time(micros)            | string
            period                             | string
            bits                               | string
            any                                | string
            """)
    void eachScalarBecomesTheNarrowestTypeThatHoldsItAndComesBack(String scalar, String spelling) throws IOException {
        Schema derived = derive(record("a", "M", field("f", scalar)));

        assertThat(derived.text()).contains("  " + spelling + " f = 1");
        assertThat(((RecordType) derived.type().logical()).fields().get(0).type())
                .hasToString(scalar);
        protocAccepts(derived);
    }

    @Test
    void hostileDocumentationStaysDocumentation() throws IOException {
        String doc = "*/ \"}];\\\nmessage X {}\r} \u2028int32 y = 9;\0\033[2J \\u000a é😀 /*";
        Schema derived = derive(record("a", "M", field("f", "string").withDoc(doc)));
        String asRegistriesStoreIt = derived.text().replaceAll("(?m)^ *//.*\n", "");

        protocAccepts(derived);
        assertThat(derived.parsed().declarations()).hasSize(1);
        assertThat(((RecordType) Codec.schema(asRegistriesStoreIt).type()).fields())
                .map(Field::doc)
                .containsExactly(doc);
    }

    @Test
    void namesAreLeftAloneUnlessAMapsEntryWouldCollide() {
        Field log = new Field("log", new MapType(STRING, STRING), IMPLICIT);

        assertThat(derive(record("a", "M", log, field("log_entry", "string"))).text())
                .contains("string log_entry = 2;");
        assertThat(derive(record("a", "M", log, field("LogEntry", "string"))).text())
                .contains("string LogEntry_2 = 2 [");
    }

    @Test
    void aMapMayHaveANameThatStartsWithADigit() throws IOException {
        Schema derived = derive(record("a", "M", new Field("2fa", new MapType(STRING, STRING), IMPLICIT)));

        assertThat(derived.text()).contains("map<string, string> field_2fa = 1");
        protocAccepts(derived);
    }

    @Test
    void symbolsStayApartWithinAndBetweenEnums() throws IOException {
        Schema derived = derive(record(
                "a", "M", enumField("first", "Sign", "+", "SIGN", "OF_X"), enumField("second", "SignOf", "X", "X2")));

        assertThat(derived.text()).contains("SIGN_OF_X_3 = 1", "SIGN_OF_X2 = 2");
        protocAccepts(derived);
    }

    private static Field enumField(String field, String name, String... symbols) {
        return new Field(field, enumeration("a", name, List.of(symbols)), REQUIRED);
    }

    private static EnumType enumeration(String namespace, String name, List<String> names) {
        List<EnumType.Symbol> symbols = new ArrayList<>();
        names.forEach(symbol -> symbols.add(new EnumType.Symbol(symbol, symbols.size())));
        return new EnumType(new Declaration(namespace, name), symbols, false, false, null);
    }

    @Test
    void aDroppedFieldIsReservedAndAnUnusedTypeStays() throws IOException {
        RecordType fax = record("a", "Fax", field("cost", "decimal(5,2)"), field("sent", "instant(millis)"));
        Schema first = derive(
                record("a", "M", field("id", "int32"), new Field("fax", fax, OPTIONAL), field("city", "string")));
        Schema second = derive(record("a", "M", field("id", "int32"), field("city", "string")), first);

        assertThat(second.name()).isEqualTo("a.M");
        assertThat(second.text())
                .contains("string city = 3;", "reserved 2;")
                .endsWith(first.text().substring(first.text().indexOf("message Fax")));
        protocAccepts(second);
    }

    @Test
    void aVersionThatAPersonWroteCanBeThePreviousOne() throws IOException {
        Schema written = Codec.schema("""
                syntax = "proto2";
                import "google/protobuf/wrappers.proto";
                message M { optional int32 id = 4; optional Old old = 5; }
                message Old {
                  message Inner {}
                  extensions 9;
                  required int32 kept = 1;
                  optional Inner inner = 2;
                  optional Level level = 3;
                  optional google.protobuf.BoolValue flag = 4;
                }
                extend Old { optional int32 more = 9; }
                enum Level { LOW = 1; }
                """);
        Schema derived = derive(record("", "M", field("id", "int32")), written);

        assertThat(derived.text()).contains("int32 id = 4;", "optional int32 kept = 1;", "reserved 2, 3, 4, 9;");
        protocAccepts(derived);
    }

    @Test
    void protocAcceptsSchemasOfAwkwardNames() throws IOException {
        for (int seed = 0; seed < 200; seed++) {
            Random random = new Random(seed);
            String namespace = pick(random, AWKWARD_PACKAGES);
            RecordType source = randomRecord(random, namespace, 2);
            Schema first = derive(source);
            Schema second = derive(randomRecord(random, namespace, 2), first);

            assertThat(((RecordType) first.type().logical()).fields())
                    .map(Field::name)
                    .containsExactlyInAnyOrderElementsOf(
                            source.fields().stream().map(Field::name).toList());
            protocAccepts(first);
            protocAccepts(second);
        }
    }

    private static String pick(Random random, List<String> options) {
        return options.get(random.nextInt(options.size()));
    }

    private static List<String> names(Random random, int count) {
        List<String> names = new ArrayList<>(AWKWARD_NAMES);
        Collections.shuffle(names, random);
        return names.subList(0, count);
    }

    private static RecordType randomRecord(Random random, String namespace, int depth) {
        return record(
                namespace,
                pick(random, AWKWARD_NAMES),
                names(random, random.nextInt(8)).stream()
                        .map(name -> {
                            Field field = new Field(name, randomType(random, namespace, depth), OPTIONAL);
                            return switch (random.nextInt(4)) {
                                case 0 -> field;
                                case 1 -> field.withChoice(pick(random, AWKWARD_NAMES));
                                default -> field.withPresence(REQUIRED);
                            };
                        })
                        .toArray(Field[]::new));
    }

    private static Type randomType(Random random, String namespace, int depth) {
        return switch (depth == 0 ? 0 : random.nextInt(8)) {
            case 1 -> randomRecord(random, namespace, depth - 1);
            case 2 -> new ListType(randomType(random, namespace, depth - 1));
            case 3 -> NullableType.of(randomType(random, namespace, depth - 1));
            case 4, 5 ->
                new MapType(
                        TypeNotation.parse(pick(random, SCALARS.subList(1, 5))),
                        randomType(random, namespace, depth - 1));
            case 6 -> enumeration(namespace, pick(random, AWKWARD_NAMES), names(random, 1 + random.nextInt(8)));
            default -> TypeNotation.parse(pick(random, SCALARS));
        };
    }

    @Test
    void protocAcceptsWhatIsDerivedFromEveryPublishedMessage() throws IOException {
        for (Schema source : PublishedVectorsTest.everyMessage()) {
            protocAccepts(derive(source.type()));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "golden/golden_message_oneof_implemented.bin, google/protobuf/unittest.proto, TestAllTypes",
        "golden/golden_message_maps.bin, google/protobuf/map_proto2_unittest.proto, TestMaps",
        "gtfs-realtime/a_division.nyct.gtfsrt, nyct-subway.proto, FeedMessage"
    })
    void aRecordGoesToTheDerivedSchemaAndBackUnchanged(String file, String schema, String type) throws IOException {
        byte[] bytes = Files.readAllBytes(SharedData.path("conformance/protobuf/" + file));
        Schema source = PublishedVectorsTest.load(schema, type);
        Schema derived = derive(source.type());
        Codec there = Codec.of(Transcoder.builder().from("protobuf", source).to("protobuf", derived));
        Codec back = Codec.of(Transcoder.builder().from("protobuf", derived).to("protobuf", source));

        assertThat(back.transcode(there.transcode(bytes)))
                .isEqualTo(Codec.of(source).transcode(bytes));
    }
}
