/** Works out, once for a pair of schemas, how a row of one becomes a row of the other. */
@NullMarked
package io.wireshift.internal.plan;

import org.jspecify.annotations.NullMarked;
