package io.wireshift.evolution.internal;

import static io.wireshift.evolution.internal.Schemas.file;
import static io.wireshift.evolution.internal.Schemas.schema;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.wireshift.SetupException;
import io.wireshift.registry.internal.Registration;
import io.wireshift.registry.internal.Registry;
import io.wireshift.registry.internal.SchemaType;
import io.wireshift.spi.SchemaText;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RegistrationTest {
    @AutoClose
    private final Registry registry = Schemas.emptyRegistry();

    /** A GUID is stored, and travels in headers, so each must stay what it is. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            AVRO     | 'string'                              | { 'type' : 'string' }                         | dfab4b61-02a8-78fd-7153-057a65db2f6a
            JSON     | {'type':'string'}                     | { 'type' : 'string' }                         | 9742ab00-ad98-3dab-ff8d-ad01dde92936
            PROTOBUF | syntax='proto3';message M{int32 a=1;} | syntax = 'proto3'; message M { int32 a = 1; } // one | 0e0af2ca-f451-9e2c-2f18-3531c86102d2
            """)
    void layoutMakesNoNewVersion(SchemaType type, String tight, String spaced, String guid) {
        Registration first = registry.register("s", type, schema(tight));
        assertThat(registry.register("s", type, schema(spaced))).isEqualTo(first);
        assertThat(registry.lookUp("s", type, schema(spaced))).contains(first);
        assertThat(registry.register("other", type, schema(spaced)).id()).isEqualTo(first.id());
        assertThat(first.guid()).hasToString(guid);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            AVRO     | {'type':'record'
            AVRO     | 'Undefined'
            AVRO     | {'type':'record','name':'R','fields':[{'name':'a','type':'Undefined'}]}
            AVRO     | 'int' 'long'
            JSON     | {'type':'string'} x
            JSON     | [1]
            JSON     | {'type':'text'}
            JSON     | {'properties':{'a':5}}
            JSON     | {'multipleOf':0}
            JSON     | {'multipleOf':1e-999999999}
            JSON     | {'$ref':'#/definitions/absent'}
            JSON     | {'$ref':'unlisted.json'}
            PROTOBUF | message M {
            PROTOBUF | syntax = 'proto3'; import 'unlisted.proto';
            """)
    void textThatDoesNotParseIsRefusedAndNotStored(SchemaType type, String text) {
        assertThatThrownBy(() -> registry.register("s", type, schema(text)))
                .isInstanceOf(SetupException.class)
                .hasMessageContaining("42201");
        assertThat(registry.versions("s", true)).isEmpty();
    }

    @Test
    void anAvroTypeReachedByTwoRoutesIsDefinedOnce() {
        SchemaText geo = file("Geo", "{'type':'record','name':'Geo','fields':[{'name':'cell','type':'int'}]}");
        SchemaText start = file("Start", "{'type':'record','name':'Start','fields':[{'name':'at','type':'Geo'}]}", geo);
        SchemaText end = file("End", "{'type':'record','name':'End','fields':[{'name':'at','type':'Geo'}]}", geo);
        String trip =
                "{'type':'record','name':'Trip','fields':[{'name':'from','type':'Start'},{'name':'to','type':'End'}]}";
        registry.register("trips", SchemaType.AVRO, schema(trip, start, end));
        registry.register("trips", SchemaType.AVRO, schema(trip, end, start));
        assertThat(registry.versions("Geo", false)).hasSize(1);
    }

    @Test
    void aChangedLogicalTypeIsANewVersion() {
        registry.register("s", SchemaType.AVRO, schema("{'type':'long','logicalType':'timestamp-millis'}"));
        SchemaText micros = schema("{'type':'long','logicalType':'timestamp-micros'}");
        assertThat(registry.register("s", SchemaType.AVRO, micros).version()).isEqualTo(2);
    }
}
