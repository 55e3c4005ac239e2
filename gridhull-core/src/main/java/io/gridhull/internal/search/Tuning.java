package io.gridhull.internal.search;

/** The thresholds by which {@link Strategy} chooses stages, each with its reason. */
final class Tuning {
  /**
   * From so many standing rows on, the core LP is the master. Mixing whole plans takes one more
   * plan in a dense basis for each marginal unit and step, so its rounds grow with the cube of the
   * rows.
   */
  static final int CORE_ROWS = 150;

  /** So it is with more rows than this to a block: a few devices need very many plans each. */
  static final double ROWS_PER_BLOCK = 3;

  /**
   * Mixing plans gives way to the core LP once its pivots, times the square of the rows, exceed the
   * first figure plus the second for each round. Lines that enter can bring that about.
   */
  static final double PLAN_WORK = 3e8;

  static final double PLAN_WORK_PER_ROUND = 4e6;

  /** With a schedule in hand it gets so many times more, as the core LP would start all over. */
  static final double PLAN_WORK_WITH_SCHEDULE = 3;

  /**
   * Each combined-cycle plant adds so many times that work. In the core LP a plant has rows for
   * every transition and step, which makes that the slower master for much longer.
   */
  static final double PLAN_WORK_PER_PLANT = 20;

  /** It also gives way after so many rounds with no schedule. */
  static final int PLAN_ROUNDS_WITHOUT_SCHEDULE = 1500;

  /**
   * A tree with so many rows is searched by ascent and fragments, as any master is slower there.
   */
  static final int TREE_ROWS = 60;

  /**
   * Beyond this horizon a first schedule comes from windows. One dive would solve all steps again
   * for each status that it fixes, in time that grows with the square of the length.
   */
  static final double LONG_HOURS = 120;

  /**
   * The runs and rounds of ascent before the core LP: enough to show which devices are marginal.
   */
  static final int ASCENT_RUNS = 4;

  static final int ASCENT_ROUNDS = 15;

  /** With no more switches than this, the MIP closes the gap sooner than branching by prices. */
  static final int FEW_SWITCHES = 500;

  /**
   * The master of plans branches faster, so its limit is lower, unless the gap needs the MIP
   * anyway.
   */
  static final int VERY_FEW_SWITCHES = 150;

  static final double FINEST_BY_PRICES = 1e-5;

  /** From this share of units that repeat another, the MIP first counts them by class. */
  static final double REDUNDANT = 0.5;

  /**
   * The clock steers only while there is no schedule. Past the first share of the time limit, a
   * search with no solved relaxation goes to the core LP at once; past the second, dives round
   * everything up.
   */
  static final double LATE_SHARE = 0.25;

  static final double HURRY_SHARE = 0.5;

  private Tuning() {}
}
