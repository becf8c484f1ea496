/** The nodes between the row and the JDK's own types, from which each object model builds its trees. */
@NullMarked
package io.wireshift.internal.objects.shapes;

import org.jspecify.annotations.NullMarked;
