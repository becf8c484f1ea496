package io.wireshift.conformance;

import static io.wireshift.conformance.Schemas.json;
import static io.wireshift.conformance.Schemas.proto;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.wireshift.BadRecordException;
import io.wireshift.Schema;
import io.wireshift.Transcoder;
import io.wireshift.Validation;
import io.wireshift.Value;
import io.wireshift.Violation;
import io.wireshift.ViolationException;
import io.wireshift.conformance.RandomRules.Column;
import io.wireshift.internal.engine.Execution;
import io.wireshift.internal.engine.Plugins;
import io.wireshift.spi.Format;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A value that satisfies a constraint, or breaks it, does so in every format and after every derivation. */
class ConstraintsEverywhereTest {
    private static final int RECORDS = 24;
    private static final Set<String> FLAT_FORMATS = Set.of("csv");

    /** Constraints set the bits of these, so that some bad values cannot be written even with the checks off. */
    private static final Set<String> PACKED_FORMATS = Set.of("per", "uper", "oer");

    /** Records, and for each the fields that break their constraints. */
    private record Trial(Schema plain, String sideFile, Map<Value, Set<String>> records) {
        static Trial of(long seed, boolean flat) {
            RandomRules rules = new RandomRules(seed);
            List<Column> columns = new ArrayList<>(rules.scalars());
            columns.addAll(flat ? List.of() : rules.containers());
            Dice dice = new Dice(-seed);
            Map<Value, Set<String>> records = new LinkedHashMap<>();
            for (int n = 0; n < RECORDS; n++) {
                Map<String, Value> record = new LinkedHashMap<>();
                Set<String> broken = new TreeSet<>();
                for (int i = 0; i < columns.size(); i++) {
                    Column column = columns.get(i);
                    // The fast pass must find a lone fault, and the slow one all of many.
                    boolean bad = n % 3 == 1 ? i == (n + seed) % columns.size() : n % 3 == 2 && dice.oneIn(2);
                    bad = column.good().isEmpty() || (bad && !column.bad().isEmpty());
                    record.put("f" + i, dice.pick(bad ? column.bad() : column.good()));
                    broken.addAll(bad ? Set.of("f" + i) : Set.of());
                }
                records.put(Value.of(record), broken);
            }
            return new Trial(
                    Schemas.record(
                            "Row",
                            IntStream.range(0, columns.size())
                                    .mapToObj(
                                            i -> "f" + i + ":" + columns.get(i).type())
                                    .toArray(String[]::new)),
                    IntStream.range(0, columns.size())
                            .mapToObj(i -> columns.get(i).rules().replace("@", "Row.f" + i))
                            .collect(Collectors.joining("\n")),
                    records);
        }

        void check(Format format, Schema schema, boolean compiled) {
            Transcoder.Builder writer = Transcoder.builder().from("json", plain).to(format.name(), schema);
            Transcoder unchecked = writer.validation(Validation.NONE).build();
            Transcoder onWrite = Execution.force(writer.validation(Validation.WRITE), compiled)
                    .build();
            Transcoder onRead = Execution.force(Transcoder.builder().from(format.name(), schema), compiled)
                    .build();
            records.forEach((record, broken) -> {
                byte[] json = record.toString().getBytes(UTF_8);
                ViolationException refusal =
                        catchThrowableOfType(ViolationException.class, () -> onWrite.transcode(json));
                String story = "%s in %s, by%n%s%n%s".formatted(record, format.name(), sideFile, schema.text());
                BadRecordException unwritable = unwritable(format, unchecked, json);
                if (unwritable != null) {
                    assertThat(field(unwritable.path()))
                            .as(() -> unwritable + story)
                            .isIn(broken);
                } else {
                    assertThat(fields(onRead.validate(unchecked.transcode(json))))
                            .as(() -> story)
                            .isEqualTo(broken);
                }
                assertThat(fields(refusal == null ? List.of() : refusal.violations()))
                        .as(() -> story)
                        .isEqualTo(broken);
            });
        }

        private static Set<String> fields(List<Violation> violations) {
            return violations.stream().map(violation -> field(violation.path())).collect(Collectors.toSet());
        }

        private static String field(String path) {
            return path.split("[.\\[]", -1)[1];
        }
    }

