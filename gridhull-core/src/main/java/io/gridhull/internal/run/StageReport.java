package io.gridhull.internal.run;

import java.util.Locale;

/**
 * A finished stage of a search.
 *
 * @param why the reason for which it was chosen
 * @param work what it did, or nothing
 */
public record StageReport(
    String name, String why, String work, double seconds, double bound, double cost) {
  /** Returns one line of the log. */
  public String line() {
    return String.format(
        Locale.ROOT,
        "%-18s %7.2f s  bound %s  cost %s  %s%s",
        name,
        seconds,
        money(bound),
        money(cost),
        why,
        work.isEmpty() ? "" : "; " + work);
  }

  private static String money(double dollars) {
    return Double.isFinite(dollars) ? String.format(Locale.ROOT, "%,.2f", dollars) : "none";
  }
}
