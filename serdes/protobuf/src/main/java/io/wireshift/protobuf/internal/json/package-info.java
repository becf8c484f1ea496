/** The canonical JSON mapping of Protobuf, known as ProtoJSON. */
@NullMarked
package io.wireshift.protobuf.internal.json;

import org.jspecify.annotations.NullMarked;
