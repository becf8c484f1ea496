package io.wireshift.benchmarks.internal;

import java.lang.annotation.ElementType;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Puts a benchmark method of ours in the table, beside a peer: one row for each value of its JMH parameters. Of several
 * declarations that name one peer, the last that applies holds, so an exception follows its rule.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
@Repeatable(Versus.All.class)
@interface Versus {
    /** What is measured, such as {@code Avro to Protobuf}. */
    String path();

    /** The benchmark method of the same class that measures the peer. */
    String peer();

    /** What the table calls the peer. */
    String called();

    /** A floor on the speed-up: the peer's time over ours. */
    double atLeast() default 0;

    /** A ceiling on the time: ours over the peer's. With neither target, the row shows the speed-up alone. */
    double atMost() default 0;

    /** The values that parameters must have for this to apply, each written as {@code workload=wide}. */
    String[] when() default {};

    /** Holds a method's several declarations. */
    @Retention(RetentionPolicy.RUNTIME)
    @Target(ElementType.METHOD)
    @interface All {
        Versus[] value();
    }
}
