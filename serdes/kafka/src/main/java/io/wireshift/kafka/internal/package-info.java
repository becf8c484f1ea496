/** The work behind the SerDes: settings, subjects, the choice of a schema, and what is kept from record to record. */
@NullMarked
package io.wireshift.kafka.internal;

import org.jspecify.annotations.NullMarked;
