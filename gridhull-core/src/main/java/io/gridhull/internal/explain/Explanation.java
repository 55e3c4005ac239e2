package io.gridhull.internal.explain;

import io.gridhull.InputException;
import io.gridhull.internal.io.Text;
import io.gridhull.internal.io.solution.SolutionTable;
import io.gridhull.internal.results.Figures;
import io.gridhull.internal.results.Solved;
import io.gridhull.internal.results.SolvedCase;
import io.gridhull.internal.results.Unit;
import io.gridhull.model.Bus;
import io.gridhull.model.CostCurve;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;

/** The answer to a question about one step of a priced solution. */
public final class Explanation {
  private static final int MOST_LINES = 8;

  /**
   * What is asked. Whatever is empty or negative is chosen here.
   *
   * @param node of a tree, among those of the step
   */
  public record Topic(String at, String bus, String unit, String scenario, int node) {}

  private final Solved solution;
  private final SolvedCase solved;
  private final Margins margins;
  private final Phrases say;
  private final List<String> lines = new ArrayList<>();

  private Explanation(Solved solution, SolvedCase solved) {
    this.solution = solution;
    this.solved = solved;
    margins = new Margins(solved);
    say = new Phrases(solution, solved);
  }

  /** Refuses a topic that the solution does not have. It needs no prices. */
  public static void check(Solved solution, Topic topic) {
    var answer = new Explanation(solution, scenario(solution, topic));
    var unused = List.of(answer.node(topic), answer.units(topic), answer.namedBus(topic));
  }

  /** Returns the lines of the answer. */
  public static List<String> of(Solved solution, Topic topic) {
    var answer = new Explanation(solution, scenario(solution, topic));
    answer.tell(topic);
    if (solution.prices != null && !solution.prices.exact()) {
      answer.lines.add("");
      answer.lines.addAll(solution.prices.notes());
    }
    return answer.lines.stream().map(Text::printable).toList();
  }

  private static SolvedCase scenario(Solved solution, Topic topic) {
    return topic.scenario.isEmpty()
        ? solution.cases.stream()
            .max(Comparator.comparingDouble(solved -> solved.probability))
            .orElseThrow()
        : named("scenario", topic.scenario, solution.cases, solved -> solved.system.scenarioName())
            .get(0);
  }

  private static <T> List<T> named(
      String noun, String name, List<T> all, Function<T, String> nameOf) {
    String spelt = Text.spelling(name, all.stream().map(nameOf).toList());
    List<T> found = all.stream().filter(item -> nameOf.apply(item).equals(spelt)).toList();
    if (found.isEmpty()) {
      List<String> names = all.stream().map(nameOf).toList();
      throw new InputException(
          Text.printable(
              "There is no %s %s; %s"
                  .formatted(
                      noun,
                      Text.quote(name),
                      Text.intended(name, names)
                          .map(near -> "did you mean " + Text.quote(near) + "?")
                          .orElse("the case has " + Text.quote(names) + "."))));
    }
    return found;
  }

  private List<Unit> units(Topic topic) {
    return topic.unit.isEmpty()
        ? List.of()
        : named("unit", topic.unit, solved.units, unit -> unit.name);
  }

  private Optional<String> namedBus(Topic topic) {
    return topic.bus.isEmpty()
        ? units(topic).stream().map(unit -> unit.bus).findFirst()
        : Optional.of(named("bus", topic.bus, solved.system.buses(), Bus::name).get(0).name());
  }

  private int node(Topic topic) {
    int step = Moment.step(solution, topic.at);
    List<Integer> nodes =
        solved.nodes().filter(n -> solved.horizon.step(n) == step).boxed().toList();
    if (topic.node >= 0 && !nodes.contains(topic.node)) {
      throw new InputException(
          "Node %d is not in step %d, whose nodes are %s.".formatted(topic.node, step + 1, nodes));
    }
    return topic.node >= 0
        ? topic.node
        : Collections.max(nodes, Comparator.comparingDouble(solved.horizon::probability));
  }

  private void tell(Topic topic) {
    int node = node(topic);
    lines.add(
        "In "
            + when(node)
            + (solution.isMarket()
                ? ":"
                : ", the load is " + Phrases.mw(solved.loadMw().applyAsDouble(node)) + "."));
    if (solution.isMarket()) {
      lines.add(
          "The market's price is "
              + say.price(solved.prices.energy("").applyAsDouble(node))
              + ", which the case takes as given.");
    } else {
      price(node, namedBus(topic));
    }
    for (Unit unit : units(topic)) {
      section(
          (unit.kind == Unit.Kind.STORAGE ? "Storage unit " : "Unit ") + Text.quote(unit.name),
          UnitStory.of(solved, margins, say, unit, node));
    }
  }

  private String when(int node) {
    return say.when(node)
        + (solved.horizon.isChain() ? "" : ", node " + node)
        + (solution.cases.size() == 1
            ? ""
            : " of scenario " + Text.quote(solved.system.scenarioName()));
  }

  private double priceAt(String bus, int node) {
    return solved.prices.energy(bus).applyAsDouble(node);
  }

