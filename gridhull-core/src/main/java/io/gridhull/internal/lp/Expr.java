package io.gridhull.internal.lp;

import java.util.Arrays;

/**
 * A constant plus a weighted sum of columns. It is built in place, and a column may repeat.
 *
 * <p>Wherever a column is expected, {@link #ZERO} and {@link #ONE} stand for a variable whose value
 * is known, so that one piece of code writes a row for free and for fixed variables.
 */
public final class Expr {
  /** In place of a column: the constant 0. */
  public static final int ZERO = -1;

  /** In place of a column: the constant 1. */
  public static final int ONE = -2;

  private int[] columns = new int[4];
  private double[] coefficients = new double[4];
  private int size;
  private double constant;

  public static Expr zero() {
    return new Expr();
  }

  public static Expr of(int column) {
    return of(column, 1);
  }

  public static Expr of(int column, double coefficient) {
    return new Expr().add(column, coefficient);
  }

  /** Returns the value of a column, or of {@link #ZERO} or {@link #ONE}. */
  public static double valueOf(int column, double[] values) {
    return column >= 0 ? values[column] : column == ONE ? 1 : 0;
  }

  private Expr() {}

  public Expr add(int column, double coefficient) {
    if (column == ONE) {
      constant += coefficient;
    } else if (column != ZERO && coefficient != 0) {
      if (size == columns.length) {
        columns = Arrays.copyOf(columns, 2 * size);
        coefficients = Arrays.copyOf(coefficients, 2 * size);
      }
      columns[size] = column;
      coefficients[size++] = coefficient;
    }
    return this;
  }

  /** Adds a multiple of another expression. */
  public Expr add(Expr other, double factor) {
    for (int i = 0, terms = other.size; i < terms; i++) {
      add(other.columns[i], factor * other.coefficients[i]);
    }
    return other.constant == 0 ? this : addConstant(factor * other.constant);
  }

  public Expr addConstant(double value) {
    constant += value;
    return this;
  }

  public Expr copy() {
    return new Expr().add(this, 1);
  }

  /** Returns the number of terms, the constant apart. */
  public int size() {
    return size;
  }

  public int column(int term) {
    return columns[term];
  }

  public double coefficient(int term) {
    return coefficients[term];
  }

  public double constant() {
    return constant;
  }

  /** Evaluates it, given a value for each column. */
  public double valueAt(double[] values) {
    double sum = constant;
    for (int i = 0; i < size; i++) {
      sum += coefficients[i] * values[columns[i]];
    }
    return sum;
  }
}
