package io.gridhull.internal.rolling;

import io.gridhull.model.Case;
import io.gridhull.model.Horizon;
import io.gridhull.model.Scenarios;
import io.gridhull.model.StorageUnit;
import java.util.ArrayList;
import java.util.List;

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
    Case whole = problem.cases().get(scenario);
    Horizon chain = Horizon.chain(path.length, tree.stepMinutes());
    var span =
        new Span(
            tree.start()
                .map(
                    start ->
                        tree.hasTimeZone()
                            ? chain.withStart(start)
                            : chain.withStart(start.toLocalDateTime()))
                .orElse(chain),
            step -> path[step]);
    Case cut = span.cut(whole);
    List<StorageUnit> stores = new ArrayList<>();
    for (StorageUnit unit : whole.storageUnits()) {
      stores.add(
          span.withLevels(
                  cut.storageUnits().get(stores.size()),
                  unit.initialLevelMwh(),
                  unit.finalMinLevelMwh(),
                  unit.finalMaxLevelMwh())
              .build());
    }
    return cut.toBuilder()
        .storageUnits(stores)
        .constraints(
            Span.each(
                whole.constraints(), rule -> rule.toBuilder().terms(span.terms(rule)).build()))
        .build();
  }
}
