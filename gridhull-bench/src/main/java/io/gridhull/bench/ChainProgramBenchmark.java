package io.gridhull.bench;

import io.gridhull.internal.unit.ChainProgram;
import io.gridhull.internal.unit.DevicePrices;
import io.gridhull.internal.unit.Response;
import io.gridhull.internal.unit.UnitData;
import io.gridhull.model.Bus;
import io.gridhull.model.Case;
import io.gridhull.model.CostCurve;
import io.gridhull.model.FixedStatus;
import io.gridhull.model.Horizon;
import io.gridhull.model.Reserve;
import io.gridhull.model.ReserveOffer;
import io.gridhull.model.ReserveType;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Series;
import io.gridhull.model.SwitchingCost;
import io.gridhull.model.ThermalUnit;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** One best response of a slow-ramping unit to noisy daily prices that straddle its cost. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@SuppressWarnings("NullAway.Init")
public class ChainProgramBenchmark {
  @Param({"48", "500", "5000", "50000"})
  public int steps;

  @Param({"piecewise", "quadratic"})
  public String cost;

  private ChainProgram program;
  private DevicePrices prices;
  private FixedStatus[] forced;
  private Response response;

  @Setup
  public void prepare() {
    CostCurve exact = CostCurve.quadratic(150, 455, 1000, 16.19, 0.00048);
    double[] mw = {150, 225, 300, 375, 455};
    double[] dollars = new double[mw.length];
    for (int i = 0; i < mw.length; i++) {
      dollars[i] = exact.costAt(mw[i]);
    }
    ThermalUnit unit =
        ThermalUnit.builder("coal", "bus")
            .curve(cost.equals("quadratic") ? exact : CostCurve.piecewise(mw, dollars))
            .rampUpMw(91)
            .rampDownMw(91)
            .startCapMw(Series.of(180))
            .stopCapMw(Series.of(180))
            .minUpSteps(8)
            .minDownSteps(8)
            .startupCost(SwitchingCost.of(new int[] {8, 14}, new double[] {2000, 4000}))
            .reserveOffers(List.of(ReserveOffer.of("spinning")))
            .build();
    Case system =
        Case.builder(Horizon.chain(steps, 60))
            .buses(List.of(Bus.builder("bus").build()))
            .reserves(List.of(Reserve.builder("spinning", ReserveType.SPINNING).build()))
            .thermalUnits(List.of(unit))
            .build();
    var data = new UnitData(Scenarios.of(system), 0);
    program = new ChainProgram(data);
    forced = data.fixedStatuses();
    response = new Response(1, steps, 1);
    prices = new DevicePrices(1, steps, 1);
    var random = new Random(1);
    for (int t = 0; t < steps; t++) {
      prices.energy[t] = 19 + 6 * Math.sin(2 * Math.PI * t / 24) + 4 * random.nextGaussian();
      prices.reserve[0][t] = random.nextDouble(2);
    }
  }

  @Benchmark
  public double respond() {
    return program.respond(prices, forced, response);
  }
}
