/** Contract tests of a schema's versions, for a build of your own. */
@NullMarked
package io.wireshift.contracts;

import org.jspecify.annotations.NullMarked;
