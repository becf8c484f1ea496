package io.wireshift.capnp.internal;

import static io.wireshift.capnp.internal.Fixtures.ID;
import static io.wireshift.capnp.internal.Fixtures.same;
import static io.wireshift.capnp.internal.Fixtures.schema;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.wireshift.Schema;
import io.wireshift.SchemaException;
import io.wireshift.Transcoder;
import io.wireshift.Value;
import io.wireshift.spi.model.RecordType;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LanguageTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '\'', textBlock = """
            struct A { a @0 :Txt; }                        | :2:18: Txt is not declared; did you mean
            struct A { a @0 :Text; b @2 :Text; }           | :2:24: the ordinal @1 is skipped
            struct A { a @0 :Text; b @0 :Text; }           | the ordinal @0 is used twice
            struct A { a @0 :Text; a @1 :Text; }           | a is declared twice
            struct A { a :Text; }                          | a needs an ordinal
            struct A { a @0 :Text }                        | expected ";" but found "}"
            struct A { a @0 :Text;                         | expected "}" but found the end of the file
            struct A { union { a @0 :Text; } }             | two members or more
            struct A { a @0 :UInt8 = 256; }                | this is no value of integer(0..255)
            struct A { a @0 :A = (b = 1); }                | record A has no field b
            struct A { a @0 :List; }                       | List needs its element's type
            struct A(T) { a @0 :A(Int8); }                 | a type argument must be
            struct A(T) { a @0 :A(List(T)); }              | grow without end
            using B = C; using C = B; struct A { a @0 :B; } | defined by itself
            const c :Int8 = .c; struct A {}                | defined by itself
            struct A { a @0 :import "gone.capnp".B; }      | there is no file "gone.capnp"
            struct A { a @0 :Text = embed "a.txt"; }       | cannot be an embedded file
            struct A {} struct B {}                        | name it with --type (wireshift.type), as one of [A, B]
            enum A { a @0; }                               | defines no struct
            """)
    void aFaultSaysWhatAndWhere(String body, String message) {
        assertThatThrownBy(() -> schema(body))
                .isInstanceOf(SchemaException.class)
                .hasMessageContaining(message);
    }

    @Test
    void allFaultsOfAFileAreReportedTogether() {
        assertThatThrownBy(() -> schema("struct A {\n a @0 Text;\n b @1 :Text;\n c @2 :;\n}"))
                .isInstanceOfSatisfying(
                        SchemaException.class, e -> assertThat(e.problems()).hasSize(2));
    }

    @Test
    void filesMayImportEachOtherAndAFileOfAnnotationsNeedNotBeThere() throws IOException {
        Files.createDirectories(folder.resolve("parts"));
        Files.writeString(
                folder.resolve("parts/wheel.capnp"),
                "@0xb1b2c3d4e5f60718;\nstruct Wheel { spare @0 :import \"../cart.capnp\".Cart; }");
        Path main = Files.writeString(folder.resolve("cart.capnp"), "\uFEFF" + ID + """
                using Java = import "/capnp/java.capnp";\r
                $Java.package("shop");\r
                struct Cart {\r
                  # What is pushed.\r
                  wheel @0 :import "parts/wheel.capnp".Wheel;\r
                  label @1 :Text = `one\r
                                   `two\r
                                   ;\r
                }""");
        RecordType cart =
                (RecordType) Schema.load(List.of(main), List.of(), "Cart").type();
        assertThat(cart.declaration().doc()).isEqualTo("What is pushed.");
        assertThat(((RecordType) cart.fields().get(0).type()).fields().get(0).type())
                .isSameAs(cart);
        assertThat(cart.fields().get(1).defaultValue()).isEqualTo(Value.of("one\ntwo\n"));
    }

    @Test
    void aMissingGroupOrFieldTakesItsDefault() {
        Transcoder transcoder =
                same(schema("struct A { n @0 :Int8 = -3; job :union { none @1 :Void; firm @2 :Text; } }"));
        assertThat(transcoder.read(transcoder.write(Value.of(Map.of()))))
                .hasToString("{\"n\":-3,\"job\":{\"none\":null}}");
    }
}
