/** Parquet files, with no Hadoop. */
@NullMarked
package io.wireshift.parquet.internal;

import org.jspecify.annotations.NullMarked;
