/**
 * Decides whether a reader of one schema reads all that a writer of another may write. Rules find the places that differ,
 * records are made from the boundary values there, and running them decides.
 */
@NullMarked
package io.wireshift.internal.safety;

import org.jspecify.annotations.NullMarked;
