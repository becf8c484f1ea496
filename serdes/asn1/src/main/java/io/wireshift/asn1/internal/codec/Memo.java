package io.wireshift.asn1.internal.codec;

import io.wireshift.asn1.internal.types.Structure;
import io.wireshift.spi.row.Reader;
import io.wireshift.spi.row.Writer;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;

/** Builds each structure's node once, though the structure may contain itself. */
final class Memo {
    private final Map<Structure, Reader.Forward> readers = new HashMap<>();
    private final Map<Structure, Writer.Forward> writers = new HashMap<>();

    Reader reader(Structure structure, Supplier<Reader> build) {
        Reader.Forward forward = new Reader.Forward();
        Reader.Forward known = readers.putIfAbsent(structure, forward);
        return known != null ? known.shortest() : forward.resolve(build.get());
    }

    Writer writer(Structure structure, Supplier<Writer> build) {
        Writer.Forward forward = new Writer.Forward();
        Writer.Forward known = writers.putIfAbsent(structure, forward);
        return known != null ? known.shortest() : forward.resolve(build.get());
    }
}
