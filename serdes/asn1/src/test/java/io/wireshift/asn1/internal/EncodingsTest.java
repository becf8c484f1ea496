package io.wireshift.asn1.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.wireshift.BadRecordException;
import io.wireshift.Schema;
import io.wireshift.Transcoder;
import io.wireshift.Validation;
import io.wireshift.ViolationException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the shared vectors leave out. */
class EncodingsTest {
    @Test
    void ff22ANewerSendersAdditionIsKeptOrReported() {
        Sample probe = Sample.of(
                "T ::= SEQUENCE { body Body, seq INTEGER (0..255) }  Body ::= SEQUENCE { lane INTEGER (1..8, ...), ... }");
        Transcoder dropping = Transcoder.builder()
                .from("uper", probe.schema())
                .to("per")
                .allowAllLoss()
                .build();

        assertThat(probe.convert("uper", "uper", "900815780268")).isEqualTo("900815780268");
        assertThatThrownBy(() -> probe.convert("uper", "jer", "900815780268")).hasMessageContaining("T.body.#0");
        assertThat(probe.convert(
                        "per",
                        "uper",
                        HexFormat.of()
                                .formatHex(dropping.transcode(HexFormat.of().parseHex("900815780268")))))
                .isEqualTo("1268");
        assertThat(dropping.losses()).containsValue(1L);
        assertThat(probe.convert("uper", "jer", "40431340")).isEqualTo("{'body':{'lane':12},'seq':77}");
    }

    @Test
    void ff23AnIndefiniteLengthAndAnUnknownAddition() {
        Sample call = Sample.of("T ::= SEQUENCE { secs INTEGER (0..86400), cell IA5String OPTIONAL, ... }");

        assertThat(call.convert("ber", "ber", "3080800200c881024b398201ff0000"))
                .isEqualTo("300b800200c881024b398201ff");
        assertThatThrownBy(() -> call.convert("ber", "ber", "3080800200c881024b398201ff"))
                .hasMessageContaining("cut short");
        assertThatThrownBy(() -> call.convert("ber", "ber", "30058003015f90")).isInstanceOf(ViolationException.class);
        assertThatThrownBy(() -> call.convert("der", "der", "3080800200c881024b398201ff0000"))
                .hasMessageContaining("definite length");
    }

