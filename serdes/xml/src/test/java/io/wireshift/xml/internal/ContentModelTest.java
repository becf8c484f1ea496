package io.wireshift.xml.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.wireshift.BadRecordException;
import io.wireshift.Schema;
import io.wireshift.SchemaException;
import io.wireshift.Transcoder;
import io.wireshift.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ContentModelTest {
    private static final String SHAPES = """
            <xs:complexType name='Shape' abstract='true'><xs:sequence><xs:element name='id' type='xs:int'/></xs:sequence>
              <xs:attributeGroup ref='look'/></xs:complexType>
            <xs:attributeGroup name='look'><xs:attribute name='ink' type='xs:string' default='red'/>
              <xs:attribute name='v' type='xs:int' fixed='1'/></xs:attributeGroup>
            <xs:complexType name='Disc'><xs:complexContent><xs:extension base='Shape'><xs:sequence>
              <xs:element name='size' type='Length' minOccurs='0'/></xs:sequence></xs:extension></xs:complexContent></xs:complexType>
            <xs:complexType name='Dot'><xs:complexContent><xs:restriction base='Shape'><xs:sequence>
              <xs:element name='id' type='xs:byte'/></xs:sequence><xs:attribute name='ink' use='prohibited'/>
              </xs:restriction></xs:complexContent></xs:complexType>
            <xs:complexType name='Length'><xs:simpleContent><xs:extension base='xs:decimal'>
              <xs:attribute name='unit' type='xs:token' use='required'/></xs:extension></xs:simpleContent></xs:complexType>
            <xs:element name='note' type='xs:string'/>
            <xs:element name='warning' type='xs:string' substitutionGroup='note'/>
            <xs:element name='r'><xs:complexType><xs:sequence><xs:element name='shape' type='Shape' maxOccurs='2'/>
              <xs:element ref='note' minOccurs='0'/></xs:sequence></xs:complexType></xs:element>""";

    @Test
    void derivedTypesAndSubstitutesAreTaggedUnions() {
        Xsd xsd = Xsd.of("xmlns='urn:s' targetNamespace='urn:s' elementFormDefault='qualified'", SHAPES);
        String start = "<s:r xmlns:s='urn:s'" + Xsd.XSI + ">";
        assertThat(xsd.read(start + "<s:shape xsi:type='s:Disc'><s:id>1</s:id><s:size unit='m'>2.5</s:size></s:shape>"
                        + "<s:shape xsi:type='s:Dot' v='01'><s:id>2</s:id></s:shape><s:warning>w</s:warning></s:r>"))
                .isEqualTo("{'shape':[{'Disc':{'ink':'red','v':1,'id':1,'size':{'unit':'m','value':2.5}}},"
                        + "{'Dot':{'v':1,'id':2}}],'note':{'warning':'w'}}");
        assertThat(xsd.refusal(start + "<s:shape><s:id>1</s:id></s:shape></s:r>"))
                .contains("xsi:type among [Disc, Dot]");
        assertThat(xsd.refusal(start + "<s:shape xsi:type='s:Dot' ink='x'><s:id>1</s:id></s:shape></s:r>"))
                .startsWith("r.shape[0].Dot: the schema has no attribute \"ink\"");
        assertThat(xsd.refusal(start + "<s:shape xsi:type='s:Dot' v='2'><s:id>1</s:id></s:shape></s:r>"))
                .contains(".v");
        assertThat(xsd.refusal(start + "<shape/></s:r>")).contains("<shape>", "namespace");
        assertThat(xsd.refusal(start + "</s:r>")).startsWith("r.shape");
    }

    @Test
    void absentEmptyNilAndDefaultStayApart() {
        Xsd xsd = Xsd.root("<xs:all><xs:element name='a' type='xs:string' minOccurs='0' nillable='true'/>"
                + "<xs:element name='b' type='xs:string' minOccurs='0' default='x'/></xs:all>");
        assertThat(xsd.read("<r/>")).isEqualTo("{}");
        assertThat(xsd.read("<r><b/><a/></r>")).isEqualTo("{'a':'','b':'x'}");
        assertThat(xsd.read("<r" + Xsd.XSI + "><a xsi:nil='true'/></r>")).isEqualTo("{'a':null}");
        assertThat(xsd.refusal("<r><a/><a/></r>")).contains("stands twice");
        assertThat(xsd.refusal("<r" + Xsd.XSI + "><b xsi:nil='true'/></r>")).contains("not nillable");
        assertThat(Xsd.fault(() -> xsd.write("{'b':''}"))).contains("means the default");
    }

    @Test
    void whatTheSchemaLeavesOpenIsKeptAsMarkup() {
        Xsd xsd = Xsd.root("""
                <xs:sequence><xs:element name='p'><xs:complexType mixed='true'><xs:sequence>
                  <xs:element name='b' type='xs:string' minOccurs='0'/></xs:sequence></xs:complexType></xs:element>
                <xs:element name='free' minOccurs='0'/>
                <xs:any namespace='##other' processContents='lax' minOccurs='0' maxOccurs='unbounded'/></xs:sequence>
                <xs:anyAttribute namespace='urn:o' processContents='skip'/>""");
        assertThat(xsd.read("<r xmlns:o='urn:o' xmlns:t='urn:t' o:k='1'><p>a &amp; <b>b</b>.</p><free>1<i/></free>"
                        + "<o:x y='t:n'><z/></o:x></r>"))
                .isEqualTo("{'p':{'content':'a &amp; <b>b</b>.'},'free':{'content':'1<i/>','otherAttributes':{}},"
                        + "'any':['<o:x xmlns:o=\\'urn:o\\' xmlns:t=\\'urn:t\\' y=\\'t:n\\'><z/></o:x>'],"
                        + "'otherAttributes':{'{urn:o}k':'1'}}");
        assertThat(Xsd.fault(() -> xsd.write("{'p':{'content':'</p><p>'},'any':[]}")))
                .contains("not well-formed");
        assertThat(Xsd.fault(() -> xsd.write("{'p':{'content':''},'any':['<x/>']}")))
                .contains("does not allow <x>");
    }

    @Test
    void aRepeatedChoiceKeepsItsOrder() {
        Xsd xsd = Xsd.root("<xs:choice maxOccurs='unbounded'><xs:element name='a' type='xs:int'/>"
                + "<xs:element name='b' type='xs:string'/></xs:choice>");
        assertThat(xsd.read("<r><b/><a>1</a><b>x</b></r>")).isEqualTo("{'choice':[{'b':''},{'a':1},{'b':'x'}]}");
    }

    @Test
    void noDtdIsReadAndDepthIsLimited() {
        Xsd xsd = Xsd.root("<xs:sequence><xs:element ref='r' minOccurs='0'/></xs:sequence>");
        assertThat(Xsd.fault(() -> xsd.codec().read("<!DOCTYPE r [<!ENTITY e 'x'>]><r/>".getBytes(UTF_8))))
                .contains("DTDs are never read");
        assertThat(Xsd.fault(() -> xsd.codec().read("<r>".repeat(5000).getBytes(UTF_8))))
                .contains("'depth'");
        assertThat(xsd.refusal("<r/><r/>")).contains("not well-formed");
        assertThat(xsd.refusal("<r>é<r/></r>")).contains("\"é\"", "at byte 3");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "ISO-8859-1", "windows-1252"})
    void aDocumentIsReadInTheEncodingThatItDeclares(String encoding) {
        Xsd xsd = Xsd.of("<xs:element name='r' type='xs:string'/>");
        byte[] bytes = ("<?xml version='1.0' encoding='" + encoding + "'?>\r\n<r>é</r>\r\n")
                .getBytes(java.nio.charset.Charset.forName(encoding));
        assertThat(xsd.codec().read(bytes)).isEqualTo(Value.of("é"));
        assertThat(Xsd.fault(() -> xsd.codec().read(new byte[] {'<', 'r', '>', (byte) 0xe9, '<', '/', 'r', '>'})))
                .contains("is not UTF-8", "at byte 3");
    }

    @Test
    void aDamagedSchemaOrDocumentGetsAnErrorOfOurOwn() {
        Random random = new Random(1);
        String schema = Xsd.text("", SHAPES);
        String document = "<r" + Xsd.XSI + "><shape xsi:type='Disc' v='1'><id>1</id><size unit='m'>2.5</size></shape>"
                + "<note>a&#10;b</note></r>";
        Transcoder codec = Xsd.of(SHAPES).codec();
        for (int i = 0; i < Integer.getInteger("wireshift.seeds", 60) * 2; i++) {
            String damaged = damage(random, schema);
            assertThat(Stream.ofNullable(catchThrowable(() -> Schema.parse("xsd", damaged))))
                    .as(damaged)
                    .allMatch(SchemaException.class::isInstance);
            String record = damage(random, document);
            assertThat(Stream.ofNullable(catchThrowable(() -> codec.read(record.getBytes(UTF_8)))))
                    .as(record)
                    .allMatch(BadRecordException.class::isInstance);
        }
    }

    /** Drops a quoted value's attribute, empties the value, or gives it that of another. */
    private static String damage(Random random, String text) {
        List<MatchResult> found =
                Pattern.compile(" [\\w:]+=('[^']*')").matcher(text).results().toList();
        var one = found.get(random.nextInt(found.size()));
        String other = found.get(random.nextInt(found.size())).group(1);
        return switch (random.nextInt(4)) {
            case 0 -> text.substring(0, one.start()) + text.substring(one.end());
            case 1 -> text.substring(0, one.start(1)) + "''" + text.substring(one.end());
            default -> text.substring(0, one.start(1)) + other + text.substring(one.end());
        };
    }

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("wireshift.seeds", 60));
    }

    /** Each element has a name of its own, so the model is never ambiguous. Some documents are then damaged. */
    @ParameterizedTest
    @MethodSource("seeds")
    void aGeneratedModelAcceptsJustWhatTheJdkDoes(int seed) {
        Random random = new Random(seed);
        Model model = Model.of(random, "e", 0);
        Xsd xsd = Xsd.root(model.text());
        for (int i = 0; i < 20; i++) {
            List<String> children = new ArrayList<>();
            model.instance(random, children);
            if (i % 2 == 1 && !children.isEmpty()) {
                String moved = i % 4 == 1 ? children.remove(random.nextInt(children.size())) : children.get(0);
                children.add(random.nextInt(children.size() + 1), random.nextBoolean() ? moved : "");
            }
            String document = "<r>" + String.join("", children) + "</r>";
            if (xsd.isValid(document)) {
                assertThat(xsd.codec().read(document.getBytes(UTF_8)))
                        .as(model.text())
                        .isNotNull();
                xsd.read(document);
                assertThat(new String(xsd.codec().write(xsd.codec().read(document.getBytes(UTF_8))), UTF_8))
                        .isEqualTo(document.replace("<r></r>", "<r/>"));
            } else {
                assertThatThrownBy(() -> xsd.codec().read(document.getBytes(UTF_8)), "%s in %s", document, model.text())
                        .isInstanceOf(BadRecordException.class);
            }
        }
    }

    private record Model(String name, String kind, int least, int most, List<Model> parts) {
        static Model of(Random random, String name, int depth) {
            boolean leaf = depth > 0 && (depth == 3 || random.nextInt(3) > 0);
            return new Model(
                    name,
                    leaf ? "element" : random.nextBoolean() ? "sequence" : "choice",
                    random.nextInt(3) == 0 ? 0 : 1,
                    List.of(1, 1, 1, leaf ? 3 : 1, 9).get(random.nextInt(5)),
                    IntStream.range(0, leaf ? 0 : 1 + random.nextInt(3))
                            .mapToObj(i -> of(random, name + i, depth + 1))
                            .toList());
        }

        String text() {
            return "<xs:" + kind + (parts.isEmpty() ? " name='" + name + "' type='xs:int'" : "") + " minOccurs='"
                    + least
                    + "' maxOccurs='" + (most == 9 ? "unbounded" : most) + "'>"
                    + parts.stream().map(Model::text).collect(Collectors.joining()) + "</xs:" + kind + ">";
        }

        void instance(Random random, List<String> out) {
            for (int n = least + random.nextInt(Math.min(most, 3) - least + 1); n > 0; n--) {
                switch (kind) {
                    case "element" -> out.add("<" + name + ">" + out.size() + "</" + name + ">");
                    case "choice" -> parts.get(random.nextInt(parts.size())).instance(random, out);
                    default -> parts.forEach(part -> part.instance(random, out));
                }
            }
        }
    }
}
