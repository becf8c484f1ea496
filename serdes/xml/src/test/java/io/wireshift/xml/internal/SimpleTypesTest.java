package io.wireshift.xml.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SimpleTypesTest {
    private static Xsd restricted(String base, String facets) {
        return Xsd.of("<xs:element name='r'><xs:simpleType><xs:restriction base='xs:" + base + "'>"
                + (facets == null ? "" : facets.replaceAll("(\\w+)=(\\S+)", "<xs:$1 value='$2'/>"))
                + "</xs:restriction></xs:simpleType></xs:element>");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', quoteCharacter = '`', textBlock = """
            string             ~                                    ~ ` a  b `                  ~ `' a  b '`             ~
            token              ~ length=3                           ~ ` a  b `                  ~ 'a b'                  ~ abcd
            normalizedString   ~                                    ~ `a\tb`                    ~ 'a b'                  ~
            boolean            ~                                    ~ ` 1 `                     ~ true                   ~ TRUE
            boolean            ~ pattern=0|1                        ~ 1                         ~ true                   ~ true
            byte               ~                                    ~ -128                      ~ -128                   ~ 128
            unsignedByte       ~                                    ~ +255                      ~ 255                    ~ -1
            short              ~ minExclusive=0                     ~ 1                         ~ 1                      ~ 0
            unsignedShort      ~ enumeration=1 enumeration=02       ~ 2                         ~ 2                      ~ 3
            int                ~ pattern=\\d{5}                     ~ 00420                     ~ 420                    ~ 420
            unsignedInt        ~ totalDigits=3                      ~ 0999                      ~ 999                    ~ 1000
            long               ~                                    ~ -9223372036854775808      ~ -9223372036854775808   ~ 1.0
            unsignedLong       ~                                    ~ 18446744073709551615      ~ 18446744073709551615   ~ 18446744073709551616
            integer            ~                                    ~ 123456789012345678901     ~ 123456789012345678901  ~ 1e3
            positiveInteger    ~ maxExclusive=100                   ~ 99                        ~ 99                     ~ 0
            negativeInteger    ~                                    ~ -1                        ~ -1                     ~ 0
            nonNegativeInteger ~                                    ~ -0                        ~ 0                      ~ -1
            nonPositiveInteger ~                                    ~ 0                         ~ 0                      ~ 1
            decimal            ~                                    ~ .50                       ~ 0.50                   ~ 1e3
            decimal            ~ totalDigits=4 fractionDigits=2     ~ 123.4                     ~ 123.40                 ~ 123.45
            decimal            ~ totalDigits=3                      ~ 0.123                     ~ 0.123                  ~ 12.34
            decimal            ~ fractionDigits=1                   ~ 1.50                      ~ 1.50                   ~ 1.55
            float              ~ maxInclusive=0.1                   ~ 1E-1                      ~ 0.1                    ~ 0.2
            double             ~                                    ~ -1.5e3                    ~ -1500                  ~ Infinity
            hexBinary          ~ length=2                           ~ 0aFF                      ~ 'Cv8='                 ~ 0a
            base64Binary       ~                                    ~ `Cv 8=`                   ~ 'Cv8='                 ~ Cv8
            date               ~ minInclusive=2024-01-01            ~ 2024-02-29                ~ '2024-02-29'           ~ 2023-12-31
            date               ~                                    ~ 12024-02-29               ~ '+12024-02-29'         ~ 2023-02-29
            time               ~                                    ~ 24:00:00                  ~ '00:00:00'             ~ 12:30
            dateTime           ~                                    ~ 2024-02-29T01:00:00+02:00 ~ '2024-02-28T23:00:00Z' ~ 2024-02-29
            dateTime           ~                                    ~ 2024-02-29T24:00:00       ~ '2024-03-01T00:00:00'  ~ 2024-02-29T24:00:01
            dateTime           ~ minInclusive=2024-01-01T00:00:00Z  ~ 2024-02-01T00:00:00       ~ '2024-02-01T00:00:00'  ~ 2023-12-31T00:00:00Z
            duration           ~ maxInclusive=P2Y                   ~ P1Y2M                     ~ 'P1Y2M'                ~ P3Y
            duration           ~                                    ~ -PT1.5S                   ~ '-PT1.5S'              ~ P1DT
            gYear              ~ minInclusive=1990                  ~ 2024                      ~ '2024'                 ~ 1989
            gYearMonth         ~                                    ~ 2024-02Z                  ~ '2024-02Z'             ~ 2024-13
            gMonthDay          ~                                    ~ --02-29                   ~ '--02-29'              ~ --02-30
            gMonth             ~                                    ~ --12                      ~ '--12'                 ~ 12
            gDay               ~                                    ~ ---31                     ~ '---31'                ~ ---32
            language           ~                                    ~ en-GB                     ~ 'en-GB'                ~ en_GB
            Name               ~                                    ~ a:b                       ~ 'a:b'                  ~ 1a
            NCName             ~                                    ~ é-1                       ~ 'é-1'                  ~ a:b
            ID                 ~                                    ~ a1                        ~ 'a1'                   ~ 1a
            NMTOKENS           ~ maxLength=2                        ~ ` 1a  b `                 ~ ['1a','b']             ~ a b c
            anyURI             ~                                    ~ ` urn:a `                 ~ 'urn:a'                ~
            QName              ~                                    ~ p:a                       ~ '{urn:p}a'             ~ z:a
            string             ~ enumeration=a-1 enumeration=b      ~ a-1                       ~ 'a-1'                  ~ c
            string             ~ pattern=^a$ pattern=b              ~ ^a$                       ~ '^a$'                  ~ ab
            string             ~ pattern=[a-z-[aeiou]]+             ~ xyz                       ~ 'xyz'                  ~ xaz
            string             ~ pattern=\\i\\c*\\d\\w              ~ a-٣é                      ~ 'a-٣é'                 ~ a-3_
            string             ~ pattern=\\p{IsGreek}+\\P{Lu}       ~ αβx                       ~ 'αβx'                  ~ abx
            string             ~ pattern=[+\\-.]{2,1500}            ~ +-.                       ~ '+-.'                  ~ +
            """)
    void readsAndRefusesAsTheJdkDoes(String base, String facets, String good, String json, String bad) {
        Xsd xsd = restricted(base, facets);
        assertThat(xsd.read("<r xmlns:p='urn:p'>" + good + "</r>")).isEqualTo(json);
        if (bad != null) {
            assertThat(xsd.refusal("<r>" + bad + "</r>")).startsWith("r: ");
        }
    }

    @Test
    void aPatternRunsInLinearTime() {
        Xsd xsd = restricted("string", "pattern=(a+)+b");
        assertThat(Xsd.fault(() -> xsd.codec().read(("<r>" + "a".repeat(20_000) + "</r>").getBytes(UTF_8))))
                .contains("(a+)+b");
    }

    @Test
    void listsAndUnionsKeepTheirMembersFacets() {
        Xsd xsd = Xsd.of("""
                <xs:simpleType name='small'><xs:restriction base='xs:int'><xs:maxInclusive value='9'/></xs:restriction></xs:simpleType>
                <xs:simpleType name='size'><xs:union memberTypes='small'><xs:simpleType><xs:restriction base='xs:token'>
                  <xs:enumeration value='large'/></xs:restriction></xs:simpleType></xs:union></xs:simpleType>
                <xs:element name='r'><xs:simpleType><xs:list itemType='size'/></xs:simpleType></xs:element>""");
        assertThat(xsd.read("<r>08 large</r>")).isEqualTo("['08','large']");
        assertThat(xsd.refusal("<r>1 10</r>")).startsWith("r[1]: expected a value of one of");
        assertThat(Xsd.fault(() -> xsd.write("[' 1']"))).contains("white space");
    }

    @Test
    void textIsKeptExactlyOrRefusedByName() {
        Xsd xsd = restricted("string", null);
        assertThat(xsd.read("<r> a&#13;\r\n<![CDATA[<]]]]>&gt;<!-- c -->\t</r>"))
                .isEqualTo("' a\\r\\n<]]>\\t'");
        assertThat(Xsd.fault(() -> xsd.write("'a\\u0001'"))).contains("XML 1.0 cannot hold the character U+0001");
        assertThat(Xsd.fault(() -> xsd.write("'a\\uffff'"))).contains("U+FFFF");
        assertThat(Xsd.fault(() -> restricted("token", null).write("'a  b'"))).contains("would change the white space");
        assertThat(Xsd.fault(() -> restricted("date", null).read("<r>2024-01-01+02:00</r>")))
                .contains("the zone of");
    }
}
