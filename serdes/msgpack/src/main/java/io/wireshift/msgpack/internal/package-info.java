/** MessagePack, with any schema or with none. */
@NullMarked
package io.wireshift.msgpack.internal;

import org.jspecify.annotations.NullMarked;
