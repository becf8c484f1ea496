/** Jackson's trees, as objects for the SerDes. */
@NullMarked
package io.wireshift.json.internal.objects;

import org.jspecify.annotations.NullMarked;
