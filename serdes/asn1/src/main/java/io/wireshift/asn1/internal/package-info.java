/** ASN.1 as a schema language, and its seven encodings as formats. */
@NullMarked
package io.wireshift.asn1.internal;

import org.jspecify.annotations.NullMarked;
