/** CSV, as records and as files, with a flat schema or an inferred one. */
@NullMarked
package io.wireshift.csv.internal;

import org.jspecify.annotations.NullMarked;
