package io.gridhull.internal.io.draft;

import io.gridhull.InputException;
import io.gridhull.internal.io.Text;
import io.gridhull.internal.io.json.Json;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Reads and changes JSON trees whose keys may be in any letter case. Nothing changes in place. */
public final class Trees {
  private Trees() {}

  /** Returns the object under a key, which is empty if there is none. */
  public static Json.Members object(Json.Members parent, String key) {
    return parent.find(key) instanceof Json.Members members
        ? members
        : new Json.Members(Map.of(), parent.line());
  }

  public static @Nullable String text(Json.Members object, String key) {
    Json value = object.find(key);
    return value == null ? null : value.asText();
  }

  public static double number(Json.Members object, String key, double fallback) {
    Json value = object.find(key);
    return value == null ? fallback : value.asNumber();
  }

  /** Returns the object with a key set, or without it if the value is null. */
  public static Json.Members with(Json.Members object, String key, @Nullable Json value) {
    Map<String, Json> copy = new LinkedHashMap<>(object.byKey());
    copy.compute(Text.spelling(key, copy.keySet()), (unused, old) -> value);
    return new Json.Members(copy, object.line());
  }

  /** Returns the object with each value changed, and without those that become null. */
  public static Json.Members map(
      Json.Members object, BiFunction<String, Json, @Nullable Json> change) {
    Map<String, Json> copy = new LinkedHashMap<>();
    object
        .byKey()
        .forEach((key, value) -> copy.compute(key, (unused, none) -> change.apply(key, value)));
    return new Json.Members(copy, object.line());
  }

  /** Returns the tree with a new name for each file that a series comes from. */
  public static Json withFiles(Json tree, UnaryOperator<String> rename) {
    if (tree instanceof Json.Members object) {
      return object.find("File") instanceof Json.Word file
          ? with(object, "File", new Json.Word(rename.apply(file.text()), file.line()))
          : map(object, (key, value) -> withFiles(value, rename));
    }
    return tree instanceof Json.Items list
        ? new Json.Items(
            list.items().stream().map(item -> withFiles(item, rename)).toList(), list.line())
        : tree;
  }

  /** Returns the tree with the full path of each file, for use away from the file that held it. */
  public static Json.Members anchored(Json.Members tree, Path holder) {
    return (Json.Members) withFiles(tree, name -> beside(holder, name).toString());
  }

  /** Returns the full path of a file that another names. */
  public static Path beside(Path holder, String name) {
    try {
      return holder.toAbsolutePath().resolveSibling(name).normalize();
    } catch (InvalidPathException e) {
      throw new InputException(
          Text.printable(
              "%s: %s cannot be a file's name; correct it.".formatted(holder, Text.quote(name))),
          e);
    }
  }

  /** Returns the tree with other lines. */
  public static Json placed(Json tree, IntUnaryOperator place) {
    int line = place.applyAsInt(tree.line());
    if (tree instanceof Json.Members object) {
      return new Json.Members(map(object, (key, value) -> placed(value, place)).byKey(), line);
    } else if (tree instanceof Json.Items list) {
      return new Json.Items(list.items().stream().map(item -> placed(item, place)).toList(), line);
    } else if (tree instanceof Json.Numbers numbers) {
      return new Json.Numbers(numbers.values(), line);
    } else if (tree instanceof Json.Real real) {
      return new Json.Real(real.value(), line);
    } else if (tree instanceof Json.Word word) {
      return new Json.Word(word.text(), line);
    }
    return tree instanceof Json.Flag flag ? new Json.Flag(flag.value(), line) : new Json.Null(line);
  }

  /** Returns a number that tells trees apart, whatever their lines. */
  public static long fingerprint(Json tree) {
    long hash = 1;
    if (tree instanceof Json.Members object) {
      for (Map.Entry<String, Json> member : object.byKey().entrySet()) {
        hash = mix(mix(hash, member.getKey().hashCode()), fingerprint(member.getValue()));
      }
    } else if (tree instanceof Json.Numbers numbers) {
      for (double value : numbers.values()) {
        hash = mix(hash, Double.doubleToLongBits(value));
      }
    } else if (tree instanceof Json.Items list) {
      for (Json item : list.items()) {
        hash = mix(hash, fingerprint(item));
      }
    } else if (tree instanceof Json.Real real) {
      hash = Double.doubleToLongBits(real.value());
    } else {
      hash = tree instanceof Json.Word word ? word.text().hashCode() : tree.describe().hashCode();
    }
    return hash;
  }

  private static long mix(long hash, long value) {
    return Long.rotateLeft((hash ^ value) * 0x9e3779b97f4a7c15L, 29) + 1;
  }
}
