package io.gridhull.bench;

import io.gridhull.CaseFile;
import io.gridhull.Gridhull;
import io.gridhull.Result;
import io.gridhull.SolveOptions;
import io.gridhull.Verification;
import io.gridhull.internal.io.AtomicFile;
import io.gridhull.internal.io.draft.DraftObject;
import io.gridhull.internal.io.json.Json;
import io.gridhull.internal.io.json.JsonWriter;
import io.gridhull.internal.io.tables.Entry;
import io.gridhull.internal.run.Deadline;
import io.gridhull.model.Case;
import io.gridhull.model.CostCurve;
import io.gridhull.model.Link;
import io.gridhull.model.SwitchingCost;
import io.gridhull.model.ThermalUnit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/**
 * Times the reading of RTS-GMLC's year, and sets our schedule beside PLEXOS's published 14 days.
 */
@Command(name = "rts", description = "Reads RTS-GMLC, verifies PLEXOS's 14 days, and solves them.")
@SuppressWarnings("NullAway.Init")
public final class RtsBenchmark implements Callable<Integer> {
  private static final double PUBLISHED_COST = 27_012_409.11;
  private static final String PUBLISHED =
      "FormattedData/PLEXOS/PLEXOS_Solution/DAY_AHEAD Solution Files/allTX";

  @Spec CommandSpec spec;

  @Parameters(
      paramLabel = "RTS_DATA",
      description = "The folder that holds SourceData and FormattedData.")
  Path data;

  @Option(names = "--gap", description = "Default: ${DEFAULT-VALUE}.")
  double gap = 0.002;

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      description = "0 solves nothing (default: 600).")
  long limitSeconds = 600;

  @Option(
      names = "--work",
      paramLabel = "DIR",
      description = "For the patch and the solutions (default: ${DEFAULT-VALUE}).")
  Path work = Path.of("target", "bench");

  RtsBenchmark() {}

  public static void main(String[] arguments) {
    System.exit(new CommandLine(new RtsBenchmark()).execute(arguments));
  }

  @Override
  public Integer call() throws IOException {
    Deadline clock = Deadline.none();
    Case year = Gridhull.read(data);
    print("Read %,d steps in %.2f s".formatted(year.horizon().steps(), clock.elapsedSeconds()));

    Path patch = Files.createDirectories(work).resolve("plexos-settings.json");
    AtomicFile.write(patch, JsonWriter.text(settings(year).json()));
    Case system = CaseFile.of(data).from("2020-07-05").hours(336).with(patch).read();
    Path published = work.resolve("plexos-solution.json");
    AtomicFile.write(published, JsonWriter.text(published(system).json()));
    Verification checked = Gridhull.verify(system, published);
    print(
        "PLEXOS's schedule: %d violations, cost %,.2f, published %,.2f"
            .formatted(checked.violations().size(), checked.cost(), PUBLISHED_COST));
    if (limitSeconds > 0) {
      clock = Deadline.none();
      Result ours =
          Gridhull.solve(
              system,
              SolveOptions.builder().gap(gap).timeLimit(Duration.ofSeconds(limitSeconds)).build());
      double cost = ours.cost().orElse(Double.NaN);
      print(
          "Gridhull's schedule: cost %,.2f, %.2f%% less, bound %,.2f, in %.1f s"
              .formatted(
                  cost,
                  100 * (1 - cost / PUBLISHED_COST),
                  ours.bound().orElse(Double.NaN),
                  clock.elapsedSeconds()));
    }
    return checked.violations().isEmpty() && Math.abs(checked.cost() - PUBLISHED_COST) < 0.015
        ? 0
        : 1;
  }

  private void print(String line) {
    spec.commandLine().getOut().println(line);
    spec.commandLine().getOut().flush();
  }

  /** Returns the patch that gives the tables the settings of the PLEXOS run. */
  private static DraftObject settings(Case year) {
    var none = new Json.Null(0);
    DraftObject patch = new DraftObject(0).put("Reserves", none).put("Storage units", none);
    for (ThermalUnit unit : year.thermalUnits()) {
      SwitchingCost start = unit.startupCost();
      double coldMmbtu = start.fuelMmbtu(start.entries() - 1);
      double price =
          year.fuels().stream()
              .filter(fuel -> unit.fuel().equals(Optional.of(fuel.name())))
              .findFirst()
              .orElseThrow()
              .pricePerMmbtu()
              .at(0);
      DraftObject change =
          patch
              .child("Generators")
              .child(unit.name())
              .list("Startup delays (h)", unit.minDownSteps())
              .list("Startup costs ($)", 0)
              .list("Startup fuel (MMBtu)", coldMmbtu)
              .put("Shutdown cost ($)", coldMmbtu * price)
              .put("Startup limit (MW)", none)
              .put("Shutdown limit (MW)", none);
      CostCurve curve = unit.curve(0);
      if (unit.category().equals(Optional.of("Nuclear"))) {
        double heatRate = curve.pointFuelMmbtu(0) / curve.minMw();
        change.list(
            "Fuel curve (MMBtu)",
            IntStream.range(0, curve.points())
                .mapToDouble(i -> heatRate * curve.pointMw(i))
                .toArray());
      }
    }
    return patch;
  }

  /** Returns the published tables as a solution file. */
  private DraftObject published(Case system) {
    List<Entry> status = table("commitment");
    List<Entry> output = table("generation");
    var solution = new DraftObject(0);
    for (ThermalUnit unit : system.thermalUnits()) {
      solution.child("Is on").list(unit.name(), column(status, unit.name()));
      solution.child("Thermal production (MW)").list(unit.name(), column(output, unit.name()));
    }
    system
        .profiledUnits()
        .forEach(
            unit ->
                solution
                    .child("Profiled production (MW)")
                    .list(unit.name(), column(output, unit.name())));
    Link link = system.links().get(0);
    double[] flow = column(table("flow"), link.source() + "_" + link.target() + "_1");
    solution
        .child("Link flow (MW)")
        .list(link.name(), Arrays.stream(flow).map(mw -> Math.max(0, mw)).toArray());
    solution
        .child("Link reverse flow (MW)")
        .list(link.name(), Arrays.stream(flow).map(mw -> Math.max(0, -mw)).toArray());
    return solution;
  }

  private List<Entry> table(String name) {
    return Entry.read(
        data.resolve(PUBLISHED).resolve("PLEXOS_DA_solution_" + name + ".csv"), "time");
  }

  private static double[] column(List<Entry> rows, String heading) {
    return rows.stream().mapToDouble(row -> row.number(heading)).toArray();
  }
}
