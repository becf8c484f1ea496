/** Thrift's binary and compact protocols. */
@NullMarked
package io.wireshift.thrift.internal.wire;

import org.jspecify.annotations.NullMarked;
