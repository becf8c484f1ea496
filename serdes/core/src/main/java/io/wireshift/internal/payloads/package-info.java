/** Messages inside other messages' bytes, which a mapping file declares. */
@NullMarked
package io.wireshift.internal.payloads;

import org.jspecify.annotations.NullMarked;
