package io.wireshift.csv.internal;

import io.wireshift.Schema;
import io.wireshift.internal.engine.Plugins;
import io.wireshift.spi.SchemaLanguage;
import io.wireshift.spi.model.Declaration;
import io.wireshift.spi.model.Field;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.SimpleType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.row.Faults;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** Infers a schema that gives back every value of a surveyed file. */
final class Inference {
    private Inference() {}

    /** Returns the type of a column's cells that are not null. */
    static Type type(Survey survey, int position, CsvOptions options) {
        Profile profile = survey.profiles.get(position);
        if (options.has(CsvOptions.TEXT)) {
            return SimpleType.STRING;
        } else if (profile.isBooleans()) {
            return SimpleType.BOOLEAN;
        } else if (survey.isNumbers(position)) {
            return profile.numberType(survey.hasDecimalComma(position, false));
        } else if (profile.isDates()) {
            return profile.dateType();
        }
        survey.remarkOnText(position);
        return SimpleType.STRING;
    }

    /** Returns a name for each column, with a number after one that stands twice. */
    static List<String> names(List<Cell> header, List<Integer> positions, Consumer<String> remarks) {
        Set<String> names = new LinkedHashSet<>();
        for (int position : positions) {
            String wanted = Header.nameOf(header, position);
            String name = wanted;
            for (int n = 2; !names.add(name); n++) {
                name = wanted + "_" + n;
            }
            if (!name.equals(wanted)) {
                remarks.accept(
                        "another column is named " + Faults.quote(wanted) + ", so this one is " + Faults.quote(name));
            }
        }
        return List.copyOf(names);
    }

    static Schema schema(String name, List<Field> fields) {
        int dot = name.lastIndexOf('.');
        RecordType record = new RecordType(
                        new Declaration(name.substring(0, Math.max(0, dot)), name.substring(dot + 1)),
                        RecordType.Identity.NAME)
                .define(fields);
        SchemaLanguage language = Plugins.language(CsvFormat.LANGUAGE);
        return Schema.of(language.parse(
                language.derive(new SchemaLanguage.Derivation(record, name, List.of(), Map.of())), null));
    }
}
