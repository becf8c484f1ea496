package io.wireshift.internal.engine;

import io.wireshift.Schema;
import io.wireshift.internal.objects.Binding;
import io.wireshift.spi.Format;
import io.wireshift.spi.Place;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.model.Types;
import io.wireshift.spi.row.Steps;

/** A format and the schema that it works with: the given one, or the one derived from it. */
public record Side(Format format, Schema schema) {
    /** Derives the format's own schema if it needs one. */
    public static Side of(Format format, Schema schema) {
        return new Side(format, format.takesAnySchema() ? schema : schema.derive(format.name()));
    }

    /** Returns the side on which objects stand in place of bytes. */
    public static Side of(Binding.Tree objects) {
        return new Side(new ObjectFormat(objects), objects.schema());
    }

    /** Returns what this side's rows mean. */
    public Type rowType() {
        return format.takesAnySchema() ? Types.plain(schema.type()) : schema.type();
    }

    /** Returns what this side's reader or writer is built from. */
    public Format.Context context(Type rowType, Steps steps, Place place) {
        return new Format.Context(
                schema.parsed(),
                format.takesAnySchema() ? rowType : schema.parsed().declared(),
                steps,
                place);
    }

    /** Returns the name with which paths start. */
    public String rootName() {
        return schema.type().logical() instanceof RecordType record
                ? record.declaration().simpleName()
                : schema.name().substring(schema.name().lastIndexOf('.') + 1);
    }
}
