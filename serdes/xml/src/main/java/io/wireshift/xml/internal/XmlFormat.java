package io.wireshift.xml.internal;

import io.wireshift.internal.derive.Lifting;
import io.wireshift.spi.Format;
import io.wireshift.spi.Place;
import io.wireshift.spi.model.ListType;
import io.wireshift.spi.model.MapType;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.SimpleType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.model.Types;
import io.wireshift.spi.row.Reader;
import io.wireshift.spi.row.Writer;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** One XML document, as its XML Schema describes it. */
public final class XmlFormat implements Format {
    @Override
    public String name() {
        return "xml";
    }

    @Override
    public String language() {
        return XsdLanguage.NAME;
    }

    @Override
    public List<String> extensions() {
        return List.of("xml");
    }

    @Override
    public boolean isText() {
        return true;
    }

    @Override
    public Delimiting delimiting() {
        return Delimiting.XML;
    }

    @Override
    public boolean isRegistryDefault() {
        return true;
    }

    @Override
    public UnknownFields unknownFields() {
        return UnknownFields.NONE;
    }

    @Override
    public Reader reader(Context context) {
        return ((XsdSchema) context.schema()).document().reader(context.place());
    }

    @Override
    public Writer writer(Context context) {
        reportText(Types.plain(Lifting.lift(context.type())), context.place(), new HashSet<>());
        return ((XsdSchema) context.schema()).document().writer(context.place());
    }

    /** Tells the plan of each place that holds free text. */
    private static void reportText(Type type, Place place, Set<Type> seen) {
        if (type == SimpleType.STRING || type == SimpleType.ANY) {
            place.refuses("text that XML 1.0 cannot hold: U+FFFE, U+FFFF, and control characters but tab, LF and CR");
        } else if (!(type instanceof RecordType record)) {
            boolean many = type instanceof ListType || type instanceof MapType;
            Types.parts(type).forEach(part -> reportText(part, many ? place.element() : place, seen));
        } else if (seen.add(record)) {
            Place inside = place.enter(record);
            record.fields().forEach(field -> reportText(field.type(), inside.field(field.name()), seen));
        }
    }
}
