package io.gridhull.internal.explain;

import io.gridhull.internal.io.Text;
import io.gridhull.internal.results.Figures;
import io.gridhull.internal.results.Solved;
import io.gridhull.internal.results.SolvedCase;
import io.gridhull.internal.results.Unit;

/** The words that the explanations of one case share. */
final class Phrases {
  private final Solved solution;
  private final SolvedCase solved;

  Phrases(Solved solution, SolvedCase solved) {
    this.solution = solution;
    this.solved = solved;
  }

  String money(double amount) {
    return Figures.money(amount, solution.problem);
  }

  String price(double perMwh) {
    return money(perMwh) + (Figures.currency(solution.problem).isEmpty() ? " per MWh" : "/MWh");
  }

  static String mw(double mw) {
    return Figures.number(mw) + " MW";
  }

  String hours(int steps) {
    return Figures.number(steps * solved.stepHours) + " h";
  }

  /** Returns a node's step, or for the parent of the root, the initial state. */
  String when(int node) {
    return node < 0 ? "the initial state" : solution.times.describe(solved.horizon.step(node));
  }

  /** Returns a sentence, without its full stop, on what a unit gives and what holds it there. */
  String stance(Stance stance, int node) {
    Unit unit = stance.unit();
    double mw = unit.outputMw.applyAsDouble(node);
    boolean charges = unit.kind == Unit.Kind.STORAGE && mw < 0;
    String does =
        Text.quote(unit.name)
            + (charges ? " charges " : unit.kind == Unit.Kind.STORAGE ? " discharges " : " gives ")
            + mw(charges ? -mw : mw)
            + (Double.isFinite(stance.offer())
                ? (charges ? " at a bid of " : " at an offer of ") + price(stance.offer())
                : "");
    String ramp = " ramp limit of " + mw(stance.limitMw() / solved.stepHours) + "/h ";
    return does
        + switch (stance.hold()) {
          case MARGINAL ->
              unit.kind == Unit.Kind.STORAGE
                  ? ", set by the value of its stored energy, and is marginal"
                  : unit.curtailedMw.applyAsDouble(node) > Margins.NEAR_MW
                      ? ", and is marginal, with "
                          + mw(unit.curtailedMw.applyAsDouble(node))
                          + " curtailed"
                      : ", and is marginal";
          case MINIMUM -> charges ? ", as fast as it can" : ", and is at its minimum";
          case UP_RESERVE -> ", and keeps " + mw(stance.limitMw()) + " free for upward reserve";
          case DOWN_RESERVE ->
              ", and keeps " + mw(stance.limitMw()) + " of room for downward reserve";
          case LARGEST_LOSS ->
              ", and is the largest loss that reserve must cover, so that one MW more needs more reserve";
          case START, STOP -> ", and is " + stance.hold().words + " of " + mw(stance.limitMw());
          case RAMP_UP ->
              ", and is held down by its upward"
                  + ramp
                  + "from "
                  + when(stance.other())
                  + there(stance, "more here needs one more");
          case RAMP_DOWN ->
              ", and is held up by its downward"
                  + ramp
                  + "from "
                  + when(stance.other())
                  + there(stance, "less here needs one less");
          case NEXT_RAMP_UP ->
              ", and is held up by its upward"
                  + ramp
                  + "into "
                  + when(stance.other())
                  + there(stance, "more here lets it give one more");
          case NEXT_RAMP_DOWN ->
              ", and is held down by its downward"
                  + ramp
                  + "into "
                  + when(stance.other())
                  + there(stance, "more here forces one more");
          case OFF, OUT, MAXIMUM, BREAKPOINT, FREE, LEAST_CHARGE, LEAST_DISCHARGE ->
              ", and is " + stance.hold().words;
        };
  }

  private String there(Stance stance, String link) {
    return stance.other() < 0 || Double.isNaN(stance.price())
        ? ""
        : ": one MW "
            + link
            + " there, where the price is "
            + price(solved.prices.energy(stance.unit().bus).applyAsDouble(stance.other()));
  }
}
