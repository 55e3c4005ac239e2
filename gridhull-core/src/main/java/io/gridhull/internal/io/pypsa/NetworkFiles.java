package io.gridhull.internal.io.pypsa;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The lists of a saved network. The snapshots count as one, and nothing is read until asked for.
 */
interface NetworkFiles {
  /** Returns PyPSA's version, or an empty text. */
  String version();

  /** Returns whether the network has investment periods. */
  boolean hasPeriods();

  /** Returns whether it has scenarios. */
  boolean hasScenarios();

  /** Returns the files or variables that hold piecewise data. */
  List<String> piecewise();

  /** Returns the names in a list, which for snapshots are ISO dates where they are dates. */
  List<String> names(String list);

  /** Returns the fixed attributes that a list has. */
  List<String> attributes(String list);

  /** Returns a fixed attribute, which is empty where there is no value. */
  String text(String list, String attribute, int index);

  /** Returns a fixed attribute, or NaN where there is no value. Booleans are 0 and 1. */
  double number(String list, String attribute, int index);

  /** Returns an attribute's series by name, with NaN where there is no value. */
  Map<String, double[]> series(String list, String attribute, int snapshots);

  /** Returns where an object stands, for messages. */
  String place(String list, int index);

  /** Reads what Python writes for booleans, infinity and no value; null for any other text. */
  static @Nullable Double special(String text) {
    return switch (text.length() > 9 ? "?" : text.toLowerCase(Locale.ROOT)) {
      case "", "nan", "none", "<na>" -> Double.NaN;
      case "true" -> 1.0;
      case "false" -> 0.0;
      case "inf", "+inf", "infinity" -> Double.POSITIVE_INFINITY;
      case "-inf", "-infinity" -> Double.NEGATIVE_INFINITY;
      default -> null;
    };
  }
}
