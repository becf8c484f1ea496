package io.wireshift.internal.constraints;

import io.wireshift.spi.row.Row;

/** Tests a value in the row, and leaves it as it is. Write it as a Java record, so that the JIT folds it. */
interface Check {
    Check PASS = (row, value) -> true;
    Check FAIL = (row, value) -> false;

    boolean holds(Row row, long value);

    /** Reports what is broken, if anything. A bare test has nothing to say: {@link Reported} speaks for it. */
    default void explain(Row row, long value, Violations violations) {}

    default boolean isPass() {
        return equals(PASS);
    }
}
