package io.gridhull.internal.system;

import io.gridhull.model.Case;
import io.gridhull.model.Reserve;
import io.gridhull.model.TermQuantity;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Compiles the rules of a problem into rows. It serves one thread at a time. */
public final class SystemRows {
  /** The worst breaches of a slot that one screen gives; they often cure the others. */
  private static final int PER_SLOT = 10;

  public final Roster roster;

  /** By scenario. */
  private final List<Map<RowKind, RowSource>> sources = new ArrayList<>();

  private final List<SystemRow> standing;

  public SystemRows(Roster roster) {
    this.roster = roster;
    for (int s = 0; s < roster.scenarios(); s++) {
      Map<RowKind, RowSource> rules = new EnumMap<>(RowKind.class);
      if (roster.system(s).marketPrice().isEmpty()) {
        rules.put(RowKind.BALANCE, new BalanceRows(roster, s));
        rules.put(RowKind.RESERVE, new ReserveRows(roster, s));
        rules.put(RowKind.LARGEST_LOSS, new LossRows(roster, s));
        rules.put(RowKind.LINE, new LineRows(roster, s));
        rules.put(RowKind.INTERFACE, new InterfaceRows(roster, s));
      }
      rules.put(RowKind.CONSTRAINT, new ConstraintRows(roster, s));
      rules.put(RowKind.CASCADE, new CascadeRows(roster, s));
      sources.add(rules);
    }
    standing =
        sources()
            .flatMap(RowSource::standing)
            .sorted(Comparator.comparingInt(this::slot))
            .map(this::row)
            .toList();
  }

  private Stream<RowSource> sources() {
    return sources.stream().flatMap(rules -> rules.values().stream());
  }

  public int slot(RowKey key) {
    return key.scenario() * roster.nodes + key.node();
  }

  /** Returns the rows that are in every program, in the order of their slots. */
  public List<SystemRow> standing() {
    return standing;
  }

  /** Returns the row of a standing or a lazy key. */
  public SystemRow row(RowKey key) {
    return Objects.requireNonNull(sources.get(key.scenario()).get(key.kind())).row(key);
  }

  public boolean hasLazyRows() {
    return sources().anyMatch(RowSource::isLazy);
  }

  /** Returns every lazy row's key, of which there may be very many. */
  public Stream<RowKey> lazy() {
    return sources().flatMap(RowSource::lazy);
  }

  /** Returns the worst few lazy rows of each slot that a point breaks without paying for it. */
  public List<SystemRow> violatedBy(Activity point, Predicate<RowKey> known) {
    int[] taken = new int[roster.slots];
    List<RowSource.Breach> found = new ArrayList<>();
    sources().forEach(source -> found.addAll(source.breaches(point)));
    found.sort(Comparator.comparingDouble(breach -> -breach.unpaidMw()));
    List<SystemRow> rows = new ArrayList<>();
    for (RowSource.Breach breach : found) {
      if (!known.test(breach.key()) && taken[slot(breach.key())]++ < PER_SLOT) {
        rows.add(row(breach.key()));
      }
    }
    return rows;
  }

  /** Returns, by device, the measures that standing rows count of it singly. */
  public List<Set<Measure>> measuresUsed() {
    List<Set<Measure>> used = new ArrayList<>();
    roster.members.forEach(unused -> used.add(EnumSet.noneOf(Measure.class)));
    for (SystemRow row : standing) {
      for (int i = 0; i < row.uses.size(); i++) {
        used.get(row.uses.device(i)).add(Measure.of(row.uses.channel(i)));
      }
    }
    return used;
  }

  /** Returns whether some row tells the buses of one island apart. */
  public boolean busesDiffer(int scenario) {
    return roster.grids.get(scenario).hasLimits() || countsFlows(roster.system(scenario));
  }

  private static boolean countsFlows(Case system) {
    return !system.lines().isEmpty()
        && (!system.interfaces().isEmpty()
            || system.constraints().stream()
                .flatMap(constraint -> constraint.terms().stream())
                .anyMatch(term -> term.quantity() == TermQuantity.FLOW));
  }

  /**
   * Returns a value for each device, which two devices share only if every row treats them alike,
   * given that they have the same offers.
   */
  public List<List<Object>> footprints() {
    List<List<Object>> prints = new ArrayList<>();
    roster.members.forEach(unused -> prints.add(new ArrayList<>()));
    for (int s = 0; s < roster.scenarios(); s++) {
      boolean alone = roster.system(s).reserves().stream().anyMatch(Reserve::coversLargestLoss);
      boolean market = roster.system(s).marketPrice().isPresent();
      boolean differ = busesDiffer(s);
      for (int d : roster.devicesIn(s)) {
        int bus = roster.bus(d, s);
        prints.get(d).add(market ? 0 : alone ? d : differ ? bus : roster.grids.get(s).island(bus));
      }
    }
    for (SystemRow row : standing) {
      DeviceSum uses = row.uses;
      for (int i = 0; i < uses.size(); i++) {
        prints
            .get(uses.device(i))
            .add(List.of(row.key, uses.channel(i), uses.index(i), uses.weight(i)));
      }
    }
    return prints;
  }
}
