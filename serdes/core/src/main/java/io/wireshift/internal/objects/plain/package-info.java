/** Plain Java classes and records, whose schema is derived from the class. */
@NullMarked
package io.wireshift.internal.objects.plain;

import org.jspecify.annotations.NullMarked;
