/** Protobuf's generated and dynamic messages, as objects for the SerDes. */
@NullMarked
package io.wireshift.protobuf.internal.objects;

import org.jspecify.annotations.NullMarked;
