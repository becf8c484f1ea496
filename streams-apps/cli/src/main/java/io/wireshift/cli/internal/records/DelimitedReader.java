package io.wireshift.cli.internal.records;

import io.wireshift.spi.row.Faults;
import java.io.IOException;
import java.io.InputStream;

/** Reads binary records, each after its length as an unsigned varint. */
final class DelimitedReader extends RecordReader {
    private static final String ADVICE =
            "; each record needs a varint length before it, or else --single or --hex must be given, or --sequence for "
                    + Sequence.FORMATS;

    private long recordStart;
    private long taken;

    /** Bytes of a refused record. They are passed over only if the caller goes on, since they may never end. */
    private long unwanted;

    DelimitedReader(InputStream in, int limit) {
        super(new Window(in, limit), limit);
    }

    @Override
    boolean next() throws IOException {
        for (window.begin(); unwanted > 0 && window.peek() != Window.END; window.begin()) {
            long passed = window.take(Math.min(unwanted, Window.ALWAYS_KEPT));
            unwanted -= passed;
            taken += passed;
        }
        if (window.peek() == Window.END) {
            return false;
        }
        begin(0);
        recordStart = taken;
        unwanted = Long.MAX_VALUE;
        if (number == 1 && hasAt(0, "Obj\1") && hasAt(6, "avro.")) {
            throw Faults.malformed("this is an Avro container file, and not records that each follow their length;"
                    + " give --from avro-container");
        } else if (number == 1 && hasAt(0, "PAR1\25")) {
            throw Faults.malformed(
                    "this is a Parquet file, and not records that each follow their length;" + " give --from parquet");
        }
        long size = readLength();
        unwanted = size;
        checkLimit(size);
        unwanted = 0;
        window.begin();
        long found = window.take(size);
        taken += found;
        if (found < size) {
            throw Faults.malformed("the input ends after " + found + " of the record's " + size + " bytes" + ADVICE)
                    .atOffset(found);
        }
        return accept(size);
    }

    private boolean hasAt(int offset, String ascii) throws IOException {
        for (int i = 0; i < ascii.length(); i++) {
            if (window.peek(offset + i) != ascii.charAt(i)) {
                return false;
            }
        }
        return true;
    }

    private long readLength() throws IOException {
        long size = 0;
        for (int shift = 0; shift < Long.SIZE - 1; shift += 7) {
            int next = window.peek();
            if (next == Window.END) {
                throw Faults.malformed("the input ends within the record's length" + ADVICE);
            }
            window.take();
            taken++;
            size |= (long) (next & 0x7f) << shift;
            if (next < 0x80) {
                return size;
            }
        }
        throw Faults.malformed("the record's length is no varint, so no later record can be found" + ADVICE);
    }

    @Override
    String position(long byteOffset) {
        return super.position(byteOffset) + ", from byte " + recordStart;
    }
}
