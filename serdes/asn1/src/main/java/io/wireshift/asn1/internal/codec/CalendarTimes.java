package io.wireshift.asn1.internal.codec;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wireshift.SchemaException;
import io.wireshift.asn1.internal.types.Body;
import io.wireshift.asn1.internal.types.Extent;
import io.wireshift.asn1.internal.types.IntegerForm;
import io.wireshift.asn1.internal.types.Repertoire;
import io.wireshift.spi.model.IntegerType;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Input;
import io.wireshift.spi.row.Output;
import io.wireshift.spi.row.Reader;
import io.wireshift.spi.row.Row;
import io.wireshift.spi.row.Writer;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** DATE, TIME-OF-DAY and DATE-TIME in PER (X.691, 32) and OER (X.696, 29), which write each of their numbers. */
record CalendarTimes(Repertoire type, @Nullable Per per, List<Part> parts) implements Reader, Writer {
    private static final List<Part> DATE =
            List.of(new Part("", 4, 0, 9999), new Part("-", 2, 1, 12), new Part("-", 2, 1, 31));

    /** The years that PER has a short form for, by the index before them. */
    private static final List<Part> ERAS =
            List.of(new Part("", 4, 2005, 2020), new Part("", 4, 2021, 2276), new Part("", 4, 1749, 2004));

    private static final IntegerForm YEAR = IntegerForm.of(IntegerType.of(0, 9999));

    /** A number of the text, and what stands before it. */
    private record Part(String lead, int digits, int least, int most) {
        boolean holds(long number) {
            return number >= least && number <= most;
        }
    }

    /** Tells whether a body is one of the time types of 2008. */
    static boolean covers(Body body) {
        return body instanceof Repertoire type && type.coding() == Repertoire.Coding.ISO_8601;
    }

    /** Returns the node for PER, or with null for OER. */
    static CalendarTimes of(Body body, @Nullable Per per) {
        Repertoire type = (Repertoire) body;
        List<Part> time = List.of(
                new Part(type == Repertoire.DATE_TIME ? "T" : "", 2, 0, 24),
                new Part(":", 2, 0, 59),
                new Part(":", 2, 0, 60));
        return new CalendarTimes(
                type,
                per,
                switch (type) {
                    case DATE -> DATE;
                    case TIME_OF_DAY -> time;
                    case DATE_TIME ->
                        Stream.concat(DATE.stream(), time.stream()).toList();
                    default ->
                        throw new SchemaException("the type " + type.keyword()
                                + " cannot be read or written as per, uper or oer; use ber, der, xer or jer");
                });
    }

    @Override
    public long read(Input in, Row row) {
        StringBuilder text = new StringBuilder();
        for (Part part : parts) {
            long number = part.digits == 4 ? readYear(in, row) : read(part, in);
            text.append(part.lead).append(String.valueOf(10_000 + number).substring(5 - part.digits));
        }
        return row.copy(text.toString().getBytes(UTF_8));
    }

    private long readYear(Input in, Row row) {
        if (per == null) {
            return Integers.decode(row, Oer.FRAMING.readOctets(in, row), YEAR);
        }
        int era = (int) in.readBits(2);
        return era < ERAS.size()
                ? read(ERAS.get(era), in)
                : Integers.decode(row, PerRuns.octets(per, Extent.UNBOUNDED).read(in, row), YEAR);
    }

    private long read(Part part, Input in) {
        return checked(
                part,
                per == null
                        ? in.readByte()
                        : part.least + per.whole(part.most - (long) part.least).read(in));
    }

    @Override
    public void write(Row row, long value, Output out) {
        String text = IsoTimes.checked(type, row.string(value));
        int at = 0;
        for (Part part : parts) {
            at += part.lead.length() + part.digits;
            long number = checked(part, Integer.parseInt(text, at - part.digits, at, 10));
            if (part.digits == 4) {
                writeYear(row, number, out);
            } else {
                write(part, number, out);
            }
        }
    }

    private void writeYear(Row row, long year, Output out) {
        if (per == null) {
            Oer.FRAMING.writeOctets(row, Integers.slice(row, year), out);
            return;
        }
        int era = (int) ERAS.stream().takeWhile(years -> !years.holds(year)).count();
        out.writeBits(era, 2);
        if (era < ERAS.size()) {
            write(ERAS.get(era), year, out);
        } else {
            PerRuns.octets(per, Extent.UNBOUNDED).write(row, Integers.slice(row, year), out);
        }
    }

    private void write(Part part, long number, Output out) {
        if (per == null) {
            out.writeByte((int) number);
        } else {
            per.whole(part.most - (long) part.least).write(number - part.least, out);
        }
    }

    private long checked(Part part, long number) {
        if (!part.holds(number)) {
            throw Faults.malformed(
                    "expected " + part.least + ".." + part.most + " in a " + type.keyword() + " but found " + number);
        }
        return number;
    }
}
