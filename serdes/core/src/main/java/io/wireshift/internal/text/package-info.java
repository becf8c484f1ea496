/** JSON syntax and the text forms of scalars, which annotations, mapping files and all text formats share. */
@NullMarked
package io.wireshift.internal.text;

import org.jspecify.annotations.NullMarked;
