/**
 * What the self-describing binary formats share. Such a format only turns bytes into {@linkplain Item items} and back;
 * this package binds the items to any schema, and infers one from them.
 */
@NullMarked
package io.wireshift.internal.items;

import org.jspecify.annotations.NullMarked;
