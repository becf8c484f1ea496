package io.wireshift.conformance.fuzz;

import static io.wireshift.conformance.fuzz.Verdicts.unlessRefused;

import io.wireshift.BadRecordException;
import io.wireshift.Limits;
import io.wireshift.Schema;
import io.wireshift.SchemaException;
import io.wireshift.Transcoder;
import io.wireshift.Value;
import io.wireshift.conformance.Samples;
import io.wireshift.spi.Format;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** A format's reader. The first byte of an input chooses a schema, or inference, and the rest is a record. */
final class RecordTarget implements Target {
    private static final int SHARED_TYPES = 3;
    private static final int SEEDS_OF_A_SCHEMA = 20;

    /** Inferring a schema takes as long as reading a thousand records, so it is done for one input in so many. */
    private static final int INFERRED_WHOLLY = 32;

    private final Format format;
    private final List<Reading> readings = new ArrayList<>();
    private final boolean infers;

    /** A schema, its transcoders into the format itself and into JSON, and the reader of that JSON. */
    private record Reading(Transcoder same, Transcoder toJson, Transcoder json, List<byte[]> vectors) {}

    RecordTarget(Format format) {
        this.format = format;
        this.infers = format.inference(Limits.DEFAULT).isPresent();
        List<Schema> schemas = new ArrayList<>();
        Seeds.rich(format.language()).ifPresent(schemas::add);
        schemas.addAll(List.of(Samples.schema(1, true), Samples.large()));
        if (format.takesAnySchema()) {
            schemas.addAll(List.of(Seeds.rich("avro").orElseThrow(), Schema.parse("json-schema", "{}")));
        }
        for (Schema schema : schemas) {
            // A format of tables has no reader for a schema that is not flat.
            unlessRefused(() -> readings.add(reading(schema, List.of())));
        }
        Seeds.vectors(format.name(), SHARED_TYPES)
                .forEach(type -> readings.add(reading(type.getKey().load(), type.getValue())));
    }

    private Reading reading(Schema schema, List<byte[]> vectors) {
        Transcoder toJson = Seeds.from(format.name(), schema).to("json").build();
        return new Reading(
                Seeds.from(format.name(), schema).build(),
                toJson,
                Seeds.from("json", toJson.targetSchema()).build(),
                vectors);
    }

    @Override
    public List<byte[]> seeds() {
        List<byte[]> seeds = new ArrayList<>();
        for (int choice = 0; choice < readings.size(); choice++) {
            Reading reading = readings.get(choice);
            for (byte[] record : format.isWritable() ? sound(reading) : JavaObjects.streams()) {
                seeds.add(Seeds.choosing(choice, record));
                if (infers) {
                    seeds.add(Seeds.choosing(readings.size(), record));
                }
            }
        }
        return seeds;
    }

    private static List<byte[]> sound(Reading reading) {
        return (reading.vectors.isEmpty() ? Samples.records(reading.same, 30) : reading.vectors)
                .stream()
                        .sorted(Comparator.comparing(record -> record.length))
                        .limit(SEEDS_OF_A_SCHEMA)
                        .toList();
    }

    @Override
    public void read(byte[] input) {
        if (input.length > 0) {
            int choice = (input[0] & 0xff) % (readings.size() + (infers ? 1 : 0));
            byte[] record = Arrays.copyOfRange(input, 1, input.length);
            if (choice < readings.size()) {
                readBack(readings.get(choice), record);
            } else {
                infer(record);
            }
        }
    }

    private void readBack(Reading reading, byte[] record) {
        Value value = reading.same.read(record);
        reading.same.validate(record);
        byte[] again = format.isWritable() ? unlessRefused(() -> reading.same.transcode(record)) : null;
        if (again != null) {
            Verdicts.readsBack(format.name(), value, () -> reading.same.read(again));
        }
        byte[] json = reading.toJson.transcode(record);
        Verdicts.readsBack("json", value, () -> reading.json.read(json));
    }

    /** An inferred schema promises to read the record that it came from. */
    private void infer(byte[] record) {
        Format.Inference inference = format.inference(Limits.DEFAULT).orElseThrow();
        inference.add(record, 0, record.length);
        if (Arrays.hashCode(record) % INFERRED_WHOLLY == 0) {
            Reading reading;
            try {
                reading = reading(
                        Schema.parse(
                                format.language(), inference.schema("Record").text()),
                        List.of());
                reading.same.read(record);
            } catch (BadRecordException | SchemaException e) {
                // Inference leaves a key that stands twice to the reader, since JSON's allows that loss.
                throw e.getMessage().contains(" twice")
                        ? e
                        : new IllegalStateException("the inferred schema fails: " + e.getMessage(), e);
            }
            readBack(reading, record);
        }
    }
}
