package io.wireshift.evolution.internal;

import static io.wireshift.evolution.internal.Schemas.schema;
import static io.wireshift.registry.internal.SchemaType.PROTOBUF;
import static org.assertj.core.api.Assertions.assertThat;

import io.wireshift.protobuf.internal.parser.ProtoFiles;
import io.wireshift.registry.internal.Registration;
import io.wireshift.registry.internal.Registries;
import io.wireshift.registry.internal.Registry;
import io.wireshift.registry.internal.SchemaType;
import io.wireshift.spi.SchemaText;
import java.util.Base64;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SchemaFormsTest {
    private final String url = "mock://" + UUID.randomUUID();
    private final Registry registry = Registries.open(url, Map.of());

    /** Generated code holds no JSON name that a compiler can work out. */
    private static SchemaText base64(String text) {
        byte[] descriptor = Descriptions.bare(
                        ProtoFiles.compile(schema(text)).descriptor().toProto())
                .toByteArray();
        return schema(Base64.getEncoder().encodeToString(descriptor));
    }

    private SchemaText stored(Registration place) {
        return registry.schema(place.id(), null).text();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "syntax='proto3'; package a.b; option java_package='é\\n'; message M { int32 a_b=1 [json_name='x'];"
                        + " oneof o { string s=3; M m=2; } optional E e=4; map<string,M> all=5; reserved 7, 9 to max;"
                        + " reserved 'old'; enum E { Z=0; N=-1 [deprecated=true]; reserved 5 to 6; } }"
                        + " service S { rpc Go(stream M) returns (M); rpc Old(M) returns (M) { option deprecated=true; } }",
                "syntax='proto2'; message M { required bytes b=1 [default='\\001\\377']; optional string s=2 [default='é\\\\'];"
                        + " optional double d=3 [default=-inf]; repeated int32 r=4 [packed=true]; extensions 10 to 20; }"
                        + " extend M { optional int32 more=10; }",
                "syntax='proto3'; import 'confluent/meta.proto'; import 'google/protobuf/timestamp.proto'; message M {"
                        + " google.protobuf.Timestamp t=1 [(confluent.field_meta)={doc:'d' params:[{key:'k' value:'v'}] tags:['A','B']}]; }",
                "edition='2023'; message M { int32 a=1 [features.field_presence=IMPLICIT]; repeated M m=2; reserved old; }"
            })
    void aDescriptorIsServedAsTextAndFoundInEitherForm(String text) {
        Registration made = registry.register("s", PROTOBUF, base64(text));
        assertThat(stored(made).text()).contains("message M {");
        assertThat(registry.lookUp("s", PROTOBUF, base64(text))).contains(made);
        assertThat(registry.lookUp("s", PROTOBUF, schema(text))).contains(made);
        assertThat(registry.lookUp("s", PROTOBUF, stored(made))).contains(made);
    }

    @Test
    void aMapThatMovesAMessagesIndexKeepsTheTwoFormsApart() {
        String text = "syntax='proto3'; message M { map<string,int32> m=1; message N {} }";
        Registration made = registry.register("s", PROTOBUF, base64(text));
        var file = ProtoFiles.compile(stored(made));
        assertThat(file.indexesOf(file.descriptor().findMessageTypeByName("M").findNestedTypeByName("N")))
                .containsExactly(0, 1);
        assertThat(registry.lookUp("s", PROTOBUF, schema(text))).isEmpty();
    }

    @Test
    void aDescriptorWithAGroupStaysAsItWasSent() {
        SchemaText sent = base64("syntax='proto2'; message M { optional group G=1 { optional int32 a=2; } }");
        assertThat(stored(registry.register("s", PROTOBUF, sent)).text()).isEqualTo(sent.text());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            AVRO     | {'type':'int','a':1,'b':2}                       | {'type':'int','b':2,'a':1}
            JSON     | {'type':'string','title':'t'}                    | {'title':'t','type':'string'}
            PROTOBUF | syntax='proto3';message M{int32 a=1;int32 b=2;}  | syntax='proto3';message M{int32 b=2;int32 a=1;}
            """)
    void onlyNormalisingFindsASchemaInAnotherOrder(SchemaType type, String first, String second) {
        Registration made = registry.register("s", type, schema(first));
        Registry normalising = Registries.open(url, Map.of("normalize.schemas", "true"));
        assertThat(registry.lookUp("s", type, schema(second))).isEmpty();
        assertThat(normalising.lookUp("s", type, schema(second))).contains(made);
        assertThat(normalising.register("s", type, schema(second))).isEqualTo(made);
    }
}
