/** Reads and writes {@code buf.validate} options. */
@NullMarked
package io.wireshift.protobuf.internal.validate;

import org.jspecify.annotations.NullMarked;
