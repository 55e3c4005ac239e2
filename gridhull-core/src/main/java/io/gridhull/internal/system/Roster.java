package io.gridhull.internal.system;

import io.gridhull.internal.network.Grid;
import io.gridhull.internal.unit.UnitData;
import io.gridhull.model.Case;
import io.gridhull.model.Reserve;
import io.gridhull.model.ReserveOffer;
import io.gridhull.model.Scenarios;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Numbers the devices and the slots of a problem. A <em>slot</em> is a node within a scenario, at
 * {@code scenario × nodes + node}.
 *
 * <p>The <em>blocks</em> come first, thermal units at their head: those devices whose decisions are
 * tied to each other. The rest take independent amounts in each step.
 */
public final class Roster {
  /** In place of a bus. */
  public static final int NOWHERE = -1;

  public final Scenarios problem;
  public final int nodes;
  public final int slots;

  /** The names of the reserve products of all scenarios. */
  public final List<String> products;

  public final List<Grid> grids;
  public final List<Member> members;
  public final int blocks;

  private final List<Map<Member.Kind, List<Member.Site>>> sites = new ArrayList<>();

  /** By scenario and device. */
  private final int[][] buses;

  private final int[][] farBuses;
  private final int[][] present;

  public Roster(Scenarios problem) {
    this.problem = problem;
    nodes = problem.horizon().nodes();
    slots = nodes * problem.cases().size();
    products = UnitData.products(problem);
    grids = problem.cases().stream().map(Grid::of).toList();
    for (Case system : problem.cases()) {
      Map<Member.Kind, List<Member.Site>> byKind = new EnumMap<>(Member.Kind.class);
      Stream.of(Member.Kind.values()).forEach(kind -> byKind.put(kind, kind.sites(system)));
      sites.add(byKind);
    }
    List<Member> all = everyMember();
    members =
        Stream.concat(all.stream().filter(this::isBlock), all.stream().filter(m -> !isBlock(m)))
            .toList();
    blocks = (int) all.stream().filter(this::isBlock).count();
    buses = new int[scenarios()][members.size()];
    farBuses = new int[scenarios()][members.size()];
    present = new int[scenarios()][];
    for (int s = 0; s < scenarios(); s++) {
      place(s);
    }
  }

  private List<Member> everyMember() {
    List<Member> all = new ArrayList<>();
    for (Member.Kind kind : Member.Kind.values()) {
      for (int s = 0; s < (kind.isShared() ? 1 : scenarios()); s++) {
        List<Member.Site> ofKind = Objects.requireNonNull(sites.get(s).get(kind));
        for (int i = 0; i < ofKind.size(); i++) {
          all.add(new Member(kind, kind.isShared() ? Member.SHARED : s, i, ofKind.get(i).name()));
        }
      }
    }
    return all;
  }

  private boolean isBlock(Member member) {
    return switch (member.kind()) {
      case THERMAL, PLANT, STORAGE -> true;
      case PROFILED, LOAD, LINK -> !site(member, member.scenario()).offers().isEmpty();
    };
  }

  private void place(int s) {
    present[s] = IntStream.range(0, members.size()).filter(d -> members.get(d).isIn(s)).toArray();
    Arrays.fill(buses[s], NOWHERE);
    Arrays.fill(farBuses[s], NOWHERE);
    ToIntFunction<String> index =
        system(s).marketPrice().isPresent() ? unused -> 0 : grids.get(s)::busIndex;
    for (int d : present[s]) {
      Member.Site site = site(members.get(d), s);
      String far = site.farBus();
      buses[s][d] = index.applyAsInt(site.bus());
      farBuses[s][d] = far == null ? NOWHERE : index.applyAsInt(far);
    }
  }

  private Member.Site site(Member member, int scenario) {
    return Objects.requireNonNull(sites.get(scenario).get(member.kind())).get(member.position());
  }

  public int scenarios() {
    return problem.cases().size();
  }

  /** Returns the number of {@link Measure} channels. */
  public int channels() {
    return Measure.reserve(products.size());
  }

  /** Returns the devices of a scenario, in an array that must not be changed. */
  public int[] devicesIn(int scenario) {
    return present[scenario];
  }

  /**
   * Returns the bus that gets a device's {@link Measure#OUTPUT}, or {@link #NOWHERE}. A market is
   * bus 0.
   */
  public int bus(int device, int scenario) {
    return buses[scenario][device];
  }

  /** Returns the bus that gets a link's {@link Measure#ARRIVAL}, or {@link #NOWHERE}. */
  public int farBus(int device, int scenario) {
    return farBuses[scenario][device];
  }

  public List<ReserveOffer> offers(int device, int scenario) {
    return site(members.get(device), scenario).offers();
  }

  /** Returns the devices of some kinds in a scenario, by name. The first of a name wins. */
  Map<String, Integer> byName(int scenario, Predicate<Member.Kind> kinds) {
    Map<String, Integer> named = new HashMap<>();
    for (int d : present[scenario]) {
      if (kinds.test(members.get(d).kind())) {
        named.putIfAbsent(members.get(d).name(), d);
      }
    }
    return named;
  }

  public Case system(int scenario) {
    return problem.cases().get(scenario);
  }

  /** Returns the probability of a slot. */
  public double weight(int slot) {
    return problem.probability(slot / nodes) * problem.horizon().probability(slot % nodes);
  }

  /** Returns the channel of a reserve product. */
  public int channel(Reserve product) {
    return Measure.reserve(products.indexOf(product.name()));
  }
}
