/** The job that re-encodes a topic, on Kafka Streams. {@link io.wireshift.streams.internal.Job} is the way in. */
@NullMarked
package io.wireshift.streams.internal;

import org.jspecify.annotations.NullMarked;
