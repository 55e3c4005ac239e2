package io.gridhull.internal.io.draft;

import io.gridhull.internal.io.Text;
import io.gridhull.internal.io.json.Json;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A JSON object under construction. Its values stand at its place in a file. */
public final class DraftObject {
  private final Map<String, Json> values = new LinkedHashMap<>();
  private final Map<String, DraftObject> children = new HashMap<>();
  private final int line;

  /** Starts an object at a line, or at a {@link Findings#mark}. */
  public DraftObject(int line) {
    this.line = line;
  }

  /** Returns the object, which shows later changes too. */
  public Json.Members json() {
    return new Json.Members(values, line);
  }

  public boolean has(String key) {
    return values.containsKey(Text.spelling(key, values.keySet()));
  }

  /** Returns the object under a key, which is added if need be. */
  public DraftObject child(String key) {
    DraftObject child = children.get(key);
    return child == null ? add(key, line) : child;
  }

  public @Nullable DraftObject find(String key) {
    return children.get(Text.spelling(key, children.keySet()));
  }

  /** Adds an object that has a place of its own. */
  public DraftObject add(String key, int place) {
    var child = new DraftObject(place);
    children.put(key, child);
    values.put(key, child.json());
    return child;
  }

  /** Adds an object to the list under a key. */
  public DraftObject append(String key, int place) {
    var item = new DraftObject(place);
    values
        .computeIfAbsent(key, unused -> new Json.Items(new ArrayList<>(), place))
        .items()
        .add(item.json());
    return item;
  }

  public DraftObject put(String key, Json value) {
    values.put(key, value);
    return this;
  }

  public DraftObject put(String key, double value) {
    return put(key, new Json.Real(value, line));
  }

  public DraftObject put(String key, boolean value) {
    return put(key, new Json.Flag(value, line));
  }

  public DraftObject put(String key, String text) {
    return put(key, new Json.Word(text, line));
  }

  public DraftObject list(String key, double... numbers) {
    return put(key, new Json.Numbers(numbers, line));
  }

  public DraftObject names(String key, List<String> names) {
    return put(
        key,
        new Json.Items(names.stream().<Json>map(name -> new Json.Word(name, line)).toList(), line));
  }

  /** Adds one number if the steps agree, and otherwise all of them. */
  public DraftObject series(String key, double[] byStep) {
    return put(key, series(byStep));
  }

  /** Adds a list of series, such as the points of a curve. */
  public DraftObject seriesList(String key, double[]... items) {
    return put(key, new Json.Items(Stream.of(items).map(this::series).toList(), line));
  }

  private Json series(double[] byStep) {
    for (double value : byStep) {
      if (value != byStep[0]) {
        return new Json.Numbers(byStep, line);
      }
    }
    return new Json.Real(byStep[0], line);
  }
}
