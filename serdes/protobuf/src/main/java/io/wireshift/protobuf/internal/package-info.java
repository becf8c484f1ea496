/** The Protobuf schema language and its binary encoding. */
@NullMarked
package io.wireshift.protobuf.internal;

import org.jspecify.annotations.NullMarked;
