package io.wireshift.xml.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.wireshift.Schema;
import io.wireshift.SchemaException;
import io.wireshift.Transcoder;
import io.wireshift.internal.text.ValueJson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.xml.transform.stream.StreamSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SchemaFilesTest {
    @TempDir
    Path folder;

    private Path save(String name, String attributes, String body) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        return Files.writeString(folder.resolve(name), Xsd.text(attributes, body));
    }

    @Test
    void includesAndImportsMayGoInACircleAndStayInTheGivenFolders() throws IOException {
        String own = "xmlns='urn:a' xmlns:c='urn:c' targetNamespace='urn:a'";
        Path main = save("app/main.xsd", own, """
                <xs:include schemaLocation='parts/part.xsd'/><xs:import namespace='urn:c' schemaLocation='../common/c.xsd'/>
                <xs:element name='r'><xs:complexType><xs:sequence><xs:element name='n' type='N'/><xs:element ref='c:x'/>
                </xs:sequence><xs:attribute name='q' form='qualified' type='xs:int'/></xs:complexType></xs:element>""");
        save(
                "app/parts/part.xsd",
                own,
                "<xs:include schemaLocation='../main.xsd'/><xs:include schemaLocation='bare.xsd'/>");
        save("app/parts/bare.xsd", "", "<xs:simpleType name='N'><xs:restriction base='xs:int'/></xs:simpleType>");
        save("common/c.xsd", "targetNamespace='urn:c'", "<xs:element name='x' type='xs:string'/>");
        assertThatThrownBy(() -> Schema.load(main))
                .hasMessageContaining("main.xsd:2:")
                .hasMessageContaining("name its folder with -I");

        Schema schema = Schema.load(List.of(main), List.of(folder.resolve("common")), null)
                .withConstraints("side", "r.n (1..5)");
        Xsd xsd = Xsd.of(schema, new StreamSource(main.toFile()));
        String document = "<a:r xmlns:a='urn:a' a:q='2'><n>1</n><x xmlns='urn:c'>t</x></a:r>";
        assertThat(xsd.read(document)).isEqualTo("{'q':2,'n':1,'x':'t'}");
        assertThat(Xsd.fault(() -> xsd.read(document.replace(">1<", ">6<")))).startsWith("r.n: ");
        assertThat(Schema.of(new XsdLanguage().parse(schema.parsed().text(), schema.name())))
                .isEqualTo(schema);
    }

    @Test
    void aRedefinedTypeTakesThePlaceOfTheOriginal() throws IOException {
        save(
                "old.xsd",
                "",
                "<xs:complexType name='T'><xs:sequence><xs:element name='a' type='xs:int'/></xs:sequence>"
                        + "</xs:complexType><xs:element name='r' type='T'/>");
        Path main = save("main.xsd", "", """
                <xs:redefine schemaLocation='old.xsd'><xs:complexType name='T'><xs:complexContent><xs:extension base='T'>
                <xs:attribute name='b' type='xs:int'/></xs:extension></xs:complexContent></xs:complexType></xs:redefine>""");
        assertThat(Xsd.of(Schema.load(main), new StreamSource(main.toFile())).read("<r b='2'><a>1</a></r>"))
                .isEqualTo("{'b':2,'a':1}");
    }

    @Test
    void theXmlNamespaceNeedsNoFile() throws IOException {
        Path main = save("main.xsd", "", """
                <xs:import namespace='http://www.w3.org/XML/1998/namespace' schemaLocation='xml.xsd'/>
                <xs:element name='r'><xs:complexType><xs:attribute ref='xml:lang'/></xs:complexType></xs:element>""");
        assertThat(Transcoder.builder()
                        .from("xml", Schema.load(main))
                        .build()
                        .write(ValueJson.parse("{\"lang\":\"en\"}")))
                .asString(UTF_8)
                .isEqualTo("<r xml:lang=\"en\"/>");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', quoteCharacter = '`', textBlock = """
            <xs:element name='r' type='Missing'/>                                ~ Missing
            <xs:element name='r' type='xs:int' default='x'/>                     ~ expected an integer
            <xs:element name='r' type='xs:int'>                                  ~ must be terminated
            <xs:elment name='r'/>                                                ~ elment
            <xs:include schemaLocation='other.xsd'/>                             ~ was not given with the schema
            <xs:element name='r' substitutionGroup='r'/>                         ~ its own substitution group
            <xs:simpleType name='t'><xs:restriction base='t'/></xs:simpleType>   ~ derived from itself
            <xs:element name='r'><xs:simpleType><xs:restriction base='xs:string'><xs:pattern value='(?=a)'/></xs:restriction></xs:simpleType></xs:element> ~ is malformed
            <xs:element name='r'><xs:complexType><xs:sequence><xs:element name='a' maxOccurs='many'/></xs:sequence></xs:complexType></xs:element> ~ maxOccurs
            <xs:element name='r'><xs:complexType><xs:assert test='true()'/></xs:complexType></xs:element> ~ assert
            """)
    void aFaultHasItsFileAndLine(String body, String problem) {
        assertThatThrownBy(() -> Schema.parse("xsd", Xsd.text("", body)))
                .isInstanceOf(SchemaException.class)
                .hasMessageStartingWith("schema.xsd:2:")
                .hasMessageContaining(problem);
    }

    @Test
    void aSchemaHasNoDtdAndSaysWhichElementARecordIs() {
        assertThatThrownBy(() -> Schema.parse("xsd", "<!DOCTYPE s>" + Xsd.text("", "")))
                .hasMessageContaining("DTDs are never read");
        assertThatThrownBy(() -> Schema.parse("xsd", Xsd.text("", "<xs:element name='a'/><xs:element name='b'/>")))
                .hasMessageContaining("--type (wireshift.type), as one of [a, b]");
    }
}
