package io.wireshift.asn1.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.wireshift.Schema;
import io.wireshift.Transcoder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Erlang's ASN.1 compiler judges the modules that we derive, and our encodings of their values. */
@Tag("slow")
class ErlangTest {
    /** Erlang's own decoder must give the expected term, and its encoder our bytes. */
    private static final String SCRIPT = """
            #!/usr/bin/env escript
            main([Rules, File, Type, Cases]) ->
                ok = asn1ct:compile(File, [maps | case Rules of "der" -> [ber, der]; "uper" -> [uper] end]),
                Module = list_to_atom(filename:basename(File, ".asn")),
                {ok, Terms} = file:consult(Cases),
                [begin
                     {ok, Found} = Module:decode(list_to_atom(Type), Bytes),
                     case plain(Found) of Expected -> ok; Other -> io:format("found ~p~n", [Other]) end,
                     case Module:encode(list_to_atom(Type), Found) of {ok, Bytes} -> ok; Own -> io:format("wrote ~p~n", [Own]) end
                 end || {Bytes, Expected} <- Terms],
                io:format("judged ~p", [length(Terms)]).
            plain({Mantissa, 2, Exponent}) -> Mantissa * math:pow(2, Exponent);
            plain({Name, Value}) -> {Name, plain(Value)};
            plain(Map) when is_map(Map) -> maps:map(fun(_, Value) -> plain(Value) end, Map);
            plain(List) when is_list(List) -> [plain(Value) || Value <- List];
            plain(Other) -> Other.
            """;

    @TempDir
    Path folder;

    /** Takes each record as JSON, and then as the term that Erlang must read. */
    private void judge(Schema source, String rules, String... cases) throws IOException, InterruptedException {
        Schema module = source.derive(rules);
        String name = module.text().substring(0, module.text().indexOf(' '));
        Transcoder own =
                Transcoder.builder().from("json", source).to(source.language()).build();
        Transcoder encoder =
                Transcoder.builder().from(source.language(), source).to(rules).build();
        StringBuilder terms = new StringBuilder();
        for (int i = 0; i < cases.length; i += 2) {
            byte[] bytes = encoder.transcode(own.transcode(cases[i].getBytes(UTF_8)));
            terms.append("{<<16#")
                    .append(HexFormat.of().formatHex(bytes))
                    .append(':')
                    .append(8 * bytes.length)
                    .append(">>, ")
                    .append(cases[i + 1])
                    .append("}.\n");
        }
        Files.writeString(folder.resolve(name + ".asn"), module.text());
        Files.writeString(folder.resolve("judge.erl"), SCRIPT);
        Files.writeString(folder.resolve("cases"), terms);
        Process erlang = new ProcessBuilder(
                        "escript", "judge.erl", rules, name + ".asn", name.replaceFirst("Module$", ""), "cases")
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();

        assertThat(new String(erlang.getInputStream().readAllBytes(), UTF_8)).isEqualTo("judged " + cases.length / 2);
        assertThat(erlang.waitFor()).isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"uper", "der"})
    void aModuleFromProtobuf(String rules) throws IOException, InterruptedException {
        Schema order = Schema.parse("protobuf", """
                        syntax = "proto3"; package shop;
                        import "google/protobuf/timestamp.proto";
                        message Order {
                          uint64 order_id = 1; string currency = 2; repeated Item items = 3; Status status = 4;
                          optional string note = 5; map<string, sint32> stock = 6; oneof pay { bytes token = 7; bool cash = 8; }
                          double total = 9; google.protobuf.Timestamp at = 10;
                        }
                        message Item { int32 count = 1; float weight = 2; int64 lot = 3; }
                        enum Status { NEW = 0; PAID_IN_FULL = 5; }""").withConstraints("side", """
                        Order.currency (SIZE (3) ^ FROM ("A".."Z"))
                        Order.items (SIZE (0..16))
                        Item.count (1..999)
                        Item.lot (0..7, ...)""");
        judge(
                order,
                rules,
                """
                {"order_id":18446744073709551615,"currency":"EUR","status":"PAID_IN_FULL","note":"żó","stock":{"a":-2},"token":"AQI=",
                 "items":[{"count":999,"weight":0.5,"lot":3},{"count":1,"weight":-3,"lot":-70000}],"total":12.25,"at":"1970-01-01T00:00:01Z"}""",
                """
                #{'order-id' => 18446744073709551615, currency => "EUR", status => 'paid-in-full', note => <<197,188,195,179>>,
                  stock => [#{key => <<"a">>, value => -2}], token => <<1,2>>, total => 12.25, at => 1000000000,
                  items => [#{count => 999, weight => 0.5, lot => 3}, #{count => 1, weight => -3.0, lot => -70000}]}""",
                // Erlang 25 cannot decode a REAL that is zero.
                "{\"currency\":\"AZA\",\"cash\":true,\"total\":1}",
                "#{'order-id' => 0, currency => \"AZA\", status => new, stock => [], cash => true, total => 1.0, items => []}");
    }

    @ParameterizedTest
    @ValueSource(strings = {"uper", "der"})
    void aModuleFromAvro(String rules) throws IOException, InterruptedException {
        Schema payment = Schema.parse("avro", """
                {"type":"record","name":"Payment","namespace":"bank","doc":"One -- payment.","fields":[
                  {"name":"id","type":{"type":"string","logicalType":"uuid"}},
                  {"name":"amount","type":{"type":"bytes","logicalType":"decimal","precision":9,"scale":2},"constraints":{"minimum":0}},
                  {"name":"day","type":{"type":"int","logicalType":"date"}},
                  {"name":"key","type":{"type":"fixed","name":"Key","size":2}},
                  {"name":"reference","type":["int","string"]},
                  {"name":"scores","type":{"type":"array","items":["null","int"]}},
                  {"name":"Next_Payment","type":["null","Payment"],"default":null}]}""");
        judge(payment, rules, """
                {"id":"00000000-0000-0000-0000-000000000102","amount":12.34,"day":"1970-01-11","key":"AQI=","reference":"r","scores":[7,null],
                 "Next_Payment":{"id":"00000000-0000-0000-0000-000000000000","amount":0,"day":"1969-12-31","key":"AAA=","reference":5,"scores":[]}}""", """
                #{id => <<258:128>>, amount => 1234, day => 10, key => <<1,2>>, reference => {'string-value', <<"r">>},
                  scores => [#{value => 7}, #{}],
                  'next-Payment' => #{id => <<0:128>>, amount => 0, day => -1, key => <<0,0>>, reference => {'int32-value', 5}, scores => []}}""");
    }
}
