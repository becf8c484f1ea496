/** Runs CEL rules on the row. */
@NullMarked
package io.wireshift.cel.internal;

import org.jspecify.annotations.NullMarked;
