/** Parses modules (X.680 to X.683) into trees. */
@NullMarked
package io.wireshift.asn1.internal.syntax;

import org.jspecify.annotations.NullMarked;
