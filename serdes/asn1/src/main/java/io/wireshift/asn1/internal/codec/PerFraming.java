package io.wireshift.asn1.internal.codec;

import io.wireshift.asn1.internal.types.Extent;
import io.wireshift.spi.row.Input;
import io.wireshift.spi.row.Output;
import io.wireshift.spi.row.Reader;
import io.wireshift.spi.row.Row;
import io.wireshift.spi.row.Writer;

/** How PER frames additions and open types. */
record PerFraming(Per per, @Override Kept kept, PerRuns.Run octets) implements Sequences.Framing {
    static PerFraming of(boolean aligned) {
        Per per = new Per(aligned);
        return new PerFraming(per, new Kept(aligned ? Rules.PER : Rules.UPER), PerRuns.octets(per, Extent.UNBOUNDED));
    }

    @Override
    public boolean padsBits() {
        return false;
    }

    @Override
    public int readCount(Input in) {
        int count = in.readBits(1) == 0 ? (int) in.readBits(6) + 1 : per.length(in);
        if (count >= Per.FRAGMENT) {
            throw in.malformed("the count of extensions is damaged");
        }
        return count;
    }

    @Override
    public void writeCount(int count, Output out) {
        if (count <= 64) {
            out.writeBits(count - 1, 7);
        } else {
            out.writeBits(1, 1);
            per.length(count, out);
        }
    }

    @Override
    public Reader.Step enclosed(Reader.Step contents) {
        return (in, row, record) -> {
            long before = in.bitPosition();
            int size = per.length(in);
            if (size < Per.FRAGMENT) {
                within(in, size, contents, row, record);
            } else {
                in.bitPosition(before);
                long slice = octets.read(in, row);
                within(new Input().reset(row, slice), Row.length(slice), contents, row, record);
            }
        };
    }

    private static void within(Input in, int size, Reader.Step contents, Row row, int record) {
        Per.need(in, 8L * size);
        long start = in.bitPosition();
        contents.read(in, row, record);
        long used = (in.bitPosition() - start + 7) >> 3;
        if (used != size && !(used == 0 && size == 1)) {
            throw in.malformed("an open type has " + size + " octets, but its value takes " + used);
        }
        in.bitPosition(start + 8L * size);
    }

    @Override
    public Writer.Step enclosed(Writer.Step contents) {
        return (row, record, out) -> {
            long mark = Records.divert(out);
            int start = out.position();
            contents.write(row, record, out);
            complete(out, start);
            octets.write(row, Records.takeBack(row, out, mark), out);
        };
    }

    /** Ends a complete encoding, which has at least one octet. */
    static void complete(Output out, int start) {
        out.align();
        if (out.position() == start) {
            out.writeByte(0);
        }
    }

    @Override
    public long readOctets(Input in, Row row) {
        return octets.read(in, row);
    }

    @Override
    public void writeOctets(Row row, long slice, Output out) {
        octets.write(row, slice, out);
    }
}
