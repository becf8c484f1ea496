/** Moves immutable values into and out of the row. */
@NullMarked
package io.wireshift.internal.value;

import org.jspecify.annotations.NullMarked;
