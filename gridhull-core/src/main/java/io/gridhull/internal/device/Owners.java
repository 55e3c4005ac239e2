package io.gridhull.internal.device;

import io.gridhull.model.Scenarios;

/** Names the object that rows and columns belong to. */
public final class Owners {
  private Owners() {}

  /** Returns the name, followed by the scenario's if there are several. */
  public static String of(Scenarios scenarios, int scenario, String name) {
    return scenarios.cases().size() == 1
        ? name
        : name + "@" + scenarios.cases().get(scenario).scenarioName();
  }
}
