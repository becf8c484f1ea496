package io.wireshift.internal.objects;

import io.wireshift.spi.model.Type;

/** A binding whose objects hold any value, and so also one that is outside its schema's types. */
public interface Untied {
    /** Returns the same objects, for rows of a wider type. */
    Binding.Tree holding(Type wider);
}
