/** A broker in process, for development, the demo and tests. */
@NullMarked
package io.wireshift.dev.internal;

import org.jspecify.annotations.NullMarked;
