/** Avro's generic, generated and reflected objects, with the Java types that Confluent's Avro SerDes give and take. */
@NullMarked
package io.wireshift.avro.internal.objects;

import org.jspecify.annotations.NullMarked;
