package io.wireshift.conformance.fuzz;

import static io.wireshift.conformance.fuzz.Verdicts.unlessRefused;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.wireshift.Schema;
import io.wireshift.Transcoder;
import io.wireshift.conformance.Samples;
import io.wireshift.internal.engine.Plugins;
import io.wireshift.spi.Format;
import io.wireshift.spi.SchemaLanguage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A language's parser. What it accepts is also planned into one of its own formats, and from that into any other. */
final class SchemaTarget implements Target {
    /** Deriving and planning take many times as long as parsing, so they are done for one input in so many. */
    private static final int PLANNED = 3;

    private final SchemaLanguage language;
    private final List<Format> own;
    private final List<Format> writable =
            Plugins.formats().stream().filter(Format::isWritable).toList();

    SchemaTarget(SchemaLanguage language) {
        this.language = language;
        this.own = Plugins.formats().stream()
                .filter(format -> format.language().equals(language.name()))
                .toList();
    }

    @Override
    public List<byte[]> seeds() throws IOException {
        List<Schema> schemas = new ArrayList<>(List.of(Samples.schema(1, true), Samples.large()));
        Plugins.formats().stream()
                .map(Format::language)
                .distinct()
                .forEach(name -> Seeds.rich(name).ifPresent(schemas::add));
        List<byte[]> seeds = new ArrayList<>(Seeds.sharedFiles(language.extensions()));
        schemas.forEach(schema -> unlessRefused(
                () -> seeds.add(schema.derive(language.name()).text().getBytes(UTF_8))));
        return seeds;
    }

    @Override
    public void read(byte[] input) {
        Schema schema = Schema.parse(language.name(), new String(input, UTF_8));
        if (Arrays.hashCode(input) % PLANNED != 0) {
            return;
        }
        Transcoder.builder()
                .from(own.get(input.length % own.size()).name(), schema)
                .to(writable.get(input.length / own.size() % writable.size()).name())
                .build()
                .transcode(new byte[input.length % 5]);
    }
}
