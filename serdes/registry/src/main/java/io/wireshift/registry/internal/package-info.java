/** Frames, and schema registries of every kind behind one interface. Knows no format and no Kafka. */
@NullMarked
package io.wireshift.registry.internal;

import org.jspecify.annotations.NullMarked;
