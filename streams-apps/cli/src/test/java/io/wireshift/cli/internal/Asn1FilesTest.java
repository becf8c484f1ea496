package io.wireshift.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.wireshift.internal.testing.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.function.Function;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class Asn1FilesTest extends WithOrders {
    private static final String CALLS = "{\"secs\":200,\"cell\":\"K9\"}\n{\"secs\":1}\n";

    private Path module() throws IOException {
        return file("call.asn", """
                Calls DEFINITIONS AUTOMATIC TAGS ::= BEGIN
                day INTEGER ::= 86400
                Call ::= SEQUENCE { secs INTEGER (0..day), cell IA5String OPTIONAL }
                END""");
    }

    private Outcome fromBer(String hex, String more) throws IOException {
        return Outcome.fed(HexFormat.of().parseHex(hex), "convert --from ber --to jer --schema {} " + more, module());
    }

    @Test
    void recordsOfBerFollowEachOther() throws IOException {
        byte[] der = Outcome.fed(CALLS, "convert --from jer --to der --schema {}", module())
                .exits(0)
                .bytes;

        assertThat(HexFormat.of().formatHex(der)).isEqualTo("3008800200c881024b39" + "3003800101");
        assertThat(fromBer("3080800200c8a18004024b3900000000" + "308103800101", "")
                        .exits(0)
                        .out)
                .isEqualTo(CALLS);
    }

    @Test
    void aBadRecordIsPassedOverButADamagedLengthEndsTheFile() throws IOException {
        assertThat(fromBer("3003810141" + "3003800101", "--on-error continue")
                        .exits(1)
                        .says("record 1", "Call.secs")
                        .out)
                .isEqualTo("{\"secs\":1}\n");
        fromBer("3003800101" + "30108001", "--on-error continue").exits(1).says("record 2", "ends within the record");
        fromBer("30847fffffff", "").exits(1).says("record-bytes");
    }

    @Test
    void xerIsReadOnOneLineOrOnSeveral() throws IOException {
        String lines = Outcome.fed(CALLS, "convert --from jer --to xer --schema {}", module())
                .exits(0)
                .out;
        String spread = "\ufeff<?xml version=\"1.0\"?>\r\n" + lines.replace("><", ">\r\n  <") + "<!-- end -->\n";

        assertThat(lines).isEqualTo("<Call><secs>200</secs><cell>K9</cell></Call>\n<Call><secs>1</secs></Call>\n");
        assertThat(Outcome.fed(spread, "convert --from xer --to jer --schema {}", module())
                        .exits(0)
                        .out)
                .isEqualTo(CALLS);
    }

    @Test
    void constantsNeedNoType() throws IOException {
        Path only = file("limits.asn", "Limits DEFINITIONS ::= BEGIN arraySize INTEGER ::= 16 END");

        assertThat(Outcome.of("schema constants --schema {}", only).exits(0).out)
                .contains("class LimitsConstants", "= 16;");
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(strings = {"reading", "order", "wide"})
    void withTrueRangesUnalignedPerIsSmallerThanProtobufAndAvro(String workload) throws IOException {
        Path records = SharedData.path("workloads/" + workload + "/" + workload + ".jsonl");
        Path proto = records.resolveSibling(workload + ".proto");
        Path side = folder.resolve("ranges.txt");
        String type = Character.toUpperCase(workload.charAt(0)) + workload.substring(1);
        Outcome.of("schema infer --type {} --constraints-out {} {}", type, side, records)
                .exits(0);
        // JSON shows the schema's enums as strings, and its maps' keys as members.
        Files.write(
                side,
                Files.readAllLines(side).stream()
                        .filter(line -> !line.matches("\\S*(quality|status|tier|enum|attributes\\.|totals\\.).*"))
                        .toList());
        Function<String, Integer> size =
                format -> Outcome.of("convert --to {} --schema {} --constraints {} {}", format, proto, side, records)
                        .exits(0)
                        .bytes
                        .length;

        assertThat(size.apply("uper")).isLessThan(size.apply("avro")).isLessThan(size.apply("protobuf"));
    }
}
