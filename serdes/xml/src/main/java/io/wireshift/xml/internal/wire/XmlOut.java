package io.wireshift.xml.internal.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wireshift.spi.Place;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Output;
import javax.xml.XMLConstants;
import javax.xml.namespace.QName;

/** One document being written, in UTF-8 on one line. A start tag stays open for attributes until content follows. */
public final class XmlOut {
    private final Output out;
    private final Names names;
    private final Place place;
    private boolean open;
    private boolean declared;
    private int prefixes;

    XmlOut(Output out, Names names, Place place) {
        this.out = out;
        this.names = names;
        this.place = place;
    }

    Names names() {
        return names;
    }

    Place place() {
        return place;
    }

    void start(QName name) {
        start(names.ofElement(name));
        if (!declared) {
            declared = true;
            if (!names.defaultNamespace().isEmpty()) {
                attribute("xmlns", names.defaultNamespace());
            }
            names.prefixes().forEach((namespace, prefix) -> attribute("xmlns:" + prefix, namespace));
        }
    }

    void start(String name) {
        content().writeByte('<');
        out.writeText(name);
        open = true;
    }

    void attribute(String name, String value) {
        out.writeByte(' ');
        out.writeText(name);
        out.writeByte('=');
        out.writeByte('"');
        byte[] bytes = value.getBytes(UTF_8);
        escape(bytes, 0, bytes.length, true);
        out.writeByte('"');
    }

    /** Returns a name that only a value gives, and declares its namespace on the open tag. */
    String declare(QName name) {
        String namespace = name.getNamespaceURI();
        if (namespace.isEmpty() || namespace.equals(XMLConstants.XML_NS_URI)) {
            return names.ofAttribute(name);
        } else if (namespace.equals(XMLConstants.XMLNS_ATTRIBUTE_NS_URI)) {
            throw Faults.loss("XML keeps the namespace " + namespace + " for itself");
        }
        String prefix = "q" + ++prefixes;
        attribute("xmlns:" + prefix, namespace);
        return prefix + ":" + name.getLocalPart();
    }

    void text(String text) {
        byte[] bytes = text.getBytes(UTF_8);
        text(bytes, 0, bytes.length);
    }

    void text(byte[] bytes, int at, int length) {
        if (length > 0) {
            content();
            escape(bytes, at, at + length, false);
        }
    }

    /** Closes any open start tag, and returns where to write what needs no escapes. */
    Output content() {
        if (open) {
            out.writeByte('>');
            open = false;
        }
        return out;
    }

    void end(String name) {
        if (open) {
            out.writeByte('/');
        } else {
            out.writeByte('<');
            out.writeByte('/');
            out.writeText(name);
        }
        out.writeByte('>');
        open = false;
    }

    /** Line ends are references, since a parser would change a CR, and so that a record is one line. */
    private void escape(byte[] bytes, int from, int to, boolean quoted) {
        int run = from;
        for (int i = from; i < to; i++) {
            int c = bytes[i] & 0xff;
            if (c > '>' && c != 0xef) {
                continue;
            }
            String reference = switch (c) {
                case '<' -> "&lt;";
                case '>' -> "&gt;";
                case '&' -> "&amp;";
                case '\n' -> "&#10;";
                case '\r' -> "&#13;";
                case '\t' -> quoted ? "&#9;" : null;
                case '"' -> quoted ? "&quot;" : null;
                default -> {
                    refuseUnwritable(bytes, i, c);
                    yield null;
                }
            };
            if (reference != null) {
                out.writeBytes(bytes, run, i - run);
                out.writeText(reference);
                run = i + 1;
            }
        }
        out.writeBytes(bytes, run, to - run);
    }

    private static void refuseUnwritable(byte[] bytes, int at, int c) {
        if (c < ' ' || (c == 0xef && bytes[at + 1] == (byte) 0xbf && (bytes[at + 2] & 0xfe) == 0xbe)) {
            throw Faults.loss(String.format(
                    "XML 1.0 cannot hold the character U+%04X; remove it, or use a field of bytes",
                    c < ' ' ? c : 0xfffe | (bytes[at + 2] & 1)));
        }
    }
}
