/**
 * What a format implements. <b>Experimental:</b> this package and those below it may change in any release.
 */
@NullMarked
package io.wireshift.spi;

import org.jspecify.annotations.NullMarked;
