/** Readers and writers for each set of encoding rules. */
@NullMarked
package io.wireshift.asn1.internal.codec;

import org.jspecify.annotations.NullMarked;
