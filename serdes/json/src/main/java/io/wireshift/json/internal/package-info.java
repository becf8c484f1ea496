/** Plain JSON for every type of the model, JSON Schema as a schema language, and inference from records. */
@NullMarked
package io.wireshift.json.internal;

import org.jspecify.annotations.NullMarked;
