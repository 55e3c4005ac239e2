package io.gridhull.internal.io.pypsa;

import static java.util.Objects.requireNonNullElse;

import io.gridhull.internal.io.Limits;
import io.gridhull.internal.io.Text;
import io.gridhull.internal.io.draft.CaseDraft;
import io.gridhull.internal.io.draft.DraftObject;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.DoublePredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A network's objects and its steps, with the behaviour of the version that saved it. */
final class PypsaNetwork {
  /** What stands in for an infinite capacity. */
  private static final double AMPLE_MW = 1e7;

  private static final Pattern VERSION =
      Pattern.compile("v?(\\d{1,3})\\.(\\d{1,3})(?:\\.(\\d{1,3}))?.*");

  final CaseDraft draft;
  final List<String> snapshots;
  final int steps;

  /** The length of a step. */
  final double hours;

  private final NetworkFiles files;
  private final Map<String, List<Component>> lists = new HashMap<>();
  private final Map<List<String>, Map<String, double[]>> series = new HashMap<>();
  private final double[] costWeights;

  PypsaNetwork(NetworkFiles files, CaseDraft draft) {
    this.files = files;
    this.draft = draft;
    snapshots = files.names("snapshots");
    steps = Math.max(1, snapshots.size());
    if (steps > Limits.NODES) {
      throw draft
          .findings()
          .fatal(0, "there are more than the limit of " + Limits.NODES + " snapshots; save fewer");
    }
    double[] lengths = weighting("stores");
    boolean even =
        lengths[0] > 0 && Arrays.stream(lengths).allMatch(length -> length == lengths[0]);
    if (!even && !(list("storage_units").isEmpty() && list("stores").isEmpty())) {
      throw draft
          .findings()
          .fatal(
              0,
              "the snapshots' \"stores\" weighting varies or is 0, and steps of storage must be equally long; resample the network evenly");
    }
    hours = even ? lengths[0] : 1;
    costWeights = perHour("objective");
  }

  private double[] weighting(String name) {
    String attribute = files.attributes("snapshots").contains("weightings") ? "weightings" : name;
    return IntStream.range(0, steps)
        .mapToDouble(t -> snapshots.isEmpty() ? 1 : files.number("snapshots", attribute, t))
        .map(weight -> Double.isNaN(weight) ? 1 : weight)
        .toArray();
  }

  /** Returns a weighting for each hour of a step. */
  double[] perHour(String name) {
    return Arrays.stream(weighting(name)).map(weight -> weight / hours).toArray();
  }

  /** Returns whether the file is from before a version. */
  boolean isBefore(int major, int minor, int patch) {
    Matcher own = VERSION.matcher(files.version());
    return own.matches()
        && Arrays.compare(
                IntStream.of(1, 2, 3)
                    .map(group -> Integer.parseInt(requireNonNullElse(own.group(group), "0")))
                    .toArray(),
                new int[] {major, minor, patch})
            < 0;
  }

  List<String> attributes(String list) {
    return files.attributes(list);
  }

  /** Returns a list's active objects. */
  List<Component> list(String list) {
    return lists.computeIfAbsent(
        list,
        unused -> {
          List<String> names = files.names(list);
          if (names.size() > Limits.OBJECTS || (long) names.size() * steps > Limits.OBJECT_NODES) {
            throw draft
                .findings()
                .fatal(
                    0,
                    "%d %s over %d snapshots exceed the limit of %d objects, or of %d for the product; save a smaller network"
                        .formatted(names.size(), list, steps, Limits.OBJECTS, Limits.OBJECT_NODES));
          }
          List<Component> active =
              IntStream.range(0, names.size())
                  .mapToObj(i -> new Component(list, names.get(i), i))
                  .filter(object -> object.number("active", 1) != 0)
                  .toList();
          if (active.size() < names.size()) {
            draft.assume(
                "%d %s are not active, and are left out"
                    .formatted(names.size() - active.size(), list));
          }
          return active;
        });
  }

  Map<String, Component> byName(String list) {
    Map<String, Component> byName = new HashMap<>();
    list(list).forEach(object -> byName.put(object.name, object));
    return byName;
  }

  private Map<String, double[]> read(String list, String attribute) {
    Map<String, double[]> byName = files.series(list, attribute, steps);
    Set<String> known = new HashSet<>(files.names(list));
    List<String> strays = byName.keySet().stream().filter(name -> !known.contains(name)).toList();
    if (!strays.isEmpty()) {
      draft
          .findings()
          .warn(
              "The series %s of %s are for %s, which are not in that list, and are not used"
                  .formatted(attribute, list, Text.quote(strays)));
    }
    return byName;
  }

