package io.wireshift.cli.internal;

import io.wireshift.internal.engine.Plugins;
import io.wireshift.spi.Format;
import java.util.Iterator;
import java.util.Set;
import java.util.TreeSet;

/** The formats, for {@code --help} to list. */
final class FormatNames implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
        return Plugins.formats().stream().map(Format::name).iterator();
    }

    /** The formats that can be written. */
    static final class Targets implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Plugins.formats().stream()
                    .filter(Format::isWritable)
                    .map(Format::name)
                    .iterator();
        }
    }

    /** The formats in which a file can be written. */
    static final class FileTargets implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            Set<String> names = new TreeSet<>();
            new Targets().forEach(names::add);
            Plugins.fileFormats().forEach(format -> names.add(format.name()));
            return names.iterator();
        }
    }
}
