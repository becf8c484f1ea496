/** Compiles {@code .proto} text and stored descriptors to protobuf-java's descriptors, without protoc. */
@NullMarked
package io.wireshift.protobuf.internal.parser;

import org.jspecify.annotations.NullMarked;
