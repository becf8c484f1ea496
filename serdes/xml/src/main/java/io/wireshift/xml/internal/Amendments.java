package io.wireshift.xml.internal;

import io.wireshift.BadRecordException;
import io.wireshift.SchemaException;
import io.wireshift.Value;
import io.wireshift.internal.text.ValueJson;
import io.wireshift.spi.Amendment;
import io.wireshift.spi.SchemaText;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;

/**
 * The notes that a side file adds. They all stand on the {@code schema} element, since one declaration in a group or a
 * base type can be a field of many records.
 */
final class Amendments {
    private static final Pattern ROOT_NAME = Pattern.compile("(?s)<!--.*?-->|<\\?.*?\\?>|(<[^\\s/>]++)");
    private static final String PREFIX = "wireshift";
    private static final Pattern EARLIER = Pattern.compile(
            " xmlns:" + PREFIX + "=\"[^\"]*+\" " + PREFIX + ":" + Marks.AMENDED + "=(?:\"[^\"]*+\"|'[^']*+')");

    private final Map<String, Map<String, String>> byPlace = new TreeMap<>();

    Amendments(String file, Map<String, String> schemaMarks) {
        try {
            ValueJson.parse(schemaMarks.getOrDefault(Marks.AMENDED, "{}"))
                    .entries()
                    .forEach((place, notes) -> notes.entries()
                            .forEach((key, note) -> byPlace.computeIfAbsent(
                                            place.as(String.class), unused -> new TreeMap<>())
                                    .put(key.as(String.class), note.as(String.class))));
        } catch (BadRecordException | IllegalStateException e) {
            throw new SchemaException(file + ": its wireshift note \"amended\" is damaged; remove it", e);
        }
    }

    /** Returns the notes of a place: the schema if {@code record} is empty, and the record if {@code field} is. */
    Map<String, String> notes(String record, String field, Map<String, String> marks) {
        Map<String, String> notes = Marks.notes(marks);
        notes.putAll(byPlace.getOrDefault(place(record, field), Map.of()));
        return notes;
    }

    private static String place(String record, String field) {
        return field.isEmpty() ? record : record + " " + field;
    }

    SchemaText addTo(SchemaText schema, List<Amendment> amendments) {
        Map<String, Map<String, String>> all = new TreeMap<>();
        byPlace.forEach((place, notes) -> all.put(place, new TreeMap<>(notes)));
        for (Amendment amendment : amendments) {
            String place = place(
                    amendment.record() == null
                            ? ""
                            : amendment.record().declaration().fullName(),
                    amendment.field() == null ? "" : amendment.field().name());
            all.computeIfAbsent(place, unused -> new TreeMap<>()).putAll(amendment.notes());
        }
        String text = EARLIER.matcher(schema.text()).replaceFirst("");
        int at = ROOT_NAME
                .matcher(text)
                .results()
                .filter(found -> found.group(1) != null)
                .findFirst()
                .orElseThrow()
                .end();
        String amended = text.substring(0, at)
                + Marks.attribute("xmlns:" + PREFIX, Marks.NAMESPACE)
                + Marks.print(PREFIX, Map.of(Marks.AMENDED, Value.of(all).toString()))
                + text.substring(at);
        // A file that is included in a circle is stored twice, and is known as one by its text.
        return new SchemaText(
                schema.name(),
                amended,
                schema.references().stream()
                        .map(file -> file.text().equals(schema.text()) ? new SchemaText(file.name(), amended) : file)
                        .toList());
    }
}
