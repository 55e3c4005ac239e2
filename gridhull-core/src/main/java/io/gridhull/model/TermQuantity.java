package io.gridhull.model;

import java.util.Locale;

/**
 * What a {@link ConstraintTerm} counts. Over a period, MW become MWh and being on becomes hours.
 */
public enum TermQuantity {
  /** Of generators, trajectories included. */
  OUTPUT,
  /** 1 for a thermal unit that is on, or a plant that is not off. */
  ON,
  /** 1 for each start of a thermal unit, or move of a plant out of off. */
  STARTS,
  /** The MMBtu that a thermal unit or plant burns, starts included. */
  FUEL,
  /** The tonnes of one pollutant that this fuel emits. */
  EMISSIONS,
  /** What an eligible generator or storage unit holds of one product. */
  RESERVE,
  /** Of storage units, at the bus. */
  CHARGE,
  /** Of storage units, at the bus. */
  DISCHARGE,
  /** Of storage units, after the step. */
  LEVEL,
  /** Of lines in the intact network, and of links, forward less reverse. */
  FLOW;

  boolean isRate() {
    return switch (this) {
      case OUTPUT, ON, RESERVE, CHARGE, DISCHARGE, FLOW -> true;
      case STARTS, FUEL, EMISSIONS, LEVEL -> false;
    };
  }

  boolean isBurnt() {
    return this == FUEL || this == EMISSIONS;
  }

  String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
