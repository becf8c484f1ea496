/** The bridge between Connect's data and the row. Not API. */
@NullMarked
package io.wireshift.connect.internal;

import org.jspecify.annotations.NullMarked;
