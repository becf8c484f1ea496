/** Java serialization, read as data with no class ever loaded. */
@NullMarked
package io.wireshift.java.internal;

import org.jspecify.annotations.NullMarked;
