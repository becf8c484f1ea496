/** Constraints: their algebra, their notations, and their checking on the row. */
@NullMarked
package io.wireshift.internal.constraints;

import org.jspecify.annotations.NullMarked;
