package io.gridhull.internal.rolling;

import io.gridhull.model.Case;
import io.gridhull.model.Horizon;
import io.gridhull.model.Scenarios;

/** Takes single futures out of an uncertain problem. */
public final class Branches {
  private Branches() {}

  /** Returns the deterministic case that leads from the root to a leaf, in one scenario. */
  public static Case to(Scenarios problem, int scenario, int leaf) {
    Horizon tree = problem.horizon();
    int[] path = new int[tree.steps()];
    for (int node = leaf; node >= 0; node = tree.parent(node)) {
      path[tree.step(node)] = node;
    }
    return new Span(0, path.length, step -> path[step])
        .cut(
            problem.cases().get(scenario), Edge.initial(problem, new KeptSteps(problem)), scenario);
  }
}
