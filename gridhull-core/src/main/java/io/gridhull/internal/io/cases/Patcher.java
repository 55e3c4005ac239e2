package io.gridhull.internal.io.cases;

import static java.util.Objects.requireNonNull;

import io.gridhull.internal.io.Text;
import io.gridhull.internal.io.draft.Shapes;
import io.gridhull.internal.io.draft.Trees;
import io.gridhull.internal.io.json.Findings;
import io.gridhull.internal.io.json.Json;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Applies JSON merge patches (RFC 7396) that may also scale values and pick many objects at once.
 * Whatever matches nothing is a fault.
 */
final class Patcher {
  private static final String WHERE = "Where";
  private static final String REMOVE = "Remove";

  /** The sections whose objects do nothing unless another names them. */
  private static final List<String> NAMED_ELSEWHERE = List.of("Buses", "Fuels", "Pollutants");

  private static final Pattern SECTION =
      Pattern.compile(
          "buses|generators|reserves|transmissionlines|branches|contingencies|storageunits|price-sensitiveloads"
              + "|links|interfaces|fuels|pollutants|constraints|turbines|configurations");

  private static final Pattern FUEL_KEY =
      Pattern.compile("(price|emissions|fuelcurve|startupfuel)(\\((./)?(mmbtu|gj|mwh)\\))?");

  private final Findings findings;
  private final Json.Members original;
  private Json.Members document;

  /** The removals, scalings and picks of a patch, and what to say of each that has met nothing. */
  private final IdentityHashMap<Json, String> idle = new IdentityHashMap<>();

  private final Set<Json> used = Collections.newSetFromMap(new IdentityHashMap<>());

  Patcher(Json.Members document, Findings findings) {
    this.findings = findings;
    this.document = document;
    original = document;
  }

  /** Applies one patch, and returns the tree so far. */
  Json.Members apply(Patch patch) {
    Map<Integer, Integer> marks = new HashMap<>();
    Json changes =
        Trees.placed(
            Trees.anchored(patch.content(), patch.file()),
            line ->
                marks.computeIfAbsent(
                    line,
                    unused ->
                        findings.markStrict(patch.file() + (line > 0 ? ", line " + line : ""))));
    if (patch.content().byKey().isEmpty()) {
      findings.fault(changes.line(), "the patch is empty; give it a change, or leave it out");
    }
    document = References.withoutRemoved(document, mergeKeys(document, (Json.Members) changes));
    idle.entrySet().stream()
        .filter(entry -> !used.contains(entry.getKey()))
        .sorted(Map.Entry.comparingByValue())
        .forEach(entry -> findings.fault(entry.getKey().line(), entry.getValue()));
    idle.clear();
    findings.throwIfFaulty();
    return document;
  }

  /** Returns the tree, unless the patches added an object that nothing names. */
  Json.Members finish() {
    for (String section : NAMED_ELSEWHERE) {
      Set<String> before = Trees.object(original, section).byKey().keySet();
      Trees.object(document, section)
          .byKey()
          .forEach(
              (name, object) -> {
                if (!before.contains(name)
                    && !References.isNamed(Trees.with(document, section, null), name)) {
                  findings.fault(
                      object.line(),
                      "%s under %s matches nothing, and nothing in the case uses it; %s"
                          .formatted(Text.quote(name), Text.quote(section), choices(name, before)));
                }
              });
    }
    findings.throwIfFaulty();
    return document;
  }

  private Json.Members mergeKeys(Json.Members target, Json.Members patch) {
    Json.Members merged = target;
    for (Map.Entry<String, Json> change : patch.byKey().entrySet()) {
      String key = change.getKey();
      String twin = inOtherUnit(key, merged);
      boolean replaces =
          !(change.getValue() instanceof Json.Null
              || (change.getValue() instanceof Json.Members object
                  && object.byKey().size() == 1
                  && object.find("Scale") != null));
      if (twin != null && replaces && key.contains("(")) {
        if (merged.find(twin) instanceof Json.Members && Text.fold(key).startsWith("emissions")) {
          findings.fault(
              change.getValue().line(),
              "%s is %s in the case; use that unit".formatted(Text.quote(key), Text.quote(twin)));
        }
        merged = Trees.with(merged, twin, null);
      } else if (twin != null) {
        key = twin;
      }
      merged = Trees.with(merged, key, merge(key, merged.find(key), change.getValue(), target));
    }
    return merged;
  }

