package io.wireshift.xml.internal;

import com.sun.xml.xsom.XSAnnotation;
import com.sun.xml.xsom.XSComponent;
import com.sun.xml.xsom.parser.AnnotationContext;
import com.sun.xml.xsom.parser.AnnotationParser;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;
import org.xml.sax.ContentHandler;
import org.xml.sax.EntityResolver;
import org.xml.sax.ErrorHandler;
import org.xml.sax.helpers.DefaultHandler;

/** Collects the text of a component's {@code xs:documentation}. */
final class Documentation extends AnnotationParser {
    private final StringBuilder text = new StringBuilder();

    static String of(XSComponent component) {
        XSAnnotation annotation = component.getAnnotation();
        return annotation != null && annotation.getAnnotation() instanceof String doc ? doc : "";
    }

    @Override
    public ContentHandler getContentHandler(
            AnnotationContext context, String parent, ErrorHandler errors, EntityResolver resolver) {
        return new DefaultHandler() {
            private boolean inside;

            @Override
            public void startElement(String uri, String local, String qualified, Attributes attributes) {
                inside |= local.equals("documentation");
            }

            @Override
            public void endElement(String uri, String local, String qualified) {
                if (local.equals("documentation")) {
                    inside = false;
                    text.append('\n');
                }
            }

            @Override
            public void characters(char[] chars, int start, int length) {
                if (inside) {
                    text.append(chars, start, length);
                }
            }
        };
    }

    @Override
    public Object getResult(@Nullable Object earlier) {
        return text.toString().strip().lines().map(String::strip).collect(Collectors.joining("\n"));
    }
}