    private static BadRecordException unwritable(Format format, Transcoder unchecked, byte[] record) {
        return PACKED_FORMATS.contains(format.name())
                ? catchThrowableOfType(BadRecordException.class, () -> unchecked.transcode(record))
                : null;
    }

    static LongStream seeds() {
        return LongStream.range(0, Integer.getInteger("wireshift.seeds", System.getenv("CI") == null ? 1 : 6));
    }

    private static Stream<Format> formats() {
        return Plugins.formats().stream().filter(Format::isWritable);
    }

    private static List<String> languages() {
        return formats().map(Format::language).distinct().toList();
    }

    /** Nothing may reach a reader but through the text. */
    private static Schema reread(Schema schema) {
        return Schema.of(schema.parsed().language().parse(schema.parsed().text(), null));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void inEveryFormat(long seed) {
        formats().forEach(format -> {
            Trial trial = Trial.of(seed, FLAT_FORMATS.contains(format.name()));
            trial.check(format, reread(trial.plain.withConstraints("rules", trial.sideFile)), seed % 2 == 0);
        });
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void afterEveryDerivation(long seed) {
        Trial trial = Trial.of(100 + seed, false);
        Schema source = trial.plain.withConstraints("rules", trial.sideFile);
        for (String first : languages()) {
            Schema between = reread(source.derive(first));
            for (String second : languages()) {
                trial.check(Plugins.usualFormat(second), reread(between.derive(second)), false);
            }
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void whicheverLanguageTakesTheSideFile(long seed) {
        Trial trial = Trial.of(200 + seed, false);
        for (String language : languages()) {
            trial.check(
                    Plugins.usualFormat(language),
                    reread(trial.plain.derive(language).withConstraints("rules", trial.sideFile)),
                    false);
        }
    }

    @Test
    void ff05AnUnsignedValueIsNeverNegativeToAConstraint() {
        Schema meter = proto("message Meter { uint64 total = 1; uint32 crc = 2; }")
                .withConstraints("rules", "Meter.total (1..MAX)  Meter.crc (0..3999999999)");
        byte[] input = HexFormat.of().parseHex("08fdffffffffffffffff011080d0acf30e");
        formats().forEach(format -> {
            Transcoder there = Transcoder.builder()
                    .from("protobuf", meter)
                    .to(format.name())
                    .validation(Validation.NONE)
                    .build();
            BadRecordException unwritable = unwritable(format, there, input);
            if (unwritable != null) {
                assertThat(unwritable).hasMessageStartingWith("Meter.crc: expected 0..3999999999 but found 4000000000");
                return;
            }
            assertThat(Transcoder.builder()
                            .from(format.name(), there.targetSchema())
                            .build()
                            .validate(there.transcode(input)))
                    .as(format.name())
                    .extracting(violation -> violation.path() + " " + violation.found())
                    .containsExactly("Meter.crc 4000000000");
        });
    }

    @Test
    void ff28ConstraintsCountCodePointsAndExactDecimals() {
        Schema schema = json("""
                {'type':'object','properties':{'rows':{'type':'array','items':{'type':'object','properties':
                  {'mark':{'type':'string','maxLength':2},'cost':{'type':'number','multipleOf':0.01}}}}}}""");
        byte[] input = Schemas.quotes("{'rows':[{'mark':'𝄞𝄞','cost':19.99},{'mark':'a\u0308b','cost':0.015}]}")
                .getBytes(UTF_8);
        formats().filter(format -> !FLAT_FORMATS.contains(format.name())).forEach(format -> {
            Transcoder.Builder there = Transcoder.builder().from("json", schema).to(format.name());
            Transcoder unchecked = there.validation(Validation.NONE).build();
            Transcoder onWrite = there.validation(Validation.WRITE).build();
            Transcoder onRead = Transcoder.builder()
                    .from(format.name(), unchecked.targetSchema())
                    .to("json")
                    .validation(Validation.READ)
                    .build();
            for (ViolationException refusal : List.of(
                    catchThrowableOfType(ViolationException.class, () -> onWrite.transcode(input)),
                    catchThrowableOfType(
                            ViolationException.class, () -> onRead.transcode(unchecked.transcode(input))))) {
                assertThat(refusal.violations())
                        .as(format.name())
                        .extracting(violation ->
                                violation.path().substring(violation.path().indexOf('.') + 1))
                        .containsExactly("rows[1].mark", "rows[1].cost");
            }
        });
    }
}
