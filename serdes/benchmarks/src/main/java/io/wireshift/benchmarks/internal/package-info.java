/** JMH benchmarks, each beside its peer. A class extends {@code Timed}, and declares its rows with {@code @Versus}. */
@NullMarked
package io.wireshift.benchmarks.internal;

import org.jspecify.annotations.NullMarked;