  /** Returns the key of an object that gives the same amount of fuel in another unit, or null. */
  private static @Nullable String inOtherUnit(String key, Json.Members object) {
    Matcher wanted = FUEL_KEY.matcher(Text.fold(key));
    if (!wanted.matches() || object.find(key) != null) {
      return null;
    }
    return object.byKey().keySet().stream()
        .filter(
            own ->
                Text.fold(own).startsWith(wanted.group(1) + "(")
                    && FUEL_KEY.matcher(Text.fold(own)).matches())
        .findFirst()
        .orElse(null);
  }

  /** Returns a key's new value, or null to remove it. */
  private @Nullable Json merge(String key, @Nullable Json old, Json change, Json.Members owner) {
    if (change instanceof Json.Null) {
      note(
          change,
          old != null,
          () ->
              Text.quote(key) + " is not there to remove; " + choices(key, owner.byKey().keySet()));
      return null;
    }
    Json.Members base =
        old instanceof Json.Members members ? members : new Json.Members(Map.of(), change.line());
    if (SECTION.matcher(Text.fold(key)).matches()
        && change.items().stream().allMatch(Json.Members.class::isInstance)
        && !(old != null && old.isList())) {
      return mergeSection(key, base, change);
    }
    if (!(change instanceof Json.Members object)
        || Shapes.isFileSeries(object)
        || object.find("Value") != null) {
      return change;
    }
    Json scale = object.find("Scale");
    if (scale != null && object.byKey().size() == 1) {
      note(
          change,
          old != null,
          () ->
              Text.quote(key) + " is not there to scale; " + choices(key, owner.byKey().keySet()));
      return old == null ? null : scaled(key, old, scale);
    }
    if (object.find("Except") != null) {
      boolean unlimited = Text.fold(key).equals("availablecapacity(mw)");
      return Trees.with(
          object, "Value", old == null && unlimited ? new Json.Real(1e9, change.line()) : old);
    }
    Json.Members merged = mergeKeys(base, object);
    return old == null && merged.byKey().isEmpty() ? null : merged;
  }

  /**
   * A section's patch maps names or patterns to changes, or lists changes that each have a Where.
   */
  private Json.Members mergeSection(String section, Json.Members objects, Json patch) {
    Map<String, Json> merged = new LinkedHashMap<>(objects.byKey());
    if (patch instanceof Json.Members byName) {
      byName.byKey().forEach((name, change) -> mergeNamed(section, merged, name, change));
    } else {
      patch.items().forEach(change -> mergePicked(section, merged, "*", change));
    }
    return new Json.Members(merged, objects.line());
  }

  private void mergeNamed(String section, Map<String, Json> objects, String written, Json change) {
    String name = Text.spelling(written, objects.keySet());
    Json old = objects.get(name);
    boolean picks = change instanceof Json.Members object && object.find(WHERE) != null;
    if (picks || (old == null && name.contains("*"))) {
      mergePicked(section, objects, name, change);
    } else if (old != null) {
      objects.compute(name, (unused, object) -> changed(name, old, change));
    } else if (change instanceof Json.Members object && isWhole(section, object)) {
      objects.put(name, mergeKeys(new Json.Members(Map.of(), change.line()), object));
    } else {
      findings.fault(
          change.line(),
          "%s under %s matches nothing; %s, or describe a new object in full"
              .formatted(Text.quote(name), Text.quote(section), choices(name, objects.keySet())));
    }
  }

