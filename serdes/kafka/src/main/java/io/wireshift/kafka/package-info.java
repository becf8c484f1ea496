/** Kafka's {@code Serializer}, {@code Deserializer} and {@code Serde}, for every format, with Confluent's settings. */
@NullMarked
package io.wireshift.kafka;

import org.jspecify.annotations.NullMarked;
