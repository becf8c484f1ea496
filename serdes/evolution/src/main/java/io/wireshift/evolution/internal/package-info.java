/**
 * Predicts the verdicts of Confluent's compatibility checker, blind spots included. They say what a registry accepts,
 * not what is safe.
 */
@NullMarked
package io.wireshift.evolution.internal;

import org.jspecify.annotations.NullMarked;
