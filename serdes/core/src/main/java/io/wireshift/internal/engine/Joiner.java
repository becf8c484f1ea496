package io.wireshift.internal.engine;

import io.wireshift.internal.plan.RecordStep;
import io.wireshift.spi.row.Steps;
import java.util.List;

/** Joins the steps of readers, writers and plans alike. */
interface Joiner extends Steps {
    RecordStep converts(List<RecordStep> steps);
}
