package io.gridhull.internal.tree;

import io.gridhull.InputException;
import io.gridhull.internal.io.CaseDocument;
import io.gridhull.internal.io.Text;
import io.gridhull.model.Bus;
import io.gridhull.model.Case;
import io.gridhull.model.Horizon;
import io.gridhull.model.ProfiledUnit;
import io.gridhull.model.Series;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** A series of a case that differs between the nodes of a step. */
interface Uncertainty {
  /** Returns the case's own value. */
  double forecast(int step);

  /** Puts one value for each node into the document. */
  void set(Horizon tree, double[] values);

  /** Returns the name of what varies unless the user says otherwise. */
  static String defaultName(Case system) {
    return system.marketPrice().isPresent() ? "price" : "load";
  }

  /** Returns the total load, the energy price or a profiled unit's output, by its name. */
  static Uncertainty named(String name, CaseDocument document) {
    Case system = document.system();
    List<String> choices = new ArrayList<>(List.of(defaultName(system)));
    for (ProfiledUnit unit : system.profiledUnits()) {
      if (unit.name().equals(name)) {
        return new Output(document, unit);
      }
      choices.add(unit.name());
    }
    if (!name.equalsIgnoreCase(defaultName(system))) {
      throw new InputException(
          Text.printable(
              "--vary %s is not in the case; use one of %s (the nearest is %s)."
                  .formatted(
                      Text.quote(name),
                      Text.quote(choices),
                      Text.quote(Text.nearest(name, choices)))));
    }
    return system.marketPrice().isPresent() ? new Price(document) : new Load(document);
  }

  /** Six decimals keep the file readable, and lie within the verifier's tolerance. */
  private static Series byNode(Horizon tree, IntToDoubleFunction value) {
    return Series.of(
        IntStream.range(0, tree.nodes())
            .mapToDouble(n -> Math.rint(value.applyAsDouble(n) * 1e6) / 1e6)
            .toArray());
  }

  /**
   * The total load. A change is shared among the buses in proportion to the size of their loads.
   */
  record Load(CaseDocument document) implements Uncertainty {
    @Override
    public double forecast(int step) {
      return document.system().buses().stream().mapToDouble(bus -> bus.loadMw().at(step)).sum();
    }

    @Override
    public void set(Horizon tree, double[] values) {
      List<Bus> buses = document.system().buses();
      double[] totalMw = IntStream.range(0, tree.steps()).mapToDouble(this::forecast).toArray();
      double[] sizeMw = new double[tree.steps()];
      for (Bus bus : buses) {
        for (int step = 0; step < sizeMw.length; step++) {
          sizeMw[step] += Math.abs(bus.loadMw().at(step));
        }
      }
      for (Bus bus : buses) {
        IntToDoubleFunction loadMw =
            n -> {
              int step = tree.step(n);
              double own = bus.loadMw().at(step);
              double share = sizeMw[step] > 0 ? Math.abs(own) / sizeMw[step] : 1.0 / buses.size();
              return own + share * (values[n] - totalMw[step]);
            };
        if (IntStream.range(0, tree.nodes())
            .anyMatch(n -> loadMw.applyAsDouble(n) != bus.loadMw().at(tree.step(n)))) {
          document.setLoad(bus, byNode(tree, loadMw));
        }
      }
    }
  }

  /** The output that a profiled unit has available. Its minimum stays the same share of that. */
  record Output(CaseDocument document, ProfiledUnit unit) implements Uncertainty {
    @Override
    public double forecast(int step) {
      return unit.maxMw().at(step);
    }

    @Override
    public void set(Horizon tree, double[] values) {
      IntToDoubleFunction minMw =
          n -> {
            double own = unit.minMw().at(tree.step(n));
            return Math.min(values[n], own > 0 ? own / forecast(tree.step(n)) * values[n] : own);
          };
      document.setRange(unit, byNode(tree, minMw), byNode(tree, n -> values[n]));
    }
  }

  record Price(CaseDocument document) implements Uncertainty {
    @Override
    public double forecast(int step) {
      return document.energyPrice(step);
    }

    @Override
    public void set(Horizon tree, double[] values) {
      document.setEnergyPrice(byNode(tree, n -> values[n]));
    }
  }
}
