/** Hessian 2, parsed as data with no class ever loaded. */
@NullMarked
package io.wireshift.hessian.internal;

import org.jspecify.annotations.NullMarked;
