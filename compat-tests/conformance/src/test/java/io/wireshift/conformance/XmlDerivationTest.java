package io.wireshift.conformance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.wireshift.BadRecordException;
import io.wireshift.Schema;
import io.wireshift.Transcoder;
import io.wireshift.Value;
import io.wireshift.ViolationException;
import io.wireshift.internal.constraints.Constraints;
import io.wireshift.spi.model.Type;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringReader;
import java.util.List;
import java.util.stream.IntStream;
import javax.xml.transform.stream.StreamSource;
import javax.xml.validation.SchemaFactory;
import javax.xml.validation.Validator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.xml.sax.SAXException;

class XmlDerivationTest {
    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("wireshift.seeds", 30));
    }

    private static Validator validator(Schema xsd) {
        try {
            return SchemaFactory.newDefaultInstance()
                    .newSchema(new StreamSource(new StringReader(xsd.text())))
                    .newValidator();
        } catch (SAXException e) {
            throw new AssertionError(xsd.text(), e);
        }
    }

    private static String fault(Validator validator, byte[] document) {
        try {
            validator.validate(new StreamSource(new ByteArrayInputStream(document)));
            return "";
        } catch (SAXException | IOException e) {
            return e.getMessage();
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theJdkAcceptsEveryDerivedSchemaAndWhatWeWriteWithIt(int seed) {
        RandomModel random = new RandomModel(new Dice(seed));
        Type type = random.root();
        Schema source = RandomModel.schemaOf(type);
        Schema xsd = source.derive("xml");
        Validator validator = validator(xsd);
        Transcoder json = Transcoder.builder().from("json", source).build();
        Both there = Both.of("json", source, "xml", xsd);
        String other = seed % 2 == 0 ? "avro" : "protobuf";
        Both onward = Both.of("xml", xsd, other, xsd.derive(other));
        Transcoder last = Transcoder.builder().from(other, xsd.derive(other)).build();
        for (int i = 0; i < 8; i++) {
            Value value = random.value(type, 1);
            byte[] record = json.write(value);
            byte[] document;
            try {
                document = there.transcode(record);
            } catch (BadRecordException refusal) {
                assertThat(refusal).hasMessageContaining("XML 1.0 cannot hold the character");
                continue;
            }
            // The validator is of XML Schema 1.0, which has no year 0000.
            if (!new String(document, UTF_8).contains(">0000-")) {
                assertThat(fault(validator, document)).isEmpty();
            }
            assertThat(onward.interpreted.read(document)).isEqualTo(value);
            assertThat(last.read(onward.transcode(document))).isEqualTo(value);
        }
    }

    @Test
    void constraintsBecomeFacetsThatTheJdkEnforcesAndComeBack() {
        Schema source = Schema.parse("json-schema", """
                {"title":"Item","type":"object","additionalProperties":false,"required":["sku","count","tags"],"properties":{
                 "sku":{"type":"string","pattern":"^[A-Z]{2}-\\\\d+$","maxLength":6},
                 "count":{"type":"number","exclusiveMinimum":0,"maximum":9.5},
                 "tags":{"type":"array","minItems":1,"maxItems":2,"uniqueItems":true,"items":{"type":"string","pattern":"a.|^b"}},
                 "note":{"type":["string","null"],"minLength":1}}}""");
        Schema xsd = source.derive("xml");
        Validator validator = validator(xsd);
        Both back = Both.of("xml", Schema.parse("xsd", xsd.text()), "json", source);
        String good = "<Item><sku>AB-1</sku><count>9.5</count><tags>xay</tags></Item>";
        assertThat(fault(validator, good.getBytes(UTF_8))).isEmpty();
        assertThat(back.text(good)).isEqualTo("{\"sku\":\"AB-1\",\"count\":9.5,\"tags\":[\"xay\"]}");
        for (String bad : List.of(
                good.replace("AB-1", "AB-x"),
                good.replace("AB-1", "AB-1234"),
                good.replace("9.5", "0"),
                good.replace("xay", "xb"),
                good.replace("<tags>xay</tags>", ""))) {
            assertThat(fault(validator, bad.getBytes(UTF_8))).as(bad).isNotEmpty();
            assertThatThrownBy(() -> back.text(bad)).isInstanceOf(ViolationException.class);
        }
        assertThat(Constraints.listing(xsd.type())).isEqualTo(Constraints.listing(source.type()));
    }

    @Test
    void ff25AListOfOneIsAListAndDigitsInAStringStayText() {
        Schema crate = Schema.parse("xsd", """
                <xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema"><xs:element name="crate"><xs:complexType><xs:sequence>
                  <xs:element name="zip" type="xs:string"/><xs:element name="qty" type="xs:int" maxOccurs="unbounded"/>
                </xs:sequence></xs:complexType></xs:element></xs:schema>""");
        assertThat(new Both(Transcoder.builder().from("xml", crate).to("json"))
                        .text("<crate><zip>00420</zip><qty>08</qty></crate>"))
                .isEqualTo("{\"zip\":\"00420\",\"qty\":[8]}");
    }
}
