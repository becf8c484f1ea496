/** Constraints that are kept beside a schema, in ASN.1's notation. */
@NullMarked
package io.wireshift.internal.sidefile;

import org.jspecify.annotations.NullMarked;
