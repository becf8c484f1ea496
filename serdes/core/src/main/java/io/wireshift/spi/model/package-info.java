/** The one schema model that all formats share. <b>Experimental.</b> */
@NullMarked
package io.wireshift.spi.model;

import org.jspecify.annotations.NullMarked;
