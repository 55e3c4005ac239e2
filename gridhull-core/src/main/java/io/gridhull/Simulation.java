package io.gridhull;

import io.gridhull.internal.io.cases.Patch;
import io.gridhull.internal.simulate.Sampling;
import io.gridhull.internal.simulate.Simulated;
import io.gridhull.internal.simulate.Simulator;
import io.gridhull.model.Case;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** A day-ahead market on a forecast, and the real-time dispatch that follows it. */
public final class Simulation {
  private final Simulated simulated;

  private Simulation(Simulated simulated) {
    this.simulated = simulated;
  }

  /**
   * Simulates a forecast against what really happened: the same system over the same time, on the
   * same or finer steps.
   *
   * @throws InputException if the two do not fit, or one is a tree or a market
   */
  public static Simulation run(Case forecast, Case actual, SimulationOptions options) {
    return new Simulation(
        options.simulator.run(
            forecast, actual, options.dayAhead.settings, options.dayAhead.monitor));
  }

  /** Simulates a case against its format's real-time series, or else against itself. */
  public static Simulation run(CaseFile forecast, SimulationOptions options) {
    return run(forecast.read(), Simulator.readActual(forecast.query(), null), options);
  }

  /** Simulates a case against itself with a patch, which may set a finer step. */
  public static Simulation run(CaseFile forecast, Path actual, SimulationOptions options) {
    return run(
        forecast.read(), Simulator.readActual(forecast.query(), Patch.read(actual)), options);
  }

  /** Returns the commitment and the prices of the day-ahead market. */
  public Result dayAhead() {
    return new Result(simulated.ahead());
  }

  /** Returns the verified real-time schedule with its prices, or why there is none. */
  public Result realTime() {
    return new Result(simulated.actual());
  }

  /** Returns each unit's two-settlement account, with the keys of the solution file. */
  public Map<String, Map<String, Double>> accounts() {
    Map<String, Map<String, Double>> accounts = new LinkedHashMap<>();
    simulated.accounts().forEach((name, account) -> accounts.put(name, account.figures()));
    return accounts;
  }

  /** Returns the real-time cost under forced outages, if there are samples. */
  public Optional<Estimate> cost() {
    return estimate(0);
  }

  /** Returns the MWh of load that are shed, likewise. */
  public Optional<Estimate> unservedMwh() {
    return estimate(1);
  }

  /** Returns the hours in which some load is shed, likewise. */
  public Optional<Estimate> lossOfLoadHours() {
    return estimate(2);
  }

  private Optional<Estimate> estimate(int figure) {
    return Optional.ofNullable(simulated.estimates())
        .map(all -> all.means().get(Sampling.FIGURES.get(figure)))
        .map(Estimate::new);
  }

  /** Writes the real-time solution, with the day-ahead market, the accounts and the estimates. */
  public void write(Path file) {
    simulated.solution().write(file);
  }

  /**
   * Writes the real-time report, with both markets side by side, the accounts and the estimates.
   *
   * @throws IllegalStateException if there is no schedule
   */
  public void writeReport(Path file, String title) {
    simulated.writeReport(file, title);
  }
}
