/** The nodes that read and write documents. Each stands for one construct of XML Schema, in both directions. */
@NullMarked
package io.wireshift.xml.internal.wire;

import org.jspecify.annotations.NullMarked;
