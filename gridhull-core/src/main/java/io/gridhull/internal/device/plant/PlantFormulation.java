package io.gridhull.internal.device.plant;

import io.gridhull.internal.device.UnitFormulation;

/**
 * How a combined-cycle plant is written, after Fan, Pan and Guan, "A Strengthened Mixed-Integer
 * Linear Programming Formulation for Combined-Cycle Units". All have the same schedules.
 */
public enum PlantFormulation {
  /** The edge-based formulation: minimum times by pairs of steps, and ramps with a big M. */
  EBF,
  /** EBF with the tight rows for each turbine. */
  TEBF,
  /** EBF with the eight ramping families. */
  REBF,
  /** EBF with both. */
  SEBF;

  /** Returns the one that goes with a formulation of the thermal units. */
  public static PlantFormulation of(UnitFormulation formulation) {
    return formulation == UnitFormulation.BASIC ? EBF : SEBF;
  }

  boolean hasTightTurbines() {
    return this == TEBF || this == SEBF;
  }

  boolean hasTightRamps() {
    return this == REBF || this == SEBF;
  }
}
