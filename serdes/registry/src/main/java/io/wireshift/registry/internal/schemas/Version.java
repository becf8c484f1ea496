package io.wireshift.registry.internal.schemas;

import io.wireshift.Schema;
import io.wireshift.registry.internal.Registration;

/** A schema, and the version of a subject that holds it. */
public record Version(Schema schema, Registration registration) {}
