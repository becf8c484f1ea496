/** Joins a registry's entries with the engine's schemas, for the SerDes and the job alike. */
@NullMarked
package io.wireshift.registry.internal.schemas;

import org.jspecify.annotations.NullMarked;
