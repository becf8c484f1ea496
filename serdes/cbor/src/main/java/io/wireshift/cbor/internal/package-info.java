/** CBOR, with any schema or with none. */
@NullMarked
package io.wireshift.cbor.internal;

import org.jspecify.annotations.NullMarked;
