package io.gridhull.internal.search.dual;

import io.gridhull.internal.system.Activity;
import io.gridhull.internal.system.RowKey;
import io.gridhull.internal.system.SystemRow;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** Adds a lazy row to those that are priced, once a point breaks it. */
public final class LazyRows {
  /** A flow's price is that of the energy which it takes to shift one MW, and so higher. */
  private static final double FLOW_PRICE_SCALE = 5;

  private final Coupling coupling;
  private final Map<RowKey, PricedRow> rows = new LinkedHashMap<>();
  private final Map<RowKey, Integer> timesAdded = new HashMap<>();
  private final boolean exist;

  LazyRows(Coupling coupling) {
    this.coupling = coupling;
    exist = coupling.rules.hasLazyRows();
  }

  public boolean exist() {
    return exist;
  }

  public List<PricedRow> known() {
    return List.copyOf(rows.values());
  }

  /** Screens a point, and returns the rows that it adds. */
  public List<PricedRow> addViolated(Activity point) {
    List<PricedRow> added = new ArrayList<>();
    if (exist) {
      coupling.rules.violatedBy(point, rows::containsKey).forEach(rule -> added.add(add(rule)));
    }
    return added;
  }

  /** Adds a row unless it is there, and returns it. */
  public PricedRow add(SystemRow rule) {
    PricedRow row = rows.get(rule.key);
    if (row == null) {
      row = coupling.price(rule);
      row.priceScale = rule.injections.length > 0 ? FLOW_PRICE_SCALE : 1;
      coupling.add(row);
      rows.put(rule.key, row);
      timesAdded.merge(rule.key, 1, Integer::sum);
    }
    return row;
  }

  /** Drops the rows that pass a test. One that has come back twice stays for good. */
  public void drop(Predicate<PricedRow> idle) {
    List<PricedRow> dropped =
        rows.values().stream()
            .filter(row -> idle.test(row) && timesAdded.getOrDefault(row.rule.key, 0) < 3)
            .toList();
    dropped.forEach(row -> rows.remove(row.rule.key));
    coupling.remove(dropped);
  }
}
