/** The engine as a library: load a {@code Schema}, then move records between formats with a {@code Transcoder}. */
@NullMarked
package io.wireshift;

import org.jspecify.annotations.NullMarked;
