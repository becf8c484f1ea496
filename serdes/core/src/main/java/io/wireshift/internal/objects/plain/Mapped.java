package io.wireshift.internal.objects.plain;

import io.wireshift.internal.objects.shapes.Shape;
import io.wireshift.spi.model.Type;

/** What a Java type means, and how its objects lie in the row. */
record Mapped(Type type, Shape shape) {}
