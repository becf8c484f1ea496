/** How a module offers the objects that users hold, so that any of them can travel in any format. */
@NullMarked
package io.wireshift.internal.objects;

import org.jspecify.annotations.NullMarked;
