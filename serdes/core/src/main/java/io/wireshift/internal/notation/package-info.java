/**
 * The part of ASN.1's notation (X.680) that side files and modules share: tokens, values and subtype constraints.
 * {@link Lexer} gives {@link Tokens}, {@link ValueParser} and {@link SetParser} give trees, and {@link SetTranslator}
 * gives a constraint of the model.
 */
@NullMarked
package io.wireshift.internal.notation;

import org.jspecify.annotations.NullMarked;
