package io.wireshift.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.wireshift.Schema;
import io.wireshift.Transcoder;
import io.wireshift.Value;
import io.wireshift.internal.testing.SharedData;
import io.wireshift.internal.text.ValueJson;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CsvFilesTest {
    private static final String TO_JSON = "convert --from csv --to json ";
    private static final String CLEAN = """
            {"id":"00420","city":"Malmö","price":1234.5,"day":"2024-02-29","note":null}
            {"id":"7","city":"Oslo","price":null,"day":"2024-03-01","note":""}
            """;
    private static final String ORDER = """
            {"name":"order_id","type":"int"},{"name":"paid","type":"boolean"},
            {"name":"total","type":{"type":"bytes","logicalType":"decimal","precision":9,"scale":2}},
            {"name":"at","type":["null",{"type":"long","logicalType":"timestamp-millis"}]},
            {"name":"shop","type":"string","default":"web"}""";

    @TempDir
    Path folder;

    private Path avro(String fields) throws IOException {
        return Files.writeString(
                folder.resolve("t.avsc"), "{\"type\":\"record\",\"name\":\"T\",\"fields\":[" + fields + "]}");
    }

    private static String lines(String text) {
        return text.replace('~', '\n');
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "id,city,price,day,note~00420,Malmö,1234.5,2024-02-29,~7,Oslo,,2024-03-01,\"\"",
                "id;city;price;day;note~00420;Malmö;1.234,5;29.02.2024;~7;Oslo;NA;01.03.2024;\"\"~",
                "id\tcity\tprice\tday\tnote\r~00420\tMalmö\t1,234.5\t2/29/2024\t\r~7\tOslo\t#N/A\t3/1/2024\t\"\"\r~",
                "sep=|~id|city|price|day|note~00420|Malmö|1234.5|29 Feb 2024|~7|Oslo||March 1, 2024|\"\"~",
                "Prices,,,,~Made today~~id,city,price,day,note,~00420,Malmö,1234.5,2024/02/29,,~,,,,,~~7,Oslo,,2024/3/1,\"\",~~",
                "id, city, price, day, note~00420, Malmö, 1234.5, 29/02/2024, ~7, Oslo, , 01/03/2024, \"\"~",
                "\"id\",\"city\",\"price\",\"day\",\"note\"~\"00420\",\"Malmö\",\"1234.5\",\"2024-02-29\",~"
                        + "\"7\",\"Oslo\",\"\",\"2024-03-01\",\"\"~",
            })
    void aFileReadsTheSameHoweverItWasSaved(String file) {
        assertThat(Outcome.fed(lines(file), TO_JSON).exits(0).out).isEqualTo(CLEAN);
    }

    @ParameterizedTest
    @CsvSource({"UTF-8,true", "UTF-16LE,true", "UTF-16BE,true", "UTF-16LE,false", "UTF-32LE,true", "windows-1252,false"
    })
    void theEncodingIsFound(String name, boolean marked) {
        byte[] file = ((marked ? "\ufeff" : "") + "city,cost\nMalmö,5 €\n").getBytes(Charset.forName(name));

        assertThat(Outcome.fed(file, TO_JSON).exits(0).out).isEqualTo("{\"city\":\"Malmö\",\"cost\":\"5 €\"}\n");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            a,b~01/02/2024,x     | --csv-date-order  | dmy   | {"a":"2024-02-01","b":"x"}
            a,b~01/02/2024,x     | --csv-date-order  | mdy   | {"a":"2024-01-02","b":"x"}
            a;b~1.234;x          | --csv-decimal     | comma | {"a":1234,"b":"x"}
            a;b~1,234;x          | --csv-decimal     | comma | {"a":1.234,"b":"x"}
            a,b~"1,2",x          | --csv-decimal     | point | {"a":"1,2","b":"x"}
            a,b;c~x,y;z          | --csv-separator   | ;     | {"a,b":"x,y","c":"z"}
            5,x                  | --csv-header-line | 0     | {"column1":5,"column2":"x"}
            2023,2024~1,2        | --csv-header-line | 1     | {"2023":1,"2024":2}
            a,b~NA,NA~1,x        | --csv-null        | NA    | {"a":null,"b":null}
            a,b~,~1,~,2          | --csv-empty-rows  | keep  | {"a":null,"b":null}
            a,b~,~1,~,2          | --csv-empty-rows  | skip  | {"a":1,"b":null}
            a,b,c~1,2~3,4,5      | --csv-short-rows  | ``    | {"a":1,"b":2,"c":null}
            """)
    void whatIsAmbiguousNamesTheOptionThatSettlesIt(String file, String option, String value, String first) {
        Outcome.fed(lines(file), TO_JSON).exits(1).says(option);

        assertThat(Outcome.fed(lines(file), TO_JSON + option + " " + value).exits(0).out)
                .startsWith(first + "\n");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "00420~\"17\"",
                "+4712345678~+4787654321",
                "192.168.100.200~10.100.200.250",
                "9223372036854775807~-9223372036854775808",
                "123456789012345678901234567890~1",
                "0.1234567890123456789012345~0.5000000000000000000000000",
                "\"1234567890123456789012345678901234567890123\"~\"1\"",
                "1.5~NaN~-Infinity",
                "2024-02-29T12:00:00+01:00~2024-02-29T12:00:00Z",
                "2024-02-29T12:00:00.123456Z~2024-02-29T12:00:00Z",
                "2024-02-30~2024-02-29",
                "true~~false",
                "\"12\"~\"NA\"~\"true\"~\"\"~\" x\"~~x",
            })
    void anInferredSchemaGivesBackItsValuesThroughAvroAndParquet(String cells) {
        String file = lines("a~" + cells + "~");
        for (String format : List.of("avro-container", "parquet")) {
            byte[] between = Outcome.fed(file, "convert --from csv --csv-empty-rows keep --to " + format)
                    .exits(0)
                    .bytes;

            assertThat(Outcome.fed(between, "convert --to csv --from " + format).exits(0).out)
                    .isEqualTo(file);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"00420", "1234567890123456789012345678901234567890123", "1e999999999999", "555 123 456"})
    void whatNoNumberGivesBackStaysText(String cell) {
        assertThat(Outcome.fed("a\n" + cell + "\n17\n", TO_JSON).exits(0).out)
                .isEqualTo("{\"a\":\"" + cell + "\"}\n{\"a\":\"17\"}\n");
    }

    @Test
    void anAccountantsNumbersAreReadAndStrayCellsAreNamed() {
        assertThat(Outcome.fed("a\n(1.50)\n2.25-\n３．５\n", TO_JSON).exits(0).out)
                .isEqualTo("{\"a\":-1.50}\n{\"a\":-2.25}\n{\"a\":3.5}\n");
        Outcome.fed("id,n\n1,1\n2,#DIV/0!\n3,3\nTotal,4\n", TO_JSON)
                .exits(0)
                .says("\"n\" is text, because of \"#DIV/0!\" on line 3", "line 5 may start a row of totals");
    }

    @Test
    void nullEmptyAndLineBreaksSurviveAsARecordAndAsAFile() throws IOException {
        Path schema = avro(Stream.of("a", "b", "c", "d")
                .map(name -> "{\"name\":\"" + name + "\",\"type\":[\"null\",\"string\"]}")
                .collect(Collectors.joining(",")));
        String json = "{\"a\":null,\"b\":\"\",\"c\":\"a,\\\"b\\\"\\r\\nc\",\"d\":\"007\"}";
        String row = ",\"\",\"a,\"\"b\"\"\r\nc\",007";
        Schema loaded = Schema.load(schema);

        assertThat(Transcoder.builder().from("json", loaded).to("csv").build().transcode(json.getBytes(UTF_8)))
                .asString(UTF_8)
                .isEqualTo(row);
        assertThat(Transcoder.builder().from("csv", loaded).to("json").build().transcode(row.getBytes(UTF_8)))
                .asString(UTF_8)
                .isEqualTo(json);
        String records = json
                + "\n{\"a\":null,\"b\":null,\"c\":null,\"d\":null}\n{\"a\":\"a\",\"b\":\"b\",\"c\":\"c\",\"d\":\"d\"}\n";
        String file = Outcome.fed(records, "convert --from json --to csv --schema {}", schema)
                .exits(0)
                .out;
        assertThat(file).startsWith("a,b,c,d\n" + row + "\n,,,\n");
        assertThat(Outcome.fed(file, TO_JSON + "--schema {}", schema).exits(0).out)
                .isEqualTo(records);
    }

    @Test
    void aSchemaTakesColumnsByNameInAnyOrderAndCase() throws IOException {
        String file = "Orders of May\n Total ;AT;Order ID;Paid;Remark\n1 234,50;13/05/2024 2:30 PM;007;Yes;x\n";
        Path schema = avro(ORDER);

        Outcome.fed(file, TO_JSON + "--schema {}", schema).exits(1).says("\"Remark\" matches no field", "--csv-ignore");
        Outcome.fed(file, TO_JSON + "--schema {} --csv-ignore Remark", schema)
                .exits(1)
                .says("line 3", "--csv-zone");
        assertThat(Outcome.fed(file, TO_JSON + "--schema {} --csv-ignore Remark --csv-zone Europe/Oslo", schema)
                        .exits(0)
                        .out)
                .isEqualTo(
                        "{\"order_id\":7,\"paid\":true,\"total\":1234.50,\"at\":\"2024-05-13T12:30:00Z\",\"shop\":\"web\"}\n");
    }

    @Test
    void eachBadRowIsNamedAndTheOthersPass() throws IOException {
        String file =
                "order_id,paid,total\nx,true,1\n2,true,\n3,true,1,extra\n\"4\"x,true,1\n5,true,1.005\n6,false,2\n\"7,true,1\n";

        assertThat(Outcome.fed(file, TO_JSON + "--on-error continue --schema {}", avro(ORDER))
                        .exits(1)
                        .says(
                                "line 2: T.order_id: expected a number but found \"x\"",
                                "line 3: T.total: the cell is empty",
                                "line 4: expected 3 cells",
                                "line 5: expected ',' after a closing quote",
                                "line 6: T.total",
                                "the quote that opens on line 8 is never closed")
                        .values())
                .hasSize(1);
    }

    @Test
    void aNestedSchemaIsRefusedByName() {
        Outcome.fed("{\"id\":1,\"tags\":[1],\"at\":{\"x\":1}}", "convert --from json --to csv")
                .exits(2)
                .says("Record.tags: a CSV cell cannot hold this list", "Record.at", "--to-schema");
    }

    @Test
    void absentBesideNullIsALoss() {
        String records = "{\"a\":1,\"b\":1}\n{\"a\":2,\"b\":null}\n{\"a\":3}\n";

        Outcome.fed(records, "convert --from json --to csv").exits(1).says("record 3", "absent");
        assertThat(Outcome.fed(records, "convert --from json --to csv --allow-loss")
                        .exits(0)
                        .out)
                .isEqualTo("a,b\n1,1\n2,\n3,\n");
    }

    @Test
    void quotesTellAUnionsBranches() throws IOException {
        Path schema = avro("{\"name\":\"a\",\"type\":[\"null\",\"long\",\"string\",\"boolean\"]}");
        String records = "{\"a\":1}\n{\"a\":\"1\"}\n{\"a\":true}\n{\"a\":null}\n{\"a\":\"true\"}\n";
        String file = Outcome.fed(records, "convert --from json --to csv --schema {}", schema)
                .exits(0)
                .out;

        assertThat(Outcome.fed(file, TO_JSON + "--schema {}", schema).exits(0).out)
                .isEqualTo(records);
    }

    @Test
    void aSpreadsheetGetsNoFormulaAndTheValuesComeBack() {
        String records = "{\"=a\":\"=1+1\",\"n\":-5}\n{\"=a\":\"'@x\",\"n\":1}\n{\"=a\":\"-2\",\"n\":2}\n";
        String file = Outcome.fed(records, "convert --from json --to csv --csv-spreadsheet")
                .exits(0)
                .out;

        assertThat(file).isEqualTo("\ufeff'=a,n\r\n'=1+1,-5\r\n''@x,1\r\n\"'-2\",2\r\n");
        assertThat(Outcome.fed(file, TO_JSON + "--csv-spreadsheet").exits(0).out)
                .isEqualTo(records);
    }

    @Test
    void anOptionThatIsWrongOrUnheededIsRefused() {
        Outcome.fed("a\n1\n", TO_JSON + "--csv-decimal dot").exits(2).says("comma or point");
        Outcome.fed("a\n1\n", TO_JSON + "--codec zstd").exits(2).says("--codec means nothing");
    }

    /** The set's twelfth pair, {@code location_coordinates}, is wrong as published. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "comma_in_quotes",
                "empty",
                "empty_crlf",
                "escaped_quotes",
                "json",
                "newlines",
                "newlines_crlf",
                "quotes_and_newlines",
                "simple",
                "simple_crlf",
                "utf8"
            })
    void thePublishedFilesGiveTheirRows(String name) throws IOException {
        Value rows = ValueJson.parse(Files.readString(SharedData.path("conformance/csv/json/" + name + ".json")));

        assertThat(Outcome.of(TO_JSON + "--csv-text {}", SharedData.path("conformance/csv/csvs/" + name + ".csv"))
                        .exits(0)
                        .values())
                .isEqualTo(rows.elements());
    }

    @Test
    void aQuoteWithinABareCellIsText() throws IOException {
        String name = "location_coordinates";
        Value row = ValueJson.parse(Files.readString(SharedData.path("conformance/csv/json/" + name + ".json")));

        assertThat(Outcome.of(TO_JSON + "{}", SharedData.path("conformance/csv/csvs/" + name + ".csv"))
                        .exits(0)
                        .values()
                        .get(0)
                        .get("Location Coordinates"))
                .isEqualTo(row.get("Location Coordinates"));
    }
}
