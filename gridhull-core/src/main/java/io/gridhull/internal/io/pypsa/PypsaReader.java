package io.gridhull.internal.io.pypsa;

import io.gridhull.internal.io.Text;
import io.gridhull.internal.io.draft.CaseDraft;
import io.gridhull.internal.io.draft.DraftObject;
import io.gridhull.internal.io.pypsa.PypsaNetwork.Component;
import io.gridhull.internal.io.tables.Folder;
import io.gridhull.internal.io.tables.Sheets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads a network so that the case has the optimum of PyPSA's {@code optimize()}. */
public final class PypsaReader {
  private static final String INVESTMENT =
      "Gridhull runs given capacities, so solve the investment in PyPSA, call n.optimize.fix_optimal_capacities() and save again";

  private final PypsaNetwork network;
  private final CaseDraft draft;

  private PypsaReader(PypsaNetwork network) {
    this.network = network;
    draft = network.draft;
  }

  /** Returns whether a folder has files or columns that only PyPSA's layout has. */
  public static boolean recognises(Path folder) {
    Map<String, Path> tables = new HashMap<>();
    Folder.tables(folder).forEach((name, file) -> tables.put(name.toLowerCase(Locale.ROOT), file));
    Path generators = tables.get("generators");
    return tables.containsKey("buses")
        && !tables.containsKey("parameters")
        && (tables.containsKey("network")
            || tables.containsKey("snapshots")
            || (generators != null
                && Sheets.readOne(generators).under("p_nom"::equals).isPresent()));
  }

  public static void read(Path file, CaseDraft draft) {
    NetworkFiles files = Files.isDirectory(file) ? new CsvNetwork(file) : new NetCdfNetwork(file);
    if (files.hasPeriods()) {
      draft
          .findings()
          .fault(
              0, "investment periods are not supported; save one period as a network of its own");
    }
    if (files.hasScenarios()) {
      draft
          .findings()
          .fault(
              0,
              "a network with scenarios is not supported; save each with n.get_scenario(name), and give all those files");
    }
    if (!files.piecewise().isEmpty()) {
      draft
          .findings()
          .fault(
              0,
              "the piecewise data in "
                  + Text.quote(files.piecewise())
                  + " is not supported; remove it, and give the curves with --with");
    }
    draft.findings().throwIfFaulty();
    new PypsaReader(new PypsaNetwork(files, draft)).read();
  }

  private void read() {
    parameters();
    buses();
    refuseInvestment("p_nom_extendable", "generators", "storage_units", "links");
    refuseInvestment("s_nom_extendable", "lines", "transformers");
    refuseInvestment("e_nom_extendable", "stores");
    network
        .list("processes")
        .forEach(process -> process.refuseIf(true, "processes", "use links with two buses"));
    draft.root().child("Generators");
    network.list("generators").forEach(generator -> PypsaGenerator.read(generator, network));
    PypsaStorage.read(network);
    PypsaBranches.read(network);
    PypsaConstraints.read(network);
    draft.assume("As in PyPSA, no load is shed, line limits are hard, and there is no reserve");
    draft.assume("Capital costs, results of earlier runs and AC data are not used");
  }

  private void refuseInvestment(String attribute, String... lists) {
    Stream.of(lists)
        .flatMap(list -> network.list(list).stream())
        .forEach(object -> object.refuseIf(object.flag(attribute), attribute, INVESTMENT));
  }

  private void parameters() {
    DraftObject parameters =
        draft
            .horizon(network.steps, 60 * network.hours)
            .put("Power balance penalty ($/MW)", -1)
            .put("Startup and shutdown limits replace ramp limits?", true);
    start()
        .ifPresentOrElse(
            start -> parameters.put("Start time", start.toString()),
            () ->
                draft.assume(
                    "The snapshots are not dates %s h apart, which is their \"stores\" weighting, so the case has no calendar"
                        .formatted(Text.number(network.hours))));
    if (Arrays.stream(network.perHour("objective")).anyMatch(weight -> weight != 1)) {
      draft
          .findings()
          .warn(
              "Running costs are multiplied by the snapshots' \"objective\" weighting over the step's length, and so are the prices found");
    }
  }

  private Optional<LocalDateTime> start() {
    try {
      List<LocalDateTime> times =
          network.snapshots.stream()
              .map(text -> text.replace(' ', 'T'))
              .map(text -> LocalDateTime.parse(text.contains("T") ? text : text + "T00:00"))
              .toList();
      boolean even =
          IntStream.range(1, times.size())
              .allMatch(
                  t ->
                      Duration.between(times.get(t - 1), times.get(t)).toSeconds()
                          == Math.round(3600 * network.hours));
      return even ? times.stream().findFirst() : Optional.empty();
    } catch (DateTimeException notDates) {
      return Optional.empty();
    }
  }

  private void buses() {
    Map<String, double[]> loads = new HashMap<>();
    Set<String> names = network.byName("buses").keySet();
    for (Component load : network.list("loads")) {
      double sign = load.number("sign", -1);
      if (sign != -1 && network.isBefore(1, 2, 2)) {
        load.ignored("its sign");
        sign = -1;
      }
      String bus = load.text("bus", "");
      if (!names.contains(bus)) {
        load.fault("its bus " + Text.quote(bus) + " is not in the network; correct it");
      }
      double[] own = load.series("p_set", 0, -sign);
      double[] sum = loads.computeIfAbsent(bus, unused -> new double[network.steps]);
      Arrays.setAll(sum, t -> sum[t] + own[t]);
    }
    draft.root().child("Buses");
    for (Component bus : network.list("buses")) {
      DraftObject own =
          bus.addTo("Buses", bus.name)
              .series("Load (MW)", loads.getOrDefault(bus.name, new double[1]));
      double x = bus.number("x", 0);
      double y = bus.number("y", 0);
      if ((x != 0 || y != 0) && Math.abs(x) <= 180 && Math.abs(y) <= 90) {
        own.put("Longitude", x).put("Latitude", y);
      }
      if (!bus.text("country", "").isBlank()) {
        own.put("Zone", bus.text("country", ""));
      }
    }
  }
}
