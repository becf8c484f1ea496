package io.wireshift.connect;

import static io.wireshift.connect.Fixture.content;
import static io.wireshift.connect.Fixture.data;
import static io.wireshift.registry.internal.SchemaType.AVRO;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.Map;
import org.apache.kafka.connect.data.Decimal;
import org.apache.kafka.connect.data.SchemaBuilder;
import org.apache.kafka.connect.data.Struct;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DecimalsTest {
    private final Fixture fixture = new Fixture();

    private static Struct row(int scale, String precision, String number) {
        SchemaBuilder odd = Decimal.builder(scale);
        if (!precision.isEmpty()) {
            odd.parameter("connect.decimal.precision", precision);
        }
        return new Struct(SchemaBuilder.struct()
                        .name("Row")
                        .field("odd", odd.build())
                        .field("price", Decimal.schema(2))
                        .build())
                .put("odd", new BigDecimal(number).setScale(scale))
                .put("price", new BigDecimal("0.05"));
    }

    @ParameterizedTest
    @CsvSource({"127,'',12345.5", "-2,'',1200", "5,3,0.00123", "0,0,123"})
    void theScalesOfDatabasesGoThrough(int scale, String precision, String number) {
        Struct row = row(scale, precision, number);

        for (String format : new String[] {"avro", "protobuf", "json"}) {
            assertThat(content(fixture.through(format, data(row)).value()))
                    .as(format)
                    .isEqualTo(content(row));
        }
    }

    @Test
    void avroHasTheUnscaledBytesThatConnectsNameStandsFor() {
        assertThat(fixture.write("avro", data(row(-2, "", "1200")))).isEqualTo("020c0205");
    }

    @Test
    void aScaleThatAvroDoesNotAllowIsReadBesideOneThatItDoes() {
        String frame = fixture.register("in-value", AVRO, """
                {'type':'record','name':'Row','fields':[
                {'name':'odd','type':{'type':'bytes','logicalType':'decimal','precision':64,'scale':127,
                'connect.name':'org.apache.kafka.connect.data.Decimal','connect.parameters':{'scale':'127'}}},
                {'name':'price','type':{'type':'bytes','logicalType':'decimal','precision':64,'scale':2}}]}""");

        assertThat(content(fixture.read(frame + "020c0205").value()))
                .isEqualTo(Map.of("odd", new BigDecimal("12E-127"), "price", new BigDecimal("0.05")));
    }
}
