package io.gridhull.internal.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Series as short text, which the page decodes when it first draws them. Equal series are kept
 * once.
 *
 * <p>The text is a list of whole numbers: the length, the scale, and then tokens. Token 0 repeats
 * the last value as often as the next number says, and 1 is an unknown value. Any other is a change
 * d of the scaled value, as 2d + 2 if d ≥ 0 and as 1 − 2d otherwise. A number is written in base
 * 45, lowest digit first, with 45 added to each digit but the last.
 */
final class SeriesCode {
  private static final int BASE = 45;

  /** The characters from # to ~ that need no escape in JSON within HTML. */
  private static final int[] DIGITS =
      IntStream.rangeClosed('#', '~').filter(c -> c != '<' && c != '\\').toArray();

  private static final long UNKNOWN = Long.MIN_VALUE;

  /** JavaScript's numbers are whole up to 9e15. */
  private static final double LARGEST = 1e15;

  private final Map<String, Integer> numbers = new LinkedHashMap<>();

  /** Returns the number by which the page finds a series, which is rounded to 1 / scale. */
  int add(int size, int scale, IntToDoubleFunction values) {
    var text = new StringBuilder();
    append(size, text);
    append(scale, text);
    long last = 0;
    long known = 0;
    int repeats = 0;
    for (int i = 0; i < size; i++) {
      double scaled = scale * values.applyAsDouble(i);
      long value = Math.abs(scaled) < LARGEST ? Math.round(scaled) : UNKNOWN;
      if (value == last) {
        repeats++;
        continue;
      }
      repeat(repeats, last, text);
      repeats = 0;
      last = value;
      append(
          value == UNKNOWN ? 1 : value >= known ? 2 * (value - known) + 2 : 2 * (known - value) + 1,
          text);
      known = value == UNKNOWN ? known : value;
    }
    repeat(repeats, last, text);
    return numbers.computeIfAbsent(text.toString(), unused -> numbers.size());
  }

  private static void repeat(int times, long value, StringBuilder text) {
    if (times == 1) {
      append(value == UNKNOWN ? 1 : 2, text);
    } else if (times > 1) {
      append(0, text);
      append(times, text);
    }
  }

  private static void append(long number, StringBuilder text) {
    long rest = number;
    for (; rest >= BASE; rest /= BASE) {
      text.append((char) DIGITS[BASE + (int) (rest % BASE)]);
    }
    text.append((char) DIGITS[(int) rest]);
  }

  List<String> texts() {
    return List.copyOf(numbers.keySet());
  }
}
