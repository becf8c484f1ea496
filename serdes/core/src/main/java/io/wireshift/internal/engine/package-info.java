/** Joins a reader, a plan and a writer, and compiles them. */
@NullMarked
package io.wireshift.internal.engine;

import org.jspecify.annotations.NullMarked;
