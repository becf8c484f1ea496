/** Cap'n Proto: its schema language, the layout of structs, and messages. */
@NullMarked
package io.wireshift.capnp.internal;

import org.jspecify.annotations.NullMarked;