  /** One bus, generator or other object. */
  final class Component {
    final String name;
    private final String list;
    private final int index;

    private Component(String list, String name, int index) {
      this.list = list;
      this.name = name;
      this.index = index;
    }

    String text(String attribute, String fallback) {
      String text = files.text(list, attribute, index);
      return text.isEmpty() ? fallback : text;
    }

    double number(String attribute, double fallback) {
      double number = files.number(list, attribute, index);
      return Double.isNaN(number) ? fallback : number;
    }

    boolean flag(String attribute) {
      return number(attribute, 0) != 0;
    }

    /** Returns a nominal power, which is finite. */
    double capacity(String attribute) {
      if (number(attribute, 0) == Double.POSITIVE_INFINITY) {
        draft.assume("An infinite " + attribute + " counts as 10,000,000 MW");
        return AMPLE_MW;
      }
      return number(attribute, 0);
    }

    private double @Nullable [] own(String attribute) {
      return series
          .computeIfAbsent(List.of(list, attribute), unused -> read(list, attribute))
          .get(name);
    }

    boolean hasSeries(String attribute) {
      double[] own = own(attribute);
      return own != null && !Arrays.stream(own).allMatch(Double::isNaN);
    }

    /** Returns a new array with the attribute's value in each step, times a factor. */
    double[] series(String attribute, double fallback, double factor) {
      double[] own = own(attribute);
      double fixed = number(attribute, fallback);
      double[] values = new double[steps];
      for (int t = 0; t < steps; t++) {
        values[t] = factor * (own == null ? fixed : Double.isNaN(own[t]) ? fallback : own[t]) + 0.0;
      }
      return values;
    }

    double[] series(String attribute, double fallback) {
      return series(attribute, fallback, 1);
    }

    boolean any(String attribute, double fallback, DoublePredicate test) {
      return own(attribute) == null
          ? test.test(number(attribute, fallback))
          : Arrays.stream(series(attribute, fallback)).anyMatch(test);
    }

    /** Returns a running cost for each hour of a step, with the objective's weights. */
    double[] cost(String attribute, double factor) {
      double[] costs = series(attribute, 0, factor);
      Arrays.setAll(costs, t -> costs[t] * costWeights[t]);
      return costs;
    }

    /** Returns the power that an attribute fixes in each step, or NaN. */
    double[] setPoints(String attribute) {
      if (own(attribute) == null && isBefore(1, 2, 3)) {
        if (number(attribute, 0) != 0) {
          ignored("a fixed " + attribute);
        }
        return series(attribute, Double.NaN, Double.NaN);
      }
      return series(attribute, Double.NaN);
    }

    void ignored(String what) {
      warn(
          "%s is left out, as PyPSA %s leaves it out when it optimises"
              .formatted(what, files.version()));
    }

    void warn(String message) {
      draft.findings().warn(kind(), name, message);
    }

    void fault(String problem) {
      draft
          .findings()
          .fault(
              draft.findings().mark(files.place(list, index)),
              kind(),
              name,
              kind() + " " + Text.quote(name) + ": ",
              problem);
    }

    /** Refuses a feature if the object has it. */
    void refuseIf(boolean has, String feature, String remedy) {
      if (has) {
        // The quotation keeps faults of different features apart.
        fault(Text.quote(feature) + " is not supported; " + remedy);
      }
    }

    private String kind() {
      String words =
          list.equals("buses") || list.equals("processes")
              ? list.substring(0, list.length() - 2)
              : list.substring(0, list.length() - 1);
      return Character.toUpperCase(words.charAt(0)) + words.substring(1).replace('_', ' ');
    }

    /** Adds the object to a section of the case. */
    DraftObject addTo(String section, String ownName) {
      return draft.add(section, ownName, files.place(list, index));
    }

    /** Returns the name, with the kind after it if it is one of some others. */
    String nameBeside(Set<String> others) {
      return others.contains(name) ? name + " (" + kind().toLowerCase(Locale.ROOT) + ")" : name;
    }

    /** Adds a device with its bus and carrier. */
    DraftObject addDevice(String section, String ownName) {
      DraftObject device = addTo(section, ownName).put("Bus", text("bus", ""));
      return text("carrier", "").isBlank() ? device : device.put("Category", text("carrier", ""));
    }
  }
}
