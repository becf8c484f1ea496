/** Kafka's clients as the job and the commands need them, with failures sorted into outages and faults of the set-up. */
@NullMarked
package io.wireshift.streams.internal.kafka;

import org.jspecify.annotations.NullMarked;
