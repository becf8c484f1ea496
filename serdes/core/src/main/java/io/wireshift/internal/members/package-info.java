/** What the formats share that write a record with its fields' names: members, unions by trial, and inferred objects. */
@NullMarked
package io.wireshift.internal.members;

import org.jspecify.annotations.NullMarked;