    @ParameterizedTest
    @ValueSource(strings = {"ber", "per", "uper", "oer"})
    void aNewerItemOrAlternativeIsKeptUnderTheSameRulesAndRefusedElsewhere(String format) {
        Sample older = Sample.of("T ::= SEQUENCE { e ENUMERATED { a, ... }, c CHOICE { x NULL, ... } }");
        Sample newer =
                Sample.of("T ::= SEQUENCE { e ENUMERATED { a, ..., b(7) }, c CHOICE { x NULL, ..., y IA5String } }");
        for (String value : List.of("{'e':'b','c':{'x':null}}", "{'e':'a','c':{'y':'hi'}}")) {
            String sent = newer.convert("jer", format, value);

            assertThat(older.convert(format, format, sent)).isEqualTo(sent);
            assertThat(catchThrowableOfType(BadRecordException.class, () -> older.convert(format, "jer", sent))
                            .kind())
                    .isEqualTo(BadRecordException.Kind.LOSS);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '%', textBlock = """
            BOOLEAN                                  % 010101           % 0101ff
            INTEGER                                  % 02020005         % 020105
            INTEGER                                  % 02810105         % 020105
            OCTET STRING                             % 24030401aa       % 0401aa
            BIT STRING                               % 030205a7         % 030205a0
            BIT STRING { a(0) } (SIZE (8))           % 03020080         % 03020780
            REAL                                     % 090380000a       % 0903800105
            SET OF INTEGER                           % 3106020102020101 % 3106020101020102
            SET { a NULL, b NULL }                   % 310481008000     % 310480008100
            SEQUENCE { a BOOLEAN DEFAULT TRUE }      % 30038001ff       % 3000
            """)
    void derRefusesWhatOnlyBerAllows(String type, String ber, String der) {
        Sample module = Sample.of("T ::= " + type);

        assertThat(module.convert("ber", "der", ber)).isEqualTo(der);
        assertThat(module.convert("der", "der", der)).isEqualTo(der);
        assertThatThrownBy(() -> module.convert("der", "der", ber)).isInstanceOf(BadRecordException.class);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '%', quoteCharacter = '`', textBlock = """
            CHOICE { third [5] INTEGER (0..7), first [0] INTEGER (0..7), second [2] INTEGER (0..7) } % {'third':3} % uper % 98
            IA5String (SIZE (1, ..., 4..9))     % 'ABCD'                    % uper % 8241850e20
            SET { z [9] NULL OPTIONAL, a [1] NULL OPTIONAL }          % {'a':null}        % uper % 80
            INTEGER (INCLUDES INTEGER (2..9))                         % 9                 % uper % 0109
            INTEGER (INCLUDES INTEGER (2..9, ...))                    % 9                 % oer  % 09
            SEQUENCE { s OCTET STRING (SIZE (0..7)), b BOOLEAN }      % {'s':'','b':true} % per  % 10
            SEQUENCE { s IA5String (SIZE (0..7)), b BOOLEAN }         % {'s':'','b':true} % per  % 10
            REAL                                % '-0'                      % der  % 090143
            REAL                                % 0.5                       % der  % 090380ff01
            OBJECT IDENTIFIER                   % '2.25.36893488147419103232' % der % 060b6984808080808080808000
            DATE                                % '2024-02-29'              % der  % 1f1f083230323430323239
            DURATION                            % 'PT5S'                    % der  % 1f2203543553
            EXTERNAL                            % {'encoding':{'octet-aligned':'AB'}} % der % 28038101ab
            """)
    void aValueHasItsEncoding(String type, String value, String format, String encoding) {
        Sample module = Sample.of("T ::= " + type);

        assertThat(module.convert("jer", format, value)).isEqualTo(encoding);
        assertThat(module.convert(format, "jer", encoding)).isEqualTo(value);
    }

    @ParameterizedTest
    @CsvSource({"2024, soon", "2005, now", "1999, past", "1600, other"})
    void aDateAndTimeIsPackedAsTheTypeThatTheStandardsGiveForIt(int year, String era) {
        Sample time = Sample.of("T ::= DATE-TIME");
        String rest = "m INTEGER (1..12), d INTEGER (1..31), h INTEGER (0..24), i INTEGER (0..59), s INTEGER (0..60) }";
        Sample packed = Sample.of(
                "T ::= SEQUENCE { y CHOICE { now INTEGER (2005..2020), soon INTEGER (2021..2276), past INTEGER (1749..2004), other INTEGER }, "
                        + rest);
        String text = "'" + year + "-02-09T12:04:56'";
        String numbers = ",'m':2,'d':9,'h':12,'i':4,'s':56}";

        time.keeps(text);
        for (String format : List.of("per", "uper")) {
            assertThat(time.convert("jer", format, text))
                    .isEqualTo(packed.convert("jer", format, "{'y':{'" + era + "':" + year + "}" + numbers));
        }
        assertThat(time.convert("jer", "oer", text))
                .isEqualTo(Sample.of("T ::= SEQUENCE { y INTEGER, " + rest)
                        .convert("jer", "oer", "{'y':" + year + numbers));
    }

    @Test
    void aRealIsExactOrRefused() {
        Sample real = Sample.of("T ::= REAL");

        assertThat(real.convert("jer", "der", real.convert("der", "jer", "090481fbce01")))
                .isEqualTo("090481fbce01");
        assertThat(real.convert("ber", "jer", "090402312c35")).isEqualTo("1.5");
        assertThatThrownBy(() -> real.convert("ber", "jer", "090a8000ffffffffffffffff"))
                .hasMessageContaining("more digits");
    }

    @Test
    void xerIsOneLineOfTextAndReadsNoEntityOfTheSenders() {
        Sample text = Sample.of("T ::= UTF8String");

        assertThat(text.convert("der", "xer", "0c033c010a")).isEqualTo("<T>&lt;<soh/>&#10;</T>");
        assertThat(text.convert("xer", "der", "<?xml version='1.0'?>\n<T><![CDATA[<]]><soh/><!-- c -->&#xA;</T>\n"))
                .isEqualTo("0c033c010a");
        assertThatThrownBy(() -> text.convert("xer", "der", "<!DOCTYPE T [<!ENTITY e 'x'>]><T>&e;</T>"))
                .hasMessageContaining("no DOCTYPE");
    }

    @Test
    void aValueWithNoEncodingIsRefusedEvenWhereConstraintsAreNotChecked() {
        Schema schema = Sample.of("T ::= SEQUENCE { n INTEGER (0..15), s OCTET STRING (SIZE (1)) }")
                .schema();
        for (String format : List.of("uper", "oer")) {
            Transcoder unchecked = Transcoder.builder()
                    .from("jer", schema)
                    .to(format)
                    .validation(Validation.NONE)
                    .build();
            for (String value : List.of("{\"n\":16,\"s\":\"00\"}", "{\"n\":1,\"s\":\"0000\"}")) {
                assertThatThrownBy(() -> unchecked.transcode(value.getBytes(UTF_8)))
                        .hasMessageContaining("has no encoding");
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"ber", "der", "per", "uper", "oer", "xer", "jer"})
    void aDamagedRecordIsRefusedOrReadAndThenWrittenStably(String format) {
        Sample module = Sample.of("""
                C ::= CLASS { &id INTEGER (0..3) UNIQUE, &Type }  S C ::= { { &id 1, &Type REAL }, ... }
                T ::= SEQUENCE { id C.&id ({S}), v C.&Type ({S}{@id}), n INTEGER, w INTEGER (5..99999999999), h INTEGER (1..MAX),
                  e ENUMERATED { a, b, c, ... }, b BIT STRING (SIZE (1..30, ...)), o OBJECT IDENTIFIER, u UTF8String, m BMPString,
                  l SEQUENCE OF CHOICE { t T, z NULL, ..., p PrintableString }, s SET { k OCTET STRING (CONTAINING BOOLEAN), ... },
                  ..., [[ g NumericString DEFAULT "1", i UTCTime ]] }""");
        String value =
                "{'id':1,'v':2.5,'n':-300,'w':70000,'h':256,'e':'c','b':{'value':'A0','length':3},'o':'1.2.840','u':'é','m':'€',"
                        + "'l':[{'z':null},{'p':'ab'}],'s':{'k':{'containing':true}},'g':'42','i':'240229123456Z'}";
        module.keeps(value);
        byte[] sound =
                module.between("jer", format).transcode(value.replace('\'', '"').getBytes(UTF_8));
        Transcoder same = module.between(format, format);
        Random random = new Random(1);
        int refused = 0;
        for (int i = 0; i < Integer.getInteger("wireshift.seeds", 2_500); i++) {
            byte[] damaged = Arrays.copyOf(sound, i % 10 == 0 ? random.nextInt(sound.length) + 1 : sound.length);
            damaged[random.nextInt(damaged.length)] ^=
                    (byte) (i % 2 == 0 ? 1 << random.nextInt(8) : random.nextInt(256));
            byte[] written;
            try {
                written = same.transcode(damaged);
            } catch (BadRecordException expected) {
                refused++;
                continue;
            }
            assertThat(same.transcode(written)).isEqualTo(written);
        }
        assertThat(refused).isGreaterThan(500);
    }
}
