package io.wireshift.xml.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.wireshift.BadRecordException;
import io.wireshift.Schema;
import io.wireshift.Transcoder;
import io.wireshift.Value;
import io.wireshift.internal.text.ValueJson;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringReader;
import java.util.MissingResourceException;
import javax.xml.XMLConstants;
import javax.xml.transform.stream.StreamSource;
import javax.xml.validation.SchemaFactory;
import org.xml.sax.SAXException;

/** A schema as we load it and as the JDK's validator does. */
record Xsd(Schema schema, Transcoder codec, javax.xml.validation.Schema oracle) {
    static final String XSI = " xmlns:xsi='http://www.w3.org/2001/XMLSchema-instance'";

    static String text(String attributes, String body) {
        return "<xs:schema xmlns:xs='http://www.w3.org/2001/XMLSchema' " + attributes + ">\n" + body + "</xs:schema>";
    }

    static Xsd of(String body) {
        return of("", body);
    }

    static Xsd of(String attributes, String body) {
        String text = text(attributes, body);
        return of(Schema.parse("xsd", text), new StreamSource(new StringReader(text)));
    }

    static Xsd of(Schema schema, StreamSource source) {
        try {
            return new Xsd(
                    schema,
                    Transcoder.builder().from("xml", schema).build(),
                    SchemaFactory.newInstance(XMLConstants.W3C_XML_SCHEMA_NS_URI)
                            .newSchema(source));
        } catch (SAXException e) {
            throw new AssertionError(schema.text(), e);
        }
    }

    /** Returns the schema of a root {@code r} that has this complex type. */
    static Xsd root(String inside) {
        return of("<xs:element name='r'><xs:complexType>" + inside + "</xs:complexType></xs:element>");
    }

    boolean isValid(String document) {
        try {
            oracle.newValidator().validate(new StreamSource(new ByteArrayInputStream(document.getBytes(UTF_8))));
            return true;
        } catch (SAXException | IOException | MissingResourceException e) {
            // The last is how JDK 17 fails to word one of its refusals.
            return false;
        }
    }

    /** Reads a valid document as JSON, and checks that what we write of it is valid and reads the same. */
    String read(String document) {
        assertThat(isValid(document)).as("the JDK accepts %s", document).isTrue();
        Value value = codec.read(document.getBytes(UTF_8));
        String written = new String(codec.write(value), UTF_8);
        assertThat(isValid(written)).as("the JDK accepts our %s", written).isTrue();
        assertThat(codec.read(written.getBytes(UTF_8))).as(written).isEqualTo(value);
        assertThat(written).doesNotContain("\n");
        return value.toString().replace('"', '\'');
    }

    /** Returns why we refuse a document, which the JDK must too. */
    String refusal(String document) {
        assertThat(isValid(document)).as("the JDK accepts %s", document).isFalse();
        return fault(() -> codec.read(document.getBytes(UTF_8)));
    }

    String write(String json) {
        return new String(codec.write(ValueJson.parse(json.replace('\'', '"'))), UTF_8);
    }

    static String fault(Runnable work) {
        BadRecordException fault = catchThrowableOfType(BadRecordException.class, work::run);
        assertThat(fault).as("a refusal").isNotNull();
        return fault.getMessage();
    }
}
