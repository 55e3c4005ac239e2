package io.gridhull.internal.mip;

import io.gridhull.internal.formulation.LineLimit;
import java.util.List;
import java.util.Map;

/**
 * What a {@link MipSearch} did. Its schedules and proven bounds went to the incumbent.
 *
 * @param bound no schedule within the fixings costs less; infinite if there is none
 * @param nodes of branch and bound, over all solves
 * @param lineLimits those in the program at the end
 * @param cuts the number added, by family
 */
public record MipReport(
    double bound, long nodes, List<LineLimit> lineLimits, Map<String, Integer> cuts) {}
