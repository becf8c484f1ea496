/** The classes that the Thrift compiler generates for Java. */
@NullMarked
package io.wireshift.thrift.internal.objects;

import org.jspecify.annotations.NullMarked;
