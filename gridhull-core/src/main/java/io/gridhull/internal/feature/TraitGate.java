package io.gridhull.internal.feature;

import io.gridhull.InputException;
import io.gridhull.model.Case;
import io.gridhull.model.Scenarios;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** Refuses by name a case with a feature that the solver would otherwise ignore. */
public final class TraitGate {
  private static final Set<Trait> REFUSED = EnumSet.noneOf(Trait.class);

  static {
    REFUSED.add(Trait.FUEL);

    REFUSED.add(Trait.VARIABLE_COST);

    REFUSED.add(Trait.AVAILABILITY);

    REFUSED.add(Trait.FREE_INITIAL_POWER);

    REFUSED.add(Trait.TRAJECTORY);

    REFUSED.add(Trait.NON_SPINNING);

    REFUSED.add(Trait.RESPONSE_TIME);

    REFUSED.add(Trait.PLANT_FUEL);

    REFUSED.add(Trait.PLANT_RESPONSE_TIME);

    REFUSED.add(Trait.PLANT_STATUS);

    REFUSED.add(Trait.TURBINE_OUTAGE);

    REFUSED.add(Trait.STORAGE_RESERVE);

    REFUSED.add(Trait.INFLOW);

    REFUSED.add(Trait.CASCADE);

    REFUSED.add(Trait.STORAGE_START_COST);

    REFUSED.add(Trait.CYCLIC_LEVEL);

    REFUSED.add(Trait.FINAL_VALUE);

    REFUSED.add(Trait.CONSTRAINT);
  }

  private TraitGate() {}

  /** Returns the traits of a case that the solver does not handle. */
  public static List<Trait> refused(Case system) {
    return Trait.of(system).stream().filter(REFUSED::contains).toList();
  }

  public static void check(Scenarios problem) {
    for (Case system : problem.cases()) {
      List<String> words = refused(system).stream().map(Trait::words).toList();
      if (!words.isEmpty()) {
        throw new InputException(
            "The solver does not handle "
                + String.join(", ", words)
                + "; remove that from the case.");
      }
    }
  }
}
