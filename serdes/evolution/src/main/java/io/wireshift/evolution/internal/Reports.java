package io.wireshift.evolution.internal;

import io.wireshift.internal.safety.Hazard;
import io.wireshift.internal.safety.Witness;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/** A verdict as text, as JSON and as JUnit's XML. */
public final class Reports {
    private Reports() {}

    /** Returns the lines for people. */
    public static List<String> text(Verdict verdict) {
        List<String> lines = new ArrayList<>();
        for (Verdict.Case each : verdict.cases()) {
            if (verdict.cases().size() > 1
                    && !(each.findings().isEmpty() && each.waived().isEmpty())) {
                lines.add("Against " + each.against() + ":");
            }
            lines.addAll(describe(each.findings()));
            each.waived().forEach(hazard -> lines.add("waived: " + hazard));
        }
        int count = verdict.findings().size();
        lines.add("safe:             "
                + (verdict.safe() ? "yes" : "no, " + count + (count == 1 ? " finding" : " findings")) + " ("
                + verdict.mode().name().toLowerCase(Locale.ROOT) + ")");
        lines.add("registry accepts: " + (verdict.registryAccepts() ? "yes" : "no"));
        objections(verdict).forEach(objection -> lines.add("                  " + objection));
        lines.add(
                "order:            " + verdict.order() + ". " + verdict.order().advice());
        return lines;
    }

    /** Returns each finding with its evidence, and an empty line after it. */
    public static List<String> describe(List<Hazard> hazards) {
        List<String> lines = new ArrayList<>();
        for (Hazard hazard : hazards) {
            lines.add(hazard.toString());
            hazard.details().forEach(detail -> lines.add("  " + detail));
            lines.add("");
        }
        return lines;
    }

    private static List<String> objections(Verdict verdict) {
        return verdict.cases().stream()
                .flatMap(each -> each.objections().stream())
                .distinct()
                .toList();
    }

    /** Returns the members of the JSON report. */
    public static Map<String, Object> json(Verdict verdict) {
        Map<String, Object> report = new LinkedHashMap<>();
        report.put("safe", verdict.safe());
        report.put("registryAccepts", verdict.registryAccepts());
        report.put("registryObjections", objections(verdict));
        report.put("mode", verdict.mode().name().toLowerCase(Locale.ROOT));
        report.put("order", verdict.order().toString());
        report.put("advice", verdict.order().advice());
        report.put("findings", json(verdict, Verdict.Case::findings));
        report.put("waived", json(verdict, Verdict.Case::waived));
        return report;
    }

    private static List<Map<String, Object>> json(Verdict verdict, Function<Verdict.Case, List<Hazard>> hazards) {
        return verdict.cases().stream()
                .flatMap(each -> hazards.apply(each).stream().map(hazard -> json(each.against(), hazard)))
                .toList();
    }

    private static Map<String, Object> json(String against, Hazard hazard) {
        Witness witness = hazard.witness();
        Map<String, Object> finding = new LinkedHashMap<>();
        finding.put("rule", hazard.rule().name());
        finding.put("path", hazard.path());
        finding.put("direction", hazard.direction().toString());
        finding.put("against", against);
        finding.put("message", hazard.message());
        finding.put("wayOut", hazard.rule().wayOut());
        finding.put("unproven", witness == null);
        if (witness != null) {
            finding.put(
                    "witness",
                    new TreeMap<>(Map.of("json", witness.value(), "hex", witness.hex(), "reader", witness.outcome())));
        }
        return finding;
    }

    /** Returns a test suite that has a test for each earlier version, which fails with its findings. */
    public static String junit(Verdict verdict) {
        StringWriter text = new StringWriter();
        try {
            XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text);
            xml.writeStartDocument("UTF-8", "1.0");
            xml.writeStartElement("testsuite");
            xml.writeAttribute("name", "wireshift check");
            xml.writeAttribute("tests", String.valueOf(verdict.cases().size()));
            xml.writeAttribute(
                    "failures",
                    String.valueOf(verdict.cases().stream()
                            .filter(each -> !each.findings().isEmpty())
                            .count()));
            xml.writeAttribute("errors", "0");
            for (Verdict.Case each : verdict.cases()) {
                xml.writeStartElement("testcase");
                xml.writeAttribute("classname", "wireshift.check");
                xml.writeAttribute("name", legal(verdict.candidate() + " against " + each.against()));
                if (!each.findings().isEmpty()) {
                    xml.writeStartElement("failure");
                    xml.writeAttribute("type", each.findings().get(0).rule().name());
                    xml.writeAttribute("message", legal(each.findings().get(0).toString()));
                    xml.writeCharacters(legal(String.join("\n", describe(each.findings()))));
                    xml.writeEndElement();
                }
                xml.writeEndElement();
            }
            xml.writeEndDocument();
            xml.close();
        } catch (XMLStreamException e) {
            throw new IllegalStateException("a StringWriter does not fail", e);
        }
        return text + "\n";
    }

    private static String legal(String text) {
        return text.replaceAll("[^\\t\\n\\x20-\\x{D7FF}\\x{E000}-\\x{FFFD}\\x{10000}-\\x{10FFFF}]", "?");
    }
}
