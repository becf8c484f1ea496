package io.wireshift.evolution.internal;

import static io.wireshift.evolution.internal.Schemas.file;
import static io.wireshift.evolution.internal.Schemas.schema;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.DescriptorProtos.FileDescriptorProto;
import com.google.protobuf.InvalidProtocolBufferException;
import io.wireshift.spi.SchemaText;
import java.util.Base64;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProtobufCheckerTest {
    private final ProtobufChecker checker = new ProtobufChecker();

    private static SchemaText message(String body) {
        return schema("syntax = 'proto3'; message M { " + body + " } message N {} enum E { Z = 0; }");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            int32 a = 1;                          | E a = 1;                              | true
            fixed64 a = 1;                        | sfixed64 a = 1;                       | true
            optional string a = 1;                | repeated string a = 1;                | true
            map<string, int32> a = 1;             | map<string, int64> b = 1;             | true
            map<string, int32> a = 1;             | reserved 1;                           | true
            M a = 1;                              | repeated M a = 1;                     | true
            int32 a = 1;                          | oneof o { int32 a = 1; int32 b = 2; } | true
            oneof o { int32 a = 1; int32 b = 2; } | oneof p { int32 a = 1; int32 b = 2; } | true
            int32 a = 1; int32 b = 2;             | optional int32 a = 1; optional int32 b = 2; | true
            float a = 1;                          | double a = 1;                         | false
            optional int32 a = 1;                 | repeated int32 a = 1;                 | false
            map<string, int32> a = 1;             | map<string, string> a = 1;            | false
            map<string, int32> a = 1;             | repeated N a = 1;                     | false
            M a = 1;                              | N a = 1;                              | false
            N a = 1;                              | bytes a = 1;                          | false
            message In {}                         | reserved 1;                           | false
            oneof o { int32 a = 1; } int32 b = 2; | oneof o { int32 a = 1; int32 b = 2; } | false
            """)
    void aChangeIsJudgedAsARegistryWould(String older, String newer, boolean accepted) {
        assertThat(checker.incompatibilities(message(newer), message(older)).isEmpty())
                .isEqualTo(accepted);
    }

    @Test
    void aChangeInAnImportedFileCounts() {
        Function<String, SchemaText> priced = type -> schema(
                "syntax = 'proto3'; import 'money.proto'; message Order { Money total = 1; }",
                file("money.proto", "syntax = 'proto3'; message Money { " + type + " units = 1; }"));
        assertThat(checker.incompatibilities(priced.apply("string"), priced.apply("int64")))
                .containsExactly("Money.units (1): the reader has string and the writer int64");
    }

    @Test
    void theSerializedFormIsADescriptorAndTheSameSchema() throws InvalidProtocolBufferException {
        SchemaText text = message("int32 a = 1;");
        String serialized = checker.serialized(text);
        FileDescriptorProto file =
                FileDescriptorProto.parseFrom(Base64.getDecoder().decode(serialized));
        assertThat(file.getMessageType(0).getField(0).getName()).isEqualTo("a");
        assertThat(checker.canonical(file("other", serialized))).isEqualTo(checker.canonical(text));
    }

    @Test
    void spellingsThatCountMessageIndexesDifferentlyAreDifferentSchemas() {
        SchemaText text = message("map<string, int32> a = 1; message In {}");
        assertThat(checker.canonical(schema(checker.serialized(text)))).isNotEqualTo(checker.canonical(text));
    }
}
