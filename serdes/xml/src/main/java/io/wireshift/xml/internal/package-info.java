/** XML Schema as a schema language: reading it, and writing derived schemas in it. */
@NullMarked
package io.wireshift.xml.internal;

import org.jspecify.annotations.NullMarked;
