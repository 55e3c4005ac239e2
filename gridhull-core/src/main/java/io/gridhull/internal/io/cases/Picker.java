package io.gridhull.internal.io.cases;

import io.gridhull.internal.io.Text;
import io.gridhull.internal.io.draft.Trees;
import io.gridhull.internal.io.json.Findings;
import io.gridhull.internal.io.json.Json;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Picks the objects of a section by a pattern for their names, and by their labels. */
final class Picker {
  private static final List<String> LABELS =
      List.of("Name", "Zone", "Fuel", "Category", "Type", "Bus");

  private final Json.Members buses;
  private final String section;
  private final String pattern;
  private final Map<String, List<String>> wanted = new LinkedHashMap<>();

  Picker(
      Json.Members document,
      String section,
      String pattern,
      @Nullable Json where,
      Findings findings) {
    buses = Trees.object(document, "Buses");
    this.section = section;
    this.pattern = pattern;
    if (where instanceof Json.Members labels) {
      labels
          .byKey()
          .forEach(
              (key, value) -> {
                String label = Text.spelling(key, LABELS);
                if (!LABELS.contains(label)) {
                  throw findings.fatal(
                      value.line(),
                      "\"Where\" has the key %s; use any of %s"
                          .formatted(Text.quote(key), String.join(", ", LABELS)));
                }
                wanted.put(
                    label,
                    value.items().stream().map(item -> String.valueOf(item.asText())).toList());
              });
    } else if (where != null) {
      throw findings.fatal(
          where.line(),
          "\"Where\" is " + where.describe() + "; use an object such as {\"Fuel\": \"gas\"}");
    }
  }

  boolean picks(String name, Json object) {
    return matches(pattern, name)
        && wanted.entrySet().stream()
            .allMatch(
                label ->
                    labels(label.getKey(), name, object)
                        .anyMatch(
                            own -> label.getValue().stream().anyMatch(any -> matches(any, own))));
  }

  /** Says that nothing is picked, and what there is to pick. */
  String refusal(Map<String, Json> objects) {
    var text = new StringBuilder(Text.quote(pattern));
    wanted.forEach(
        (label, values) -> text.append(" with %s %s".formatted(label, Text.quote(values))));
    text.append(" under %s matches nothing".formatted(Text.quote(section)));
    for (String label : wanted.isEmpty() ? Set.of("Name") : wanted.keySet()) {
      List<String> present =
          objects.entrySet().stream()
              .flatMap(object -> labels(label, object.getKey(), object.getValue()))
              .distinct()
              .toList();
      text.append(
          present.isEmpty()
              ? "; none has a " + label
              : "; for " + label + " there are " + Text.quote(present));
    }
    return text.toString();
  }

  /** A line or link has the buses and zones of both its ends. */
  private Stream<String> labels(String label, String name, Json json) {
    if (!(json instanceof Json.Members object) || label.equals("Name")) {
      return Stream.of(name);
    }
    Stream<String> ends =
        Text.fold(section).equals("buses")
            ? Stream.of(name)
            : texts(object, "Bus", "Source bus", "Target bus");
    return switch (label) {
      case "Bus" -> ends;
      case "Zone" -> ends.flatMap(bus -> texts(Trees.object(buses, bus), "Zone"));
      case "Category" ->
          Stream.concat(
                  texts(object, "Category", "Fuel", "Type"),
                  Stream.of(Text.fold(section).equals("storageunits") ? "Storage" : "Thermal"))
              .limit(1);
      default -> texts(object, label);
    };
  }

  private static Stream<String> texts(Json.Members object, String... keys) {
    return Stream.of(keys).flatMap(key -> Stream.ofNullable(Trees.text(object, key)));
  }

  /** A star stands for any text. Letter case and spaces do not count. */
  private static boolean matches(String pattern, String text) {
    String[] parts = Text.fold(pattern).split("\\*", -1);
    String rest = Text.fold(text);
    if (parts.length == 1) {
      return rest.equals(parts[0]);
    }
    int at = rest.startsWith(parts[0]) ? parts[0].length() : -1;
    for (int i = 1; i < parts.length - 1 && at >= 0; i++) {
      at = rest.indexOf(parts[i], at);
      at = at < 0 ? -1 : at + parts[i].length();
    }
    return at >= 0 && rest.substring(at).endsWith(parts[parts.length - 1]);
  }
}
