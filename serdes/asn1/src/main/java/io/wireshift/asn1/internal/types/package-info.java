/** Types with every reference resolved: what encodings and rules of evolution ask about. */
@NullMarked
package io.wireshift.asn1.internal.types;

import org.jspecify.annotations.NullMarked;
