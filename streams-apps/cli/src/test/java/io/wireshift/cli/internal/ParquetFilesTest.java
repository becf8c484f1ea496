package io.wireshift.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.wireshift.internal.text.ValueJson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ParquetFilesTest {
    private static final String TO_JSON = "convert --from parquet --to json ";
    private static final String SCHEMA = """
            {"type":"record","name":"Trip","fields":[
            {"name":"id","type":{"type":"string","logicalType":"uuid"}},
            {"name":"state","type":{"type":"enum","name":"State","symbols":["OPEN","DONE"]}},
            {"name":"fare","type":{"type":"bytes","logicalType":"decimal","precision":9,"scale":2}},
            {"name":"big","type":{"type":"bytes","logicalType":"decimal","precision":30,"scale":4}},
            {"name":"day","type":{"type":"int","logicalType":"date"}},
            {"name":"clock","type":{"type":"int","logicalType":"time-millis"}},
            {"name":"at","type":{"type":"long","logicalType":"timestamp-micros"}},
            {"name":"raw","type":"bytes"},
            {"name":"stops","type":["null",{"type":"array","items":["null",{"type":"record","name":"Stop","fields":[
                {"name":"km","type":"float"},{"name":"tags","type":{"type":"array","items":"string"}}]}]}]},
            {"name":"counts","type":{"type":"map","values":["null","long"]}},
            {"name":"either","type":["null","int","string"]},
            {"name":"nothing","type":{"type":"record","name":"Nothing","fields":[]}}]}""";
    private static final String TRIPS = """
            {"id":"00112233-4455-6677-8899-aabbccddeeff","state":"DONE","fare":-12.50,"big":-12345678901234567890.1234,\
            "day":"1969-12-31","clock":"23:59:59.999","at":"1969-12-31T23:59:59.999999Z","raw":"YWI=",\
            "stops":[{"km":1.5,"tags":["é",""]},null,{"km":0.25,"tags":[]}],"counts":{"a":1,"b":null},"either":"7","nothing":{}}
            {"id":"00000000-0000-0000-0000-000000000000","state":"OPEN","fare":0.00,"big":0.0001,\
            "day":"2024-02-29","clock":"00:00:00","at":"2024-02-29T12:00:00Z","raw":"",\
            "stops":null,"counts":{},"either":7,"nothing":{}}
            """;

    @TempDir
    Path folder;

    private byte[] trips(String codec) throws IOException {
        Path schema = Files.writeString(folder.resolve("trip.avsc"), SCHEMA);
        return Outcome.fed(TRIPS, "convert --from json --to parquet --codec {} --schema {}", codec, schema)
                .exits(0)
                .bytes;
    }

    /** Runs a statement, and returns each row's cells as DuckDB spells them. */
    private static List<List<String>> duckDb(String sql) throws SQLException {
        List<List<String>> rows = new ArrayList<>();
        try (Connection connection = DriverManager.getConnection("jdbc:duckdb:");
                Statement statement = connection.createStatement()) {
            statement.execute("SET autoinstall_known_extensions = false; SET TimeZone = 'UTC'");
            if (statement.execute(sql)) {
                ResultSet result = statement.getResultSet();
                while (result.next()) {
                    List<String> cells = new ArrayList<>();
                    for (int i = 1; i <= result.getMetaData().getColumnCount(); i++) {
                        cells.add(String.valueOf(result.getString(i)));
                    }
                    rows.add(cells);
                }
            }
        }
        return rows;
    }

    @ParameterizedTest
    @ValueSource(strings = {"none", "snappy", "gzip", "zstd"})
    void recordsAndTheirSchemaComeBack(String codec) throws IOException {
        byte[] file = trips(codec);

        assertThat(Outcome.fed(file, TO_JSON).exits(0).out).isEqualTo(TRIPS);
        assertThat(ValueJson.parse(Outcome.fed(file, "schema infer --from parquet --to avro")
                        .exits(0)
                        .out))
                .isEqualTo(ValueJson.parse(SCHEMA));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{\"a b\":1}\n{\"a b\":null}\n{}\n",
                "[1,[2.5,null],{\"x\":{}}]\n[]\n",
                "{\"n\":123456789012345678901234567890123456789012345,\"d\":0.12345678901234567890123,\"z\":null}\n",
                "\"text\"\nnull\n"
            })
    void whatParquetHasNoTypeForComesBack(String records) {
        byte[] file = Outcome.fed(records, "convert --from json --to parquet").exits(0).bytes;

        assertThat(Outcome.fed(file, TO_JSON).exits(0).out).isEqualTo(records);
    }

    @Test
    void aRecursiveSchemaIsRefusedByName() throws IOException {
        Path tree = Files.writeString(folder.resolve("tree.avsc"), """
                {"type":"record","name":"Tree","fields":[{"name":"next","type":["null","Tree"]}]}""");

        Outcome.fed("", "convert --from json --to parquet --schema {}", tree)
                .exits(2)
                .says("Tree holds itself");
        Outcome.of("plan --to parquet --schema {}", tree).exits(2).says("Tree holds itself");
    }

    @Test
    void aDamagedFileIsABadRecordAndNeverABug() throws IOException {
        byte[] file = trips("snappy");
        Outcome.fed(Arrays.copyOf(file, file.length / 2), TO_JSON).exits(1).says("not a whole Parquet file");
        Random random = new Random(6);
        for (int i = 0; i < 40; i++) {
            byte[] damaged = file.clone();
            damaged[random.nextInt(file.length)] ^= (byte) (1 + random.nextInt(255));
            Outcome outcome = Outcome.fed(damaged, TO_JSON + "--on-error continue");

            assertThat(outcome.code).as(outcome.err).isIn(0, 1);
        }
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(strings = {"snappy", "gzip", "zstd"})
    void duckDbReadsWhatWeWrite(String codec) throws IOException, SQLException {
        Path file = Files.write(folder.resolve("trips.parquet"), trips(codec));

        assertThat(duckDb("SELECT COLUMNS(* EXCLUDE (nothing))::VARCHAR FROM '" + file + "'")
                        .get(0))
                .containsExactly(
                        "00112233-4455-6677-8899-aabbccddeeff",
                        "DONE",
                        "-12.50",
                        "-12345678901234567890.1234",
                        "1969-12-31",
                        "23:59:59.999",
                        "1969-12-31 23:59:59.999999+00",
                        "ab",
                        "[{'km': 1.5, 'tags': [é, '']}, NULL, {'km': 0.25, 'tags': []}]",
                        "{a=1, b=NULL}",
                        "{'int32': NULL, 'string': 7}");
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(strings = {"snappy", "gzip", "zstd, PARQUET_VERSION v2", "lz4_raw"})
    void weReadWhatDuckDbWrites(String codec) throws SQLException {
        Path file = folder.resolve("duck.parquet");
        duckDb("""
                COPY (SELECT i AS "row no", -5::TINYINT AS tiny, 4294967295::UINTEGER AS u32, 18446744073709551615::UBIGINT AS u64,
                  -1.25::DECIMAL(4,2) AS d4, -12345678901234567890.123::DECIMAL(30,3) AS d30, 0.1::FLOAT AS f, DATE '1969-12-31' AS day,
                  TIME '12:00:00.000001' AS clock, TIMESTAMP_NS '1969-12-31 23:59:59.123456789' AS local,
                  TIMESTAMPTZ '2024-02-29 12:00:00+01' AS instant, INTERVAL '14 months 3 days 4 seconds' AS period,
                  '00112233-4455-6677-8899-aabbccddeeff'::UUID AS id, 'ab'::BLOB AS raw, NULL::VARCHAR AS missing,
                  [[1, NULL], [], NULL] AS lists, {'a': {'b': 'é'}} AS nest, MAP {1: 'x', 2: NULL} AS by_number
                  FROM range(5000) AS t(i)) TO '%s' (ROW_GROUP_SIZE 2048, COMPRESSION %s)""".formatted(file, codec));
        String rest = """
                "tiny":-5,"u32":4294967295,"u64":18446744073709551615,"d4":-1.25,"d30":-12345678901234567890.123,"f":0.1,\
                "day":"1969-12-31","clock":"12:00:00.000001","local":"1969-12-31T23:59:59.123456789",\
                "instant":"2024-02-29T11:00:00Z","period":"P14M3DT4S","id":"00112233-4455-6677-8899-aabbccddeeff","raw":"YWI=",\
                "missing":null,"lists":[[1,null],[],null],"nest":{"a":{"b":"é"}},"by_number":{"1":"x","2":null}}""";
        List<String> lines =
                Outcome.of("convert --to json {}", file).exits(0).out.lines().toList();

        assertThat(lines).hasSize(5000);
        for (int i = 0; i < lines.size(); i++) {
            assertThat(lines.get(i)).isEqualTo("{\"row no\":" + i + "," + rest);
        }
        Path copy = folder.resolve("copy.parquet");
        Outcome.of("convert --to parquet {} {}", file, copy).exits(0);
        assertThat(duckDb("SELECT DISTINCT period FROM '" + copy + "'")).containsExactly(List.of("P14M3DT4S"));
        String all = "SELECT COLUMNS(* EXCLUDE (period))::VARCHAR FROM '%s' WHERE \"row no\" % 1000 = 999";
        assertThat(duckDb(all.replace("%s", copy.toString())))
                .hasSize(5)
                .isEqualTo(duckDb(all.replace("%s", file.toString())));
    }
}
