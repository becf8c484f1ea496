/** The commands, their options, and how their failures become exit codes. */
@NullMarked
package io.wireshift.cli.internal;

import org.jspecify.annotations.NullMarked;
