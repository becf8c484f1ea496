/** Avro's schema language, its binary encoding and its JSON encoding. */
@NullMarked
package io.wireshift.avro.internal;

import org.jspecify.annotations.NullMarked;
