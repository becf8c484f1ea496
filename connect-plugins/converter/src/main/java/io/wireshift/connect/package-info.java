/** A converter and transforms for Kafka Connect. */
@NullMarked
package io.wireshift.connect;

import org.jspecify.annotations.NullMarked;
