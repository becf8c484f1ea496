/** From a record's frame to its schema, its target schema and its new bytes. Knows nothing of Kafka's clients. */
@NullMarked
package io.wireshift.streams.internal.values;

import org.jspecify.annotations.NullMarked;
