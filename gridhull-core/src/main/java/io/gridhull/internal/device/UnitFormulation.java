package io.gridhull.internal.device;

import java.util.Locale;

/** How a thermal unit is written. All have the same schedules; later ones have higher LP bounds. */
public enum UnitFormulation {
  /** The model from which the papers start. */
  BASIC,
  /** The tight formulation of Knueven, Ostrowski and Watson. */
  TIGHT,
  /** Tight, with the papers' hulls and cutting planes. */
  STRONG,
  /** The convex hull of each unit, with columns for every run. */
  EXTENDED;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
