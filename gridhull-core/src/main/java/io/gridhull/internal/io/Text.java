package io.gridhull.internal.io;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Users' words and numbers, as they appear in messages. */
public final class Text {
  private static final int LONGEST_QUOTE = 100;
  private static final int LONGEST_LIST = 5;

  private Text() {}

  /** Returns the text with its control characters spelled out, so that a terminal only shows it. */
  public static String printable(String text) {
    var result = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (Character.isISOControl(c) || Character.getType(c) == Character.FORMAT) {
        result.append(String.format(Locale.ROOT, "\\u%04x", (int) c));
      } else {
        result.append(c);
      }
    }
    return result.toString();
  }

  /** Returns the text in quotes, shortened if it is very long. */
  public static String quote(String text) {
    return '"'
        + (text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text)
        + '"';
  }

  /** Returns the first few names in quotes, and the number of the others. */
  public static String quote(Collection<String> names) {
    List<String> shown = new ArrayList<>();
    for (String name : names) {
      if (shown.size() == LONGEST_LIST) {
        return String.join(", ", shown) + " and " + (names.size() - LONGEST_LIST) + " more";
      }
      shown.add(quote(name));
    }
    return String.join(", ", shown);
  }

  /** Returns a number as a user would type it. */
  public static String number(double value) {
    double size = Math.abs(value);
    return size == 0 || (size > 1e-9 && size < 1e18)
        ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
        : Double.toString(value);
  }

  /** Returns the form that spellings share if they differ only in letter case and spaces. */
  public static String fold(String text) {
    var result = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (!Character.isWhitespace(c) && !Character.isSpaceChar(c)) {
        result.append(Character.toLowerCase(c));
      }
    }
    return result.toString();
  }

  /** Returns a key as a file spells it, or as given if the file has no such key. */
  public static String spelling(String key, Collection<String> spellings) {
    if (!spellings.contains(key)) {
      String folded = fold(key);
      for (String spelling : spellings) {
        if (fold(spelling).equals(folded)) {
          return spelling;
        }
      }
    }
    return key;
  }

  /** Returns the candidate at the least edit distance, of at least one candidate. */
  public static String nearest(String word, Collection<String> candidates) {
    String best = "";
    int least = Integer.MAX_VALUE;
    String folded = head(word);
    for (String candidate : candidates) {
      String other = head(candidate);
      // A key typed without its unit is nearer than any other key of the same length.
      int distance = other.startsWith(folded + "(") ? 0 : editDistance(folded, other);
      if (distance < least) {
        least = distance;
        best = candidate;
      }
    }
    return best;
  }

  /** Returns the candidate of which a word may be a misspelling: two thirds of it are right. */
  public static Optional<String> intended(String word, Collection<String> candidates) {
    String folded = head(word);
    return Optional.of(nearest(word, candidates))
        .filter(
            best ->
                head(best).startsWith(folded + "(")
                    || editDistance(folded, head(best)) <= Math.max(1, folded.length() / 3));
  }

  private static String head(String text) {
    return fold(text.substring(0, Math.min(text.length(), LONGEST_QUOTE)));
  }

  private static int editDistance(String a, String b) {
    int[] row = new int[b.length() + 1];
    for (int j = 0; j < row.length; j++) {
      row[j] = j;
    }
    for (int i = 0; i < a.length(); i++) {
      int diagonal = row[0]++;
      for (int j = 1; j < row.length; j++) {
        int replaced = diagonal + (a.charAt(i) == b.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(replaced, 1 + Math.min(row[j], row[j - 1]));
      }
    }
    return row[b.length()];
  }
}
