package io.gridhull.internal.io.tables;

import com.fasterxml.jackson.core.io.NumberInput;
import io.gridhull.internal.io.Text;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A cell's value under each decimal mark, or NaN where it is no number under that mark. "1.234" has
 * two different values; "1.234,5" has only the second.
 */
public record Numeral(double withPoint, double withComma) {
  private static final Numeral NONE = new Numeral(Double.NaN, Double.NaN);

  /** A longer cell is text, on which the patterns could take quadratic time. */
  private static final int LONGEST = 100;

  private static final Pattern CURRENCY = Pattern.compile("\\h*\\p{Sc}\\h*");
  private static final Pattern POINT = spelling("\\.", ",");
  private static final Pattern COMMA = spelling(",", "\\.");
  private static final Pattern GROUPING = Pattern.compile("[\\h'’]");
  private static final Pattern PLACEHOLDER = Pattern.compile("(?i)|[-–—]|n/?[ae]|nan|null|#n/a");

  private static Pattern spelling(String mark, String grouping) {
    return Pattern.compile(
        "[-+]?((\\d+|[1-9]\\d{0,2}([%2$s\\h'’]\\d{3}){1,5})(%1$s\\d*)?|%1$s\\d+)([eE][-+]?\\d{1,3})?"
            .formatted(mark, grouping));
  }

  /** Reads digits with grouping, a currency sign, a typographic minus or accounting brackets. */
  public static Numeral of(String cell) {
    if (cell.length() > LONGEST) {
      return NONE;
    }
    Numeral plain = plain(cell);
    if (plain != null) {
      return plain;
    }
    String text = CURRENCY.matcher(cell).replaceAll("").replace('−', '-').replace('–', '-');
    if (text.startsWith("(") && text.endsWith(")")) {
      text = "-" + text.substring(1, text.length() - 1);
    }
    boolean point = POINT.matcher(text).matches();
    boolean comma = COMMA.matcher(text).matches();
    if (!point && !comma) {
      return NONE;
    }
    String digits = GROUPING.matcher(text).replaceAll("");
    return new Numeral(
        point ? Double.parseDouble(digits.replace(",", "")) : Double.NaN,
        comma ? Double.parseDouble(digits.replace(".", "").replace(',', '.')) : Double.NaN);
  }

  /** Reads digits with at most a minus and a point, as most cells are; null for any other cell. */
  private static @Nullable Numeral plain(String cell) {
    int first = cell.startsWith("-") ? 1 : 0;
    int point = -1;
    for (int i = first; i < cell.length(); i++) {
      char c = cell.charAt(i);
      if (c == '.' && point < 0) {
        point = i;
      } else if (c < '0' || c > '9') {
        return null;
      }
    }
    if (cell.length() == first || point == first) {
      return null;
    }
    double value = NumberInput.parseDouble(cell, /* useFastParser= */ true);
    boolean grouped = cell.length() - point == 4 && point - first <= 3 && cell.charAt(first) != '0';
    return new Numeral(value, point < 0 ? value : grouped ? Math.rint(1000 * value) : Double.NaN);
  }

  /**
   * Spells a number so that its point cannot be taken to separate thousands: with a fourth decimal.
   */
  public static String unambiguous(double number) {
    String text = Text.number(number);
    return of(text).isAmbiguous() ? text + "0" : text;
  }

  /** Returns whether a cell is empty, or holds what exchanges write for "no value". */
  public static boolean isPlaceholder(String cell) {
    return cell.length() <= 4 && PLACEHOLDER.matcher(cell).matches();
  }

  public boolean isNumber() {
    return !Double.isNaN(withPoint) || !Double.isNaN(withComma);
  }

  public boolean isAmbiguous() {
    return withPoint < withComma || withPoint > withComma;
  }

  /** Returns 1 if only a decimal point explains the cell, -1 if only a comma does, or else 0. */
  public int vote() {
    return Boolean.compare(Double.isNaN(withComma), Double.isNaN(withPoint));
  }
}
