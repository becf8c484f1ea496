package io.wireshift.registry.internal;

/** A place where a schema is registered. */
public record SubjectVersion(String subject, int version) {}
