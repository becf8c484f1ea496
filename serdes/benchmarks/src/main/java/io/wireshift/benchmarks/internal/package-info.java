/** JMH benchmarks of re-encoding, bytes to bytes, each beside its peer. */
@NullMarked
package io.wireshift.benchmarks.internal;

import org.jspecify.annotations.NullMarked;
