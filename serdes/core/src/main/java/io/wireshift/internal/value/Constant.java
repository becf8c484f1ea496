package io.wireshift.internal.value;

import io.wireshift.Value;
import io.wireshift.spi.model.IntegerType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.row.Row;

/** A value that goes into many rows, such as a default. */
public interface Constant {
    /** Puts the value into a row, and returns its form there. */
    long place(Row row);

    /** Prepares a value of a type, or throws {@code BadRecordException} if it is none. */
    static Constant of(Type type, Value value) {
        Row trial = new Row();
        long form = Values.write(trial, type, value);
        Type wire = type.wire();
        return switch (wire.kind()) {
            case STRING, BYTES -> {
                byte[] bytes = trial.bytes(form);
                yield row -> row.copy(bytes);
            }
            case NULL, BOOLEAN, FLOAT32, FLOAT64, DATE, ENUM -> row -> form;
            default -> {
                boolean inline = wire instanceof IntegerType integer
                        ? integer.storage() != IntegerType.Storage.NUMBER
                        : form == 0 && wire.kind() != Type.Kind.ANY;
                yield inline ? row -> form : row -> Values.write(row, type, value);
            }
        };
    }
}
