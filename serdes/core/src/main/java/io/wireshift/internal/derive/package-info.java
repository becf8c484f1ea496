/** Fits a schema into another language without loss, and restores it from the notes left there. */
@NullMarked
package io.wireshift.internal.derive;

import org.jspecify.annotations.NullMarked;
