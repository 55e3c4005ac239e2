package io.gridhull.internal.io.json;

import io.gridhull.internal.io.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A JSON value and the line it starts on. */
public sealed interface Json {
  Pattern DECIMAL = Pattern.compile("[+-]?(\\d++\\.?\\d*+|\\.\\d++)([eE][+-]?\\d++)?");

  int line();

  /** Returns the value as a message shows it. */
  String describe();

  /** Returns the number, also if it is in quotes, and otherwise NaN. */
  default double asNumber() {
    return Double.NaN;
  }

  /** Returns 1 for true and 0 for false, also in quotes or as those numbers, and otherwise NaN. */
  default double asFlag() {
    double number = asNumber();
    return number == 0 || number == 1 ? number : Double.NaN;
  }

  /** Returns the text of a string or a number, and otherwise null. */
  default @Nullable String asText() {
    return null;
  }

  default boolean isList() {
    return false;
  }

  /** Returns the items of a list. Any other value counts as a list of itself. */
  default List<Json> items() {
    return List.of(this);
  }

  record Members(Map<String, Json> byKey, int line) implements Json {
    /** Returns the value of a key in any letter case, or null if it is left out or null. */
    public @Nullable Json find(String key) {
      Json value = byKey.get(Text.spelling(key, byKey.keySet()));
      return value instanceof Null ? null : value;
    }

    @Override
    public String describe() {
      return "an object";
    }
  }

  record Items(List<Json> items, int line) implements Json {
    @Override
    public String describe() {
      return "a list";
    }

    @Override
    public boolean isList() {
      return true;
    }
  }

  /** A list of plain numbers, which is most of any large file. */
  final class Numbers implements Json {
    private final double[] values;
    private final int line;

    public Numbers(double[] values, int line) {
      this.values = values;
      this.line = line;
    }

    public double[] values() {
      return values.clone();
    }

    @Override
    public int line() {
      return line;
    }

    @Override
    public String describe() {
      return "a list";
    }

    @Override
    public boolean isList() {
      return true;
    }

    @Override
    public List<Json> items() {
      List<Json> items = new ArrayList<>(values.length);
      for (double value : values) {
        items.add(new Real(value, line));
      }
      return items;
    }
  }

  record Real(double value, int line) implements Json {
    @Override
    public String describe() {
      return Text.number(value);
    }

    @Override
    public double asNumber() {
      return value;
    }

    @Override
    public String asText() {
      return describe();
    }
  }

  record Word(String text, int line) implements Json {
    @Override
    public String describe() {
      return Text.quote(text);
    }

    @Override
    public double asNumber() {
      return DECIMAL.matcher(text.strip()).matches()
          ? Double.parseDouble(text.strip())
          : Double.NaN;
    }

    @Override
    public double asFlag() {
      return switch (Text.fold(text)) {
        case "true" -> 1;
        case "false" -> 0;
        default -> Json.super.asFlag();
      };
    }

    @Override
    public String asText() {
      return text;
    }
  }

  record Flag(boolean value, int line) implements Json {
    @Override
    public String describe() {
      return Boolean.toString(value);
    }

    @Override
    public double asFlag() {
      return value ? 1 : 0;
    }
  }

  record Null(int line) implements Json {
    @Override
    public String describe() {
      return "null";
    }
  }
}
