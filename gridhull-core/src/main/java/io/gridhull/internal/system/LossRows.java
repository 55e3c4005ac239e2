package io.gridhull.internal.system;

import io.gridhull.model.Reserve;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What the others hold of a product and its descendants covers the loss of any one generator. The
 * rows share the shortfall of the product's requirement.
 */
final class LossRows implements RowSource {
  /** The generators of a step that one screen names, as the next largest often takes over. */
  private static final int PER_NODE = 3;

  private final Roster roster;
  private final int scenario;
  private final List<Reserve> reserves;
  private final int[] products;
  private final int[] generators;

  LossRows(Roster roster, int scenario) {
    this.roster = roster;
    this.scenario = scenario;
    reserves = roster.system(scenario).reserves();
    products =
        IntStream.range(0, reserves.size())
            .filter(k -> reserves.get(k).coversLargestLoss())
            .toArray();
    generators =
        IntStream.of(roster.devicesIn(scenario))
            .filter(d -> roster.members.get(d).kind().isGenerator())
            .toArray();
  }

  @Override
  public boolean isLazy() {
    return products.length > 0;
  }

  @Override
  public Stream<RowKey> lazy() {
    return RowSource.atEachNode(
        roster,
        n ->
            IntStream.of(products)
                .boxed()
                .flatMap(k -> IntStream.of(generators).mapToObj(g -> key(n, k, g))));
  }

  private RowKey key(int node, int product, int generator) {
    return new RowKey(RowKind.LARGEST_LOSS, scenario, node, product, generator, false);
  }

  private int[] channels(int product) {
    return ReserveRows.channels(roster, roster.system(scenario), reserves.get(product));
  }

  private List<Slack> slacks(RowKey key) {
    double penalty = reserves.get(key.object()).shortfallPenalty().at(key.node());
    return Slack.of(roster, RowKind.RESERVE, key, penalty);
  }

  @Override
  public List<Breach> breaches(Activity point) {
    List<Breach> found = new ArrayList<>();
    for (int k : products) {
      int[] channels = channels(k);
      for (int n = 0; n < roster.nodes; n++) {
        int slot = scenario * roster.nodes + n;
        double heldMw = IntStream.of(channels).mapToDouble(c -> point.total(c, slot)).sum();
        List<Breach> here = new ArrayList<>();
        for (int g : generators) {
          double lostMw = point.amount(g, Measure.OUTPUT.channel(), slot);
          for (int channel : channels) {
            lostMw += point.amount(g, channel, slot);
          }
          if (lostMw > heldMw) {
            RowSource.note(here, key(n, k, g), lostMw - heldMw, slacks(key(n, k, g)), point);
          }
        }
        here.stream()
            .sorted(Comparator.comparingDouble(b -> -b.unpaidMw()))
            .limit(PER_NODE)
            .forEachOrdered(found::add);
      }
    }
    return found;
  }

  @Override
  public SystemRow row(RowKey key) {
    int slot = scenario * roster.nodes + key.node();
    String label = "loss_of_" + roster.members.get(key.detail()).name();
    var row = new SystemRow.Builder(key, reserves.get(key.object()).name(), label);
    for (int channel : channels(key.object())) {
      row.total(slot, channel).use(key.detail(), channel, slot, -1);
    }
    return row.use(key.detail(), Measure.OUTPUT.channel(), slot, -1).slacks(slacks(key)).atLeast(0);
  }
}
