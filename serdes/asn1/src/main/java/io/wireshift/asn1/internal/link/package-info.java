/** Resolves the names, values, objects and parameters of parsed modules. */
@NullMarked
package io.wireshift.asn1.internal.link;

import org.jspecify.annotations.NullMarked;
