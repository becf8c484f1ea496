package io.wireshift.spi;

import io.wireshift.Limits;
import io.wireshift.Schema;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A format that owns a whole file, with its header, blocks or columns. It is found by {@link ServiceLoader}. It takes and
 * gives the records of an ordinary {@link Format}, so plans, losses and constraints need not know of it. The two may share
 * a name.
 */
public interface FileFormat {
    /** Returns the name that users give, such as {@code avro-container}. */
    String name();

    /** Returns the extensions of its files, without the dot. */
    List<String> extensions();

    /** Returns the name of the format in which its records are handed over. */
    String recordFormat();

    /** Returns the names of the options that {@link #open} heeds, as the command line spells them. */
    default Set<String> readOptions() {
        return Set.of();
    }

    /** Returns the names of the options that {@link #create} heeds. */
    Set<String> writeOptions();

    /**
     * Reads as much of a file as it takes to know its schema.
     *
     * @throws io.wireshift.BadRecordException if the file as a whole is damaged or ambiguous
     */
    Source open(Content content, Reading reading) throws IOException;

    /** Throws {@code SchemaException} if no file can hold a schema that the record format can. */
    default void check(Schema schema) {}

    /**
     * Starts a file.
     *
     * @param out is not closed
     * @param schema that of the records, as their format uses it
     * @throws io.wireshift.SchemaException if no file can hold the schema, or an option is wrong
     */
    Sink create(OutputStream out, Schema schema, Map<String, String> options, Limits limits) throws IOException;

    /** A file's bytes, which may come from a pipe. Whoever gave them closes them. */
    interface Content {
        /** Returns the bytes from the first. A second call needs an earlier call of {@link #channel}. */
        InputStream stream() throws IOException;

        /** Returns the bytes for reading in any order. A pipe is first copied to a file. */
        FileChannel channel();
    }

    /**
     * What the user said about reading a file.
     *
     * @param schema the records' schema; a file that carries its own does without
     * @param typeName the name for a record, if the file has none
     * @param remarks hears what was assumed or passed over
     */
    record Reading(
            @Nullable Schema schema,
            String typeName,
            Map<String, String> options,
            Limits limits,
            Consumer<String> remarks) {}

    /** An open file. */
    interface Source {
        /** Returns the schema of the records as they are handed over. */
        Schema schema();

        /** Starts before the first record. */
        Records records() throws IOException;
    }

    /** One pass over a file, in memory that does not grow with the count of its records. */
    interface Records {
        /** Returns the next record, or null at the end. After a {@code BadRecordException} it can go on. */
        byte @Nullable [] next() throws IOException;

        /** Says where the last record is, such as {@code record 7, line 9}. */
        String position();
    }

    /** A file being written. */
    interface Sink {
        /** Adds a record. */
        void write(byte[] record) throws IOException;

        /** Writes what is held back, and the end of the file. */
        void finish() throws IOException;
    }
}
