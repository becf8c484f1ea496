/** Helpers that the tests of every module share. */
@NullMarked
package io.wireshift.internal.testing;

import org.jspecify.annotations.NullMarked;
