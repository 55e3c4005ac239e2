package io.gridhull.internal.io;

import io.gridhull.internal.io.cases.CaseFormat;
import io.gridhull.internal.io.cases.CaseQuery;
import io.gridhull.internal.io.cases.CaseTree;
import io.gridhull.internal.io.draft.Trees;
import io.gridhull.internal.io.json.Json;
import io.gridhull.internal.io.json.JsonWriter;
import io.gridhull.internal.io.ucjl.CaseWriter;
import io.gridhull.model.Bus;
import io.gridhull.model.Case;
import io.gridhull.model.Horizon;
import io.gridhull.model.ProfiledUnit;
import io.gridhull.model.Series;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A case file that is being given a scenario tree. What is not changed stays as the user wrote it,
 * since a series by step means the same on a tree. A PGLib-UC file is first put in Gridhull's
 * format.
 */
public final class CaseDocument {
  private final Case system;
  private final Map<String, Object> root;
  private final double pricesPerStep;
  private Horizon horizon;

  private CaseDocument(Case system, Map<String, Object> root) {
    this.system = system;
    this.root = root;
    horizon = system.horizon();
    pricesPerStep = system.pricesPerMwh() ? horizon.stepMinutes() / 60 : 1;
    root.remove("$schema"); // Its path is relative to the old file.
  }

  public static CaseDocument read(CaseQuery query) {
    CaseReader.Loaded loaded = CaseReader.load(query);
    Case system = loaded.problem().cases().get(0);
    CaseTree tree = loaded.trees().get(0);
    Json.Members document =
        tree.format() == CaseFormat.PGLIB || query.prices() != null
            ? CaseWriter.document(system)
            : Trees.anchored(tree.document(), query.files().get(0));
    return new CaseDocument(system, new LinkedHashMap<>(document.byKey()));
  }

  /** Returns the case as it was read. */
  public Case system() {
    return system;
  }

  /** Returns the energy price of a step, in the file's terms; 0 if the case has no market. */
  public double energyPrice(int step) {
    return system.marketPrice().map(price -> price.at(step) / pricesPerStep).orElse(0.0);
  }

  /** Sets the tree, whose nodes the series set from now on refer to. */
  public void setTree(Horizon tree) {
    horizon = tree;
    List<Json> parents = new ArrayList<>();
    List<Double> probabilities = new ArrayList<>();
    for (int n = 0; n < tree.nodes(); n++) {
      parents.add(n == 0 ? new Json.Null(0) : new Json.Real(tree.parent(n), 0));
      probabilities.add(tree.conditionalProbability(n));
    }
    put(object(root, "Scenario tree"), "Parent", parents);
    put(object(root, "Scenario tree"), "Probability", probabilities);
  }

  public void setLoad(Bus bus, Series loadMw) {
    put(object(object(root, "Buses"), bus.name()), "Load (MW)", loadMw);
  }

  public void setRange(ProfiledUnit unit, Series minMw, Series maxMw) {
    Map<String, Object> fields = object(object(root, "Generators"), unit.name());
    if (!unit.minMw().equals(Series.of(0))) {
      put(fields, "Minimum power (MW)", minMw);
    }
    put(fields, "Maximum power (MW)", maxMw);
  }

  /** Sets the energy price, in the file's terms. */
  public void setEnergyPrice(Series price) {
    put(object(root, "Market"), "Energy price ($/MW)", price);
  }

  public void writeTo(Writer out) throws IOException {
    JsonWriter.write(root, horizon.nodes(), out);
  }

  /** Returns the object under a key, opened for change; an empty one if there was none. */
  @SuppressWarnings("unchecked") // Every map in the document has keys of text.
  private static Map<String, Object> object(Map<String, Object> parent, String key) {
    Object value = parent.get(Text.spelling(key, parent.keySet()));
    if (value instanceof Map<?, ?>) {
      return (Map<String, Object>) value;
    }
    Map<String, Object> opened = new LinkedHashMap<>();
    if (value instanceof Json.Members members) {
      opened.putAll(members.byKey());
    }
    put(parent, key, opened);
    return opened;
  }

  private static void put(Map<String, Object> parent, String key, Object value) {
    parent.put(Text.spelling(key, parent.keySet()), value);
  }
}
