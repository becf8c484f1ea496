/** Avro's object container files. */
@NullMarked
package io.wireshift.avro.internal.container;

import org.jspecify.annotations.NullMarked;