  /** Tells a new object from a change to one whose name is misspelt. */
  private boolean isWhole(String section, Json.Members object) {
    boolean market = document.find("Buses") == null;
    List<String> needed =
        switch (Text.fold(section)) {
          case "generators" -> market ? List.of("Type") : List.of("Bus");
          case "storageunits" -> List.of(market ? "Maximum level (MWh)" : "Bus");
          case "transmissionlines", "branches", "links" -> List.of("Source bus");
          case "reserves" -> List.of("Type");
          case "constraints" -> List.of("Terms");
          default -> List.of();
        };
    return object.find(REMOVE) == null && needed.stream().allMatch(key -> object.find(key) != null);
  }

  private void mergePicked(String section, Map<String, Json> objects, String pattern, Json change) {
    Json where = change instanceof Json.Members object ? object.find(WHERE) : null;
    var picker = new Picker(document, section, pattern, where, findings);
    List<String> picked =
        objects.keySet().stream()
            .filter(name -> picker.picks(name, requireNonNull(objects.get(name))))
            .toList();
    note(where == null ? change : where, !picked.isEmpty(), () -> picker.refusal(objects));
    for (String name : picked) {
      objects.computeIfPresent(name, (unused, old) -> changed(name, old, change));
    }
  }

  private @Nullable Json changed(String name, Json old, Json change) {
    if (!(change instanceof Json.Members object)) {
      return change instanceof Json.Null ? null : change;
    }
    Json remove = object.find(REMOVE);
    if (remove != null && Double.isNaN(remove.asFlag())) {
      findings.fault(remove.line(), "\"Remove\" is " + remove.describe() + "; use true or false");
    }
    if (remove != null && remove.asFlag() == 1) {
      return null;
    }
    Json.Members rest = Trees.with(Trees.with(object, WHERE, null), REMOVE, null);
    return old instanceof Json.Members members
        ? mergeKeys(members, rest)
        : merge(name, old, rest, rest);
  }

  private Json scaled(String key, Json old, Json scale) {
    double factor = scale.asNumber();
    int line = scale.line();
    if (!Double.isFinite(factor)) {
      findings.fault(line, "\"Scale\" is " + scale.describe() + "; use a number");
      return old;
    }
    if (old instanceof Json.Numbers numbers) {
      double[] values = numbers.values();
      Arrays.setAll(values, i -> factor * values[i]);
      return new Json.Numbers(values, line);
    }
    if (old instanceof Json.Items list) {
      return new Json.Items(
          list.items().stream().map(item -> scaled(key, item, scale)).toList(), line);
    }
    if (old instanceof Json.Members object) {
      if (Shapes.isFileSeries(object)) {
        return Trees.with(
            object, "Scale", new Json.Real(factor * Trees.number(object, "Scale", 1), line));
      }
      boolean period = object.find("Value") != null;
      return Trees.map(
          object,
          (inner, value) -> period && Shapes.isText(inner) ? value : scaled(key, value, scale));
    }
    if (Double.isNaN(old.asNumber()) || Shapes.isText(key) || Shapes.isNameList(key)) {
      note(
          scale,
          false,
          () ->
              "%s holds %s, which cannot be scaled; scale a number or a series"
                  .formatted(Text.quote(key), old.describe()));
      return old;
    }
    // A negative penalty means a hard limit, whatever its size.
    boolean hard = old.asNumber() < 0 && Text.fold(key).contains("penalty");
    return hard ? old : new Json.Real(factor * old.asNumber(), line);
  }

  private void note(Json change, boolean met, Supplier<String> refusal) {
    if (met) {
      used.add(change);
    } else {
      idle.computeIfAbsent(change, unused -> refusal.get());
    }
  }

  static String choices(String name, Collection<String> names) {
    return names.isEmpty()
        ? "leave it out"
        : Text.intended(name, names)
            .map(near -> "the nearest is " + Text.quote(near))
            .orElse("use one of " + Text.quote(names));
  }
}
