/** The offset map: which target offset each source offset became. */
@NullMarked
package io.wireshift.streams.internal.offsets;

import org.jspecify.annotations.NullMarked;
