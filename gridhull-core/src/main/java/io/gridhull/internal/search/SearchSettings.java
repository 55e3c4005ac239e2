package io.gridhull.internal.search;

import io.gridhull.internal.device.UnitFormulation;
import io.gridhull.internal.lp.Backend;
import io.gridhull.internal.mip.MipPlan;
import org.jspecify.annotations.Nullable;

/**
 * How to search.
 *
 * @param formulation of the MIP, or null to leave the choice to the method
 * @param solver of the MIP, or null to leave the choice to the method
 */
public record SearchSettings(
    Method method, @Nullable UnitFormulation formulation, @Nullable Backend solver, int threads) {

  /** The way to a schedule and a bound. */
  public enum Method {
    AUTO,
    DECOMPOSITION,
    MIP
  }

  /** Leaves the formulation and the solver to the method. */
  public SearchSettings(Method method, int threads) {
    this(method, null, null, threads);
  }

  MipPlan mipPlan(UnitFormulation fallback) {
    return new MipPlan()
        .formulation(formulation == null ? fallback : formulation)
        .solver(solver == null ? Backend.HIGHS : solver)
        .threads(threads);
  }
}
