package io.gridhull.internal.io.json;

import io.gridhull.internal.io.Text;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The keys of one object in a file. A missing or faulty value is recorded in the findings and a
 * harmless one takes its place, so that reading goes on to find the other faults; {@link #build}
 * then builds nothing. A null counts as a key left out.
 */
public final class Fields {
  public static final String UNKNOWN_KEY = "is unknown and ignored";

  private final Layout layout;
  private final String name;
  private final @Nullable Fields parent;
  private final int line;
  private final Findings findings;
  private final int faultsBefore;
  private final Map<String, Json> values = new HashMap<>();

  /** Whether there is no object at all, so that its missing keys are not worth a word. */
  private final boolean absent;

  private Fields(
      Json json, Layout layout, String name, @Nullable Fields parent, Findings findings) {
    this.layout = layout;
    this.name = name;
    this.parent = parent;
    this.findings = findings;
    line = json.line();
    faultsBefore = findings.faultCount();
    absent = !(json instanceof Json.Members);
    if (json instanceof Json.Members members) {
      for (Map.Entry<String, Json> member : members.byKey().entrySet()) {
        add(member.getKey(), member.getValue());
      }
    } else {
      fault(line, "this is " + json.describe() + "; use an object, in braces");
    }
  }

  public static Fields root(Json json, Layout layout, Findings findings) {
    return new Fields(json, layout, "", null, findings);
  }

  /** Returns the fields of an object within this one. */
  public Fields child(Json json, Layout childLayout, String childName) {
    return new Fields(json, childLayout, childName, name.isEmpty() ? null : this, findings);
  }

  /** Returns the fields of the object under a key, which are empty if it is left out. */
  public Fields section(String key, Layout sectionLayout) {
    Json json = get(key);
    return child(json != null ? json : new Json.Members(Map.of(), line), sectionLayout, "");
  }

  private void add(String spelling, Json value) {
    String key = layout.key(spelling);
    if (value instanceof Json.Null) {
      return;
    }
    if (key == null) {
      unknown(spelling, value);
    } else if (values.putIfAbsent(key, value) != null) {
      fault(value.line(), repeatedKey(key, spelling));
    }
  }

  private void unknown(String spelling, Json value) {
    String feature = layout.unsupportedFeature(spelling);
    String key = Text.quote(spelling);
    if (feature == null && findings.isStrict(value.line())) {
      fault(
          value.line(),
          "the key %s is unknown; %s"
              .formatted(
                  key,
                  Text.intended(spelling, layout.keys())
                      .map(near -> "the nearest known key is " + Text.quote(near))
                      .orElse("remove it")));
    } else if (feature == null && Layout.isAcKey(spelling)) {
      warn(
          "the key %s of UnitCommitment.jl is for AC networks, which are not supported; it has no effect on a DC model"
              .formatted(key));
    } else if (feature == null) {
      warn(unknownKey(spelling, layout.keys()));
    } else if (!value.items().isEmpty()
        && value.asNumber() != 0
        && !(value instanceof Json.Members members && members.byKey().isEmpty())) {
      fault(value.line(), key + " is " + feature + ", which is not supported; remove it");
    }
  }

  public static String unknownKey(String spelling, Collection<String> known) {
    return "the key %s %s".formatted(Text.quote(spelling), UNKNOWN_KEY)
        + Text.intended(spelling, known)
            .map(key -> "; the nearest known key is " + Text.quote(key))
            .orElse("");
  }

  public static String repeatedKey(String key, String spelling) {
    return Text.quote(key) + " is repeated as " + Text.quote(spelling) + "; remove one";
  }

  public String name() {
    return name;
  }

  public Findings findings() {
    return findings;
  }

  public boolean has(String key) {
    return get(key) != null;
  }

  public @Nullable Json get(String key) {
    assert key.equals(layout.key(key)) : key + " is not a key of " + layout;
    return values.get(key);
  }

  /** Returns the value of a key that must be given, or null after recording that it is not. */
  public @Nullable Json required(String key) {
    Json json = get(key);
    if (json == null && !absent) {
      fault(line, Text.quote(key) + " is missing; add it");
    }
    return json;
  }

  public double number(String key, NumberRange range) {
    Json json = required(key);
    return json == null ? 1 : number(Text.quote(key), json, range);
  }

  public double number(String key, NumberRange range, double fallback) {
    return has(key) ? number(key, range) : fallback;
  }

  /** Returns a number found within a key's value, which the label describes. */
  public double number(String label, Json json, NumberRange range) {
    double value = range.valueOf(json);
    if (range.accepts(value)) {
      return value + 0.0; // Turns -0 into 0.
    }
    fault(json.line(), label + " is " + json.describe() + "; use " + range.remedy(value));
    return 1;
  }

  public boolean flag(String key) {
    return number(key, NumberRange.FLAG, 0) == 1;
  }

  /** Returns a list of numbers; a single number counts as a list of one. */
  public double[] numbers(String label, Json json, NumberRange range) {
    if (json instanceof Json.Numbers numbers) {
      double[] all = numbers.values();
      int accepted = 0;
      while (accepted < all.length && range.accepts(all[accepted])) {
        accepted++;
      }
      if (accepted == all.length) {
        return all;
      }
    }
    if (!json.isList()) {
      return new double[] {number(label, json, range)};
    }
    List<Json> items = json.items();
    double[] all = new double[items.size()];
    boolean reported = false;
    for (int i = 0; i < all.length; i++) {
      all[i] = range.valueOf(items.get(i));
      if (!range.accepts(all[i])) {
        all[i] = reported ? 1 : number("value " + (i + 1) + " of " + label, items.get(i), range);
        reported = true;
      }
    }
    return all;
  }

  public double[] numbers(String key, NumberRange range, double... fallback) {
    Json json = get(key);
    return json == null ? fallback : numbers(Text.quote(key), json, range);
  }

  /** Returns a text, or null after recording that it is missing or no text. */
  public @Nullable String text(String key) {
    Json json = required(key);
    return json == null ? null : text(key, json);
  }

  public @Nullable String text(String key, Json json) {
    String text = json.asText();
    if (text == null) {
      fault(json.line(), Text.quote(key) + " holds " + json.describe() + "; use a name in quotes");
    }
    return text;
  }

  /** Returns a text, or null if it is left out. */
  public @Nullable String optionalText(String key) {
    return has(key) ? text(key) : null;
  }

  /** Returns the declared name that a key refers to. */
  public String reference(String key, Names names) {
    String text = text(key);
    return text == null ? "" : names.resolve(text, this, key);
  }

  /** Returns the declared names that a key lists, each once. */
  public List<String> references(String key, Names names) {
    Json json = get(key);
    List<String> found = new ArrayList<>();
    for (Json item : json == null ? List.<Json>of() : json.items()) {
      String text = text(key, item);
      if (text != null) {
        String declared = names.resolve(text, this, key);
        if (found.contains(declared)) {
          warn(Text.quote(key) + " repeats a name, which counts once");
        } else {
          found.add(declared);
        }
      }
    }
    return found;
  }

  /** Returns the named values under a key, in the file's order; none if it is left out. */
  public Map<String, Json> members(String key) {
    Json json = get(key);
    if (json instanceof Json.Members members) {
      return members.byKey();
    }
    if (json != null && !json.items().isEmpty()) {
      fault(key, "is " + json.describe() + "; use an object, in braces, with a key for each name");
    }
    return Map.of();
  }

  /**
   * Records a fault of a key's value. The problem continues a sentence that begins with the key.
   */
  public void fault(String key, String problem) {
    Json json = get(key);
    fault(json == null ? line : json.line(), Text.quote(key) + " " + problem);
  }

  public void fault(String problem) {
    fault(line, problem);
  }

  public void fault(int faultLine, String problem) {
    String path = parent == null || name.isEmpty() ? name : parent.name + "/" + name;
    findings.fault(faultLine, layout.kind(), path, owner(), problem);
  }

  public void warn(String message) {
    if (parent != null) {
      parent.warn(owner(layout.kind(), name) + message);
    } else if (layout.kind().isEmpty()) {
      findings.warn(Character.toUpperCase(message.charAt(0)) + message.substring(1));
    } else {
      findings.warn(layout.kind(), name, message);
    }
  }

  /** Returns whether a fault was found since this object was opened. */
  public boolean isFaulty() {
    return findings.faultCount() > faultsBefore;
  }

  /** Builds a part of the model, whose own checks become faults. Returns null after any fault. */
  public <T> @Nullable T build(Supplier<T> part) {
    if (isFaulty()) {
      return null;
    }
    try {
      return part.get();
    } catch (IllegalArgumentException e) {
      String message = String.valueOf(e.getMessage()).replaceFirst("\\.$", "");
      String own = owner(layout.kind(), name);
      fault(message.startsWith(own) ? message.substring(own.length()) : message);
      return null;
    }
  }

  /** Builds a part of the model and adds it to a list, unless there is a fault. */
  public <T> void buildInto(List<T> parts, Supplier<T> part) {
    T built = build(part);
    if (built != null) {
      parts.add(built);
    }
  }

  private String owner() {
    return (parent == null ? "" : parent.owner()) + owner(layout.kind(), name);
  }

  private static String owner(String kind, String name) {
    return kind.isEmpty() ? "" : kind + (name.isEmpty() ? "" : " " + Text.quote(name)) + ": ";
  }
}
