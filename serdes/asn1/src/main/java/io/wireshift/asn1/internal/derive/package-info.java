/** Writes a module for a schema of another language. */
@NullMarked
package io.wireshift.asn1.internal.derive;

import org.jspecify.annotations.NullMarked;
