package io.gridhull.internal.io.cases;

import static java.util.Objects.requireNonNull;

import io.gridhull.internal.io.Text;
import io.gridhull.internal.io.draft.Trees;
import io.gridhull.internal.io.json.Json;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The places where a tree's objects name each other. */
final class References {
  private References() {}

  /** Returns whether a name stands anywhere in a tree, as a value or as a key. */
  static boolean isNamed(Json tree, String name) {
    if (tree instanceof Json.Members object) {
      return object.find(name) != null
          || object.byKey().values().stream().anyMatch(value -> isNamed(value, name));
    }
    if (tree instanceof Json.Items list) {
      return list.items().stream().anyMatch(item -> isNamed(item, name));
    }
    String text = tree.asText();
    return text != null && Text.fold(text).equals(Text.fold(name));
  }

  /** Takes removed reserve products out of the offers, and removed lines out of the outages. */
  static Json.Members withoutRemoved(Json.Members before, Json.Members after) {
    Set<String> products = removed(before, after, "Reserves");
    Set<String> lines = removed(before, after, "Transmission lines");
    if (products.isEmpty() && lines.isEmpty()) {
      return after;
    }
    return Trees.map(
        after,
        (section, value) -> {
          if (!(value instanceof Json.Members objects)) {
            return value;
          }
          return switch (Text.fold(section)) {
            case "generators", "storageunits" ->
                Trees.map(objects, (name, unit) -> withoutOffers(unit, products));
            case "contingencies" ->
                Trees.map(objects, (name, outage) -> withoutLines(outage, lines));
            default -> value;
          };
        });
  }

  private static Set<String> removed(Json.Members before, Json.Members after, String section) {
    Set<String> kept = Trees.object(after, section).byKey().keySet();
    return Trees.object(before, section).byKey().keySet().stream()
        .filter(name -> !kept.contains(name))
        .map(Text::fold)
        .collect(Collectors.toSet());
  }

  private static Json withoutOffers(Json unit, Set<String> products) {
    return unit instanceof Json.Members object
        ? Trees.map(
            object,
            (key, value) -> Text.fold(key).startsWith("reserve") ? without(value, products) : value)
        : unit;
  }

  private static @Nullable Json withoutLines(Json outage, Set<String> lines) {
    if (outage instanceof Json.Members object && object.find("Affected lines") != null) {
      Json rest = without(requireNonNull(object.find("Affected lines")), lines);
      return rest.items().isEmpty() ? null : Trees.with(object, "Affected lines", rest);
    }
    return outage;
  }

  private static Json without(Json names, Set<String> removed) {
    if (names instanceof Json.Members byName) {
      return Trees.map(byName, (name, value) -> removed.contains(Text.fold(name)) ? null : value);
    }
    return new Json.Items(
        names.items().stream()
            .filter(item -> !removed.contains(Text.fold(String.valueOf(item.asText()))))
            .toList(),
        names.line());
  }
}
