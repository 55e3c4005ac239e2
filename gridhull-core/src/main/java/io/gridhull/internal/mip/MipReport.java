package io.gridhull.internal.mip;

import java.util.Map;

/**
 * What a {@link MipSearch} did. Its schedules and proven bounds went to the incumbent.
 *
 * @param nodes of branch and bound, over all solves
 * @param cuts the number added, by family
 */
public record MipReport(long nodes, Map<String, Integer> cuts) {}
