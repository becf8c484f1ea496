/** The row, which holds one record between a reader and a writer, and the nodes that fill and drain it. <b>Experimental.</b> */
@NullMarked
package io.wireshift.spi.row;

import org.jspecify.annotations.NullMarked;
