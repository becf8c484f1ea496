/** The Thrift schema language: reading it, and writing derived schemas in it. */
@NullMarked
package io.wireshift.thrift.internal;

import org.jspecify.annotations.NullMarked;
