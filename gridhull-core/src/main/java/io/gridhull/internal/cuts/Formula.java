package io.gridhull.internal.cuts;

import io.gridhull.internal.cuts.UnitView.Symbol;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * Reads a linear inequality as the papers print it, such as {@code p2+rp2 <= K y2 - (K-W)u2}, for
 * given parameters. Factors stand side by side. A variable's slot follows it as a digit or as one
 * letter in brackets.
 */
@SuppressWarnings("EnumOrdinal") // Indexes primitive arrays that are never stored.
final class Formula {
  /** The names of the symbols, in their order. */
  private static final List<String> VARIABLES = List.of("y", "u", "p", "rp", "rm");

  /** A multiple of a symbol in the period that fills a slot. */
  record Term(double coefficient, Symbol symbol, int slot) {}

  private final String slots;
  private final Map<String, Double> parameters;
  private final Map<String, String> definitions;

  /**
   * Sets the notation.
   *
   * @param slots one character for each slot
   * @param definitions abbreviations, in whose text # stands for the slot
   */
  Formula(String slots, Map<String, Double> parameters, Map<String, String> definitions) {
    this.slots = slots;
    this.parameters = parameters;
    this.definitions = definitions;
  }

  /** Returns the terms of the left side less the right side. */
  List<Term> terms(String inequality) {
    double[] form = difference(inequality);
    var terms = new ArrayList<Term>();
    for (int k = 1; k < form.length; k++) {
      if (form[k] != 0) {
        Symbol symbol = Symbol.values()[(k - 1) / slots.length()];
        terms.add(new Term(form[k], symbol, (k - 1) % slots.length()));
      }
    }
    return terms;
  }

  /** Returns whether "always", or comparisons of parameters joined by "and" and "or", hold. */
  boolean holds(String condition) {
    return condition.equals("always")
        || Arrays.stream(condition.split(" or ", -1))
            .anyMatch(c -> Arrays.stream(c.split(" and ", -1)).allMatch(this::compares));
  }

  private boolean compares(String comparison) {
    return difference(comparison)[0] <= 0;
  }

  /** Returns the smaller side less the larger: the constant, then by symbol and slot. */
  private double[] difference(String inequality) {
    int equals = inequality.indexOf('=');
    double[] left = new Reader(inequality.substring(0, equals - 1)).sum();
    double[] right = new Reader(inequality.substring(equals + 1)).sum();
    return inequality.charAt(equals - 1) == '<' ? plus(left, -1, right) : plus(right, -1, left);
  }

  private static double[] plus(double[] sum, double factor, double[] form) {
    for (int k = 0; k < sum.length; k++) {
      sum[k] += factor * form[k];
    }
    return sum;
  }

  private double[] single(int index, double value) {
    double[] form = new double[1 + VARIABLES.size() * slots.length()];
    form[index] = value;
    return form;
  }

  /** Recursive descent over sums, products and factors. */
  private final class Reader {
    private final String text;
    private int at;

    Reader(String text) {
      this.text = text + "))";
    }

    double[] sum() {
      double[] sum = product();
      while (peek() != ')') {
        double sign = text.charAt(at++) == '+' ? 1 : -1;
        sum = plus(sum, sign, product());
      }
      at++;
      return sum;
    }

    /** Every factor but the last is a constant. */
    private double[] product() {
      double[] product = factor();
      while ("+-)".indexOf(peek()) < 0) {
        product = plus(single(0, 0), product[0], factor());
      }
      return product;
    }

    private double[] factor() {
      char first = peek();
      int from = at++;
      if (first == '(') {
        return sum();
      }
      if (Character.isDigit(first)) {
        return single(0, first - '0');
      }
      while (Character.isLetter(text.charAt(at))) {
        at++;
      }
      String name = text.substring(from, at);
      Double parameter = parameters.get(name);
      if (parameter != null) {
        return single(0, parameter);
      }
      boolean bracketed = text.charAt(at) == '(';
      char slot = text.charAt(bracketed ? at + 1 : at);
      at += bracketed ? 3 : 1;
      String definition = definitions.get(name);
      if (definition != null) {
        return new Reader(definition.replace('#', slot)).sum();
      }
      if (!VARIABLES.contains(name) || slots.indexOf(slot) < 0) {
        throw new IllegalArgumentException("Unknown variable " + name + slot + " in " + text);
      }
      return single(1 + VARIABLES.indexOf(name) * slots.length() + slots.indexOf(slot), 1);
    }

    private char peek() {
      while (text.charAt(at) == ' ') {
        at++;
      }
      return text.charAt(at);
    }
  }
}
