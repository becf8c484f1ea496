package io.wireshift.internal.engine;

import io.wireshift.internal.objects.Binding;
import io.wireshift.internal.plan.RecordStep;
import io.wireshift.spi.row.Steps;
import java.util.List;

/** Joins the steps of readers, writers, plans and objects alike. */
interface Joiner extends Steps, Binding.ObjectSteps {
    RecordStep converts(List<RecordStep> steps);
}