  private void price(int node, Optional<String> asked) {
    List<String> buses = SolutionTable.names(solved.system.buses(), Bus::name);
    String dearest = Collections.max(buses, Comparator.comparingDouble(bus -> priceAt(bus, node)));
    String cheapest = Collections.min(buses, Comparator.comparingDouble(bus -> priceAt(bus, node)));
    String bus = asked.orElse(dearest);
    if (Margins.same(priceAt(dearest, node), priceAt(cheapest, node))) {
      lines.add(
          "The price is "
              + say.price(priceAt(bus, node))
              + (buses.size() > 1 ? " at every bus." : "."));
    } else {
      lines.add(
          "Prices run from %s at %s to %s at %s."
              .formatted(
                  say.price(priceAt(cheapest, node)),
                  Text.quote(cheapest),
                  say.price(priceAt(dearest, node)),
                  Text.quote(dearest)));
      lines.add(
          "The price at %s is %s: %s for energy, and %s for congestion."
              .formatted(
                  Text.quote(bus),
                  say.price(priceAt(bus, node)),
                  Figures.number(solved.prices.energyComponent(bus).applyAsDouble(node)),
                  Figures.number(solved.prices.congestionComponent(bus).applyAsDouble(node))));
    }
    var causes = new PriceCauses(solved, margins, say, node, bus);
    if (causes.marginal().isEmpty()) {
      lines.add(
          causes.tied().isEmpty()
              ? "No unit is marginal: each is at a limit or at a step of its offer, and the price lies between the cost of the last MW and that of the next."
              : "No unit is marginal at its own offer; the limits below set the price.");
    }
    section("Marginal", causes.marginal());
    section("Binding in the network", causes.congestion());
    section("Held by ramps and reserves", causes.tied());
    section("Reserves", causes.reserves());
    section("Constraints", causes.constraints());
  }

  private void section(String title, List<String> sentences) {
    if (!sentences.isEmpty()) {
      lines.addAll(List.of("", title));
      sentences.stream().limit(MOST_LINES).forEach(sentence -> lines.add("  " + sentence + "."));
      if (sentences.size() > MOST_LINES) {
        lines.add("  And " + (sentences.size() - MOST_LINES) + " more.");
      }
    }
  }

  /**
   * Returns a line on the price that is furthest above every offer, and one on that furthest below.
   */
  public static List<String> oddPrices(Solved solution) {
    record Oddity(Explanation in, int node, String bus, double beyond) {}
    List<String> found = new ArrayList<>();
    List<Explanation> cases =
        solution.cases.stream()
            .filter(c -> c.prices.areFound())
            .map(c -> new Explanation(solution, c))
            .toList();
    for (int side : new int[] {1, -1}) {
      Oddity worst = null;
      for (Explanation in : cases) {
        List<IntFunction<CostCurve>> curves =
            in.solved.units.stream().map(in.margins::bareOffers).flatMap(List::stream).toList();
        var prices = List.copyOf(in.solved.prices.energy().entrySet());
        for (int n = 0; n < in.solved.horizon.nodes(); n++) {
          int node = n;
          var extreme =
              Collections.max(
                  prices,
                  Comparator.comparingDouble(bus -> side * bus.getValue().applyAsDouble(node)));
          double least = worst == null ? 0.02 : worst.beyond;
          double beyond =
              in.beyond(curves, side * extreme.getValue().applyAsDouble(n), side, n, least);
          worst = beyond > least ? new Oddity(in, n, extreme.getKey(), beyond) : worst;
        }
      }
      if (worst != null) {
        found.add(Text.printable(worst.in.oddity(worst.node, worst.bus, side)));
      }
    }
    return found;
  }

  /**
   * Returns how far a price lies beyond every offer on one side, as long as that exceeds a least.
   */
  private double beyond(
      List<IntFunction<CostCurve>> curves, double signedPrice, int side, int node, double least) {
    double beyond = curves.isEmpty() ? 0 : Double.POSITIVE_INFINITY;
    for (int i = 0; i < curves.size() && beyond > least; i++) {
      CostCurve curve = curves.get(i).apply(node);
      double offer = margins.slope(curve, side > 0 ? curve.maxMw() : curve.minMw());
      beyond =
          curve.maxMw() > Margins.NEAR_MW ? Math.min(beyond, signedPrice - side * offer) : beyond;
    }
    return beyond;
  }

  private String oddity(int node, String bus, int side) {
    Optional<String> limit = new PriceCauses(solved, margins, say, node, bus).chief();
    boolean hull = solution.prices != null && !solution.prices.rule().equals("fixed");
    String cause =
        hull
            ? "convex-hull prices also carry start-up and no-load costs"
                + limit.map(more -> ". " + more).orElse("")
            : limit.orElse("every unit is at a limit, so that no offer bounds it");
    return "The price of %s%s in %s is %s every offer: %s."
        .formatted(
            say.price(priceAt(bus, node)),
            solved.system.buses().size() > 1 ? " at " + Text.quote(bus) : "",
            when(node),
            side > 0 ? "above" : "below",
            cause);
  }
}
