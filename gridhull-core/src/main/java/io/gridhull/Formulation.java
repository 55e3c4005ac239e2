package io.gridhull;

/** How a mixed-integer program describes each unit. All give the same optimum. */
public enum Formulation {
  /** The textbook rows. */
  BASIC,
  /** The state of the art without cuts. */
  TIGHT,
  /** Tight, with the hulls of two and three periods and the multi-period families as cuts. */
  STRONG,
  /** Each unit's exact hull, in many more columns. */
  EXTENDED
}
