package io.wireshift.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IdlFilesTest extends WithOrders {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            limits.thrift | const i32 MAX_ITEMS = 16
            limits.thrift | const i32 MAX_ITEMS = 16 struct A {} struct B {}
            limits.capnp  | @0xbf5147cbbecf40c1; const maxItems :Int32 = 16;
            """)
    void constantsNeedNoMainStruct(String name, String idl) throws IOException {
        assertThat(Outcome.of("schema constants --schema {}", file(name, idl)).exits(0).out)
                .contains("class LimitsConstants", "MAX_ITEMS = 16;");
    }

    @Test
    void aFaultyFileGivesNoConstants() throws IOException {
        Outcome.of("schema constants --schema {}", file("bad.thrift", "const i8 A = 1 const i8 B = 300"))
                .exits(2)
                .says("300");
    }

    @Test
    void planSaysThatAnEmptyUnionIsRefused() throws IOException {
        Path proto = file("trip.proto", """
                syntax = "proto3";
                message Trip { repeated Stop stops = 1; }
                message Stop { oneof at { string depot = 1; int32 bay = 2; } }""");
        Path thrift = file("trip.thrift", """
                struct Trip { 1: list<Stop> stops }
                union Stop { 1: string depot, 2: i32 bay }""");

        assertThat(Outcome.of("plan --schema {} --to thrift-compact --to-schema {}", proto, thrift)
                        .exits(0)
                        .out)
                .contains("Trip.stops[]: refuses a union in which no member is set");
        assertThat(Outcome.of("plan --schema {} --to thrift-compact", proto).exits(0).out)
                .doesNotContain("no member");
    }
}
