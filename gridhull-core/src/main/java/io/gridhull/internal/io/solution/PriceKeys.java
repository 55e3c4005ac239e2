package io.gridhull.internal.io.solution;

import io.gridhull.internal.io.Text;
import io.gridhull.internal.io.json.Findings;
import io.gridhull.internal.io.json.Json;
import io.gridhull.internal.io.solution.ShadowPrices.Binding;
import io.gridhull.internal.io.solution.ShadowPrices.Kind;
import io.gridhull.internal.io.solution.SolutionPrices.Account;
import io.gridhull.model.Bus;
import io.gridhull.model.Case;
import io.gridhull.model.Contingency;
import io.gridhull.model.Reserve;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Series;
import io.gridhull.model.StorageUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;

/** Writes prices into a solution file, and reads them back. */
public final class PriceKeys {
  private static final String ENERGY = "LMP ($/MW)";
  private static final String RESERVE = "Reserve price ($/MW)";
  private static final String REVENUE = "Revenue ($)";
  private static final String COST = "Total cost ($)";
  private static final String MAKE_WHOLE = "Make-whole payment ($)";
  private static final String LOST = "Lost opportunity ($)";

  private static final String BINDINGS = "Binding limits";
  private static final String STORED = "Stored energy value ($/MWh)";

  public static final String ENERGY_PART = "Energy price component ($/MW)";
  public static final String CONGESTION_PART = "Congestion price component ($/MW)";
  public static final String LINE = "Line price ($/MW)";
  public static final String LINK = "Link price ($/MW)";
  public static final String INTERFACE = "Interface price ($/MW)";
  public static final String CONSTRAINT = "Constraint price ($)";
  public static final String RENT = "Congestion rent ($)";
  public static final String INTERFACE_RENT = "Interface congestion rent ($)";
  public static final String PAYMENT = "Load payment ($)";
  public static final String CURTAILMENT = "Profiled curtailment (MW)";

  /** The keys that prices, and whatever else follows from a schedule, add to each scenario. */
  static final List<String> ALL =
      List.of(
          ENERGY,
          RESERVE,
          REVENUE,
          COST,
          MAKE_WHOLE,
          LOST,
          BINDINGS,
          STORED,
          ENERGY_PART,
          CONGESTION_PART,
          LINE,
          LINK,
          INTERFACE,
          CONSTRAINT,
          RENT,
          INTERFACE_RENT,
          PAYMENT,
          CURTAILMENT);

  private static final String HEADLINE = "Prices";
  private static final String RULE = "Rule";
  private static final String EXACT = "Exact?";
  private static final String NOTES = "Notes";
  private static final String BOUND = "Bound ($)";
  private static final String NETWORK_LOST = "Lost opportunity of the network ($)";
  private static final String RESERVES_LOST = "Lost opportunity of reserves ($)";
  private static final String CONSTRAINTS_LOST = "Lost opportunity of constraints ($)";
  private static final String LOADS_LOST = "Lost opportunity of loads ($)";

  private final Findings findings;

  private PriceKeys(Findings findings) {
    this.findings = findings;
  }

  /** Adds the prices to a file that holds their schedules. Each scenario repeats the accounts. */
  public static void write(SolutionPrices prices, SolutionWriter file) {
    Map<String, Object> headline = new LinkedHashMap<>();
    headline.put(RULE, prices.rule());
    headline.put(EXACT, prices.exact());
    headline.put(NOTES, prices.notes());
    headline.put(BOUND, prices.bound());
    headline.put(MAKE_WHOLE, prices.makeWhole());
    headline.put(LOST, prices.lost());
    headline.put(NETWORK_LOST, prices.networkLost());
    headline.put(RESERVES_LOST, prices.reservesLost());
    headline.put(LOADS_LOST, prices.loadsLost());
    headline.put(CONSTRAINTS_LOST, prices.constraintsLost());
    file.addToSummary(HEADLINE, headline);
    for (int s = 0; s < prices.energy().size(); s++) {
      file.add(s, ENERGY, prices.energy().get(s))
          .add(s, RESERVE, prices.reserve().get(s))
          .add(s, REVENUE, byUnit(prices, Account::revenue))
          .add(s, COST, byUnit(prices, Account::cost))
          .add(s, MAKE_WHOLE, byUnit(prices, Account::makeWhole))
          .add(s, LOST, byUnit(prices, Account::lostOpportunity));
      if (prices.limits().get(s).known()) {
        file.add(s, BINDINGS, bindings(prices.limits().get(s)));
      }
      if (!prices.limits().get(s).storedEnergy().isEmpty()) {
        file.add(s, STORED, prices.limits().get(s).storedEnergy());
      }
    }
  }

  private static Map<String, List<Object>> bindings(ShadowPrices limits) {
    Map<String, List<Object>> byKind = new LinkedHashMap<>();
    for (Binding binding : limits.bindings()) {
      Map<String, Object> entry = new LinkedHashMap<>();
      entry.put("Name", binding.name());
      if (!binding.outage().isEmpty()) {
        entry.put("Outage", binding.outage());
      }
      entry.put("Node", binding.node());
      entry.put("Price", binding.price());
      byKind.computeIfAbsent(binding.kind().title, unused -> new ArrayList<>()).add(entry);
    }
    return byKind;
  }

  /** A file of release 0.1.0 has none. */
  private ShadowPrices limits(Json.Members body, Case system) {
    if (body.find(BINDINGS) == null) {
      return ShadowPrices.NONE;
    }
    List<Binding> bindings = new ArrayList<>();
    for (Kind kind : Kind.values()) {
      Json list = members(body, BINDINGS).find(kind.title);
      Set<String> names = Set.copyOf(kind.names(system));
      Set<String> outages =
          Set.copyOf(SolutionTable.names(system.contingencies(), Contingency::name));
      for (Json item : list == null ? List.<Json>of() : list.items()) {
        if (!(item instanceof Json.Members entry)) {
          throw refusal(item, Text.quote(BINDINGS) + " holds " + item.describe());
        }
        String name = String.valueOf(value(entry, "Name").asText());
        String outage =
            entry.find("Outage") == null ? "" : String.valueOf(value(entry, "Outage").asText());
        int node = (int) number(entry, "Node");
        if (!names.contains(name)
            || !(outage.isEmpty() || outages.contains(outage))
            || node < 0
            || node >= system.horizon().nodes()) {
          throw refusal(entry, "the case has no such limit of " + Text.quote(name));
        }
        bindings.add(new Binding(kind, name, outage, node, number(entry, "Price")));
      }
    }
    List<String> stores = SolutionTable.names(system.storageUnits(), StorageUnit::name);
    return new ShadowPrices(
        true,
        bindings,
        body.find(STORED) == null ? Map.of() : series(body, STORED, stores, system));
  }

  private static Map<String, Double> byUnit(SolutionPrices prices, ToDoubleFunction<Account> part) {
    Map<String, Double> amounts = new LinkedHashMap<>();
    prices.accounts().forEach((name, account) -> amounts.put(name, part.applyAsDouble(account)));
    return amounts;
  }

  /** Returns the prices in a solution file of these cases, if it was solved with any. */
  static Optional<SolutionPrices> read(
      Json.Members document, Findings findings, Scenarios scenarios) {
    return document.find(SolutionTable.SUMMARY) instanceof Json.Members summary
            && summary.find(HEADLINE) instanceof Json.Members headline
        ? Optional.of(new PriceKeys(findings).read(document, headline, scenarios.cases()))
        : Optional.empty();
  }

  private SolutionPrices read(Json.Members document, Json.Members headline, List<Case> cases) {
    List<Map<String, Series>> energy = new ArrayList<>();
    List<Map<String, Series>> reserve = new ArrayList<>();
    List<ShadowPrices> limits = new ArrayList<>();
    Json.Members body = document;
    for (Case system : cases) {
      body = cases.size() == 1 ? document : members(document, system.scenarioName());
      energy.add(series(body, ENERGY, SolutionTable.names(system.buses(), Bus::name), system));
      limits.add(limits(body, system));
      reserve.add(
          series(body, RESERVE, SolutionTable.names(system.reserves(), Reserve::name), system));
    }
    Map<String, Account> accounts = new LinkedHashMap<>();
    for (String unit : members(body, LOST).byKey().keySet()) {
      accounts.put(
          unit,
          new Account(
              number(members(body, REVENUE), unit),
              number(members(body, COST), unit),
              number(members(body, LOST), unit)));
    }
    return new SolutionPrices(
        String.valueOf(value(headline, RULE).asText()),
        value(headline, EXACT).asFlag() == 1,
        value(headline, NOTES).items().stream().map(note -> String.valueOf(note.asText())).toList(),
        energy,
        reserve,
        limits,
        accounts,
        number(headline, NETWORK_LOST),
        number(headline, RESERVES_LOST),
        number(headline, LOADS_LOST),
        headline.find(CONSTRAINTS_LOST) == null ? 0 : number(headline, CONSTRAINTS_LOST),
        number(headline, BOUND));
  }

  private Map<String, Series> series(
      Json.Members body, String key, List<String> names, Case system) {
    Json.Members table = members(body, key);
    int nodes = system.horizon().nodes();
    Map<String, Series> byName = new LinkedHashMap<>();
    for (String name : names) {
      Json list = value(table, name);
      double[] values = list.items().stream().mapToDouble(item -> finite(item, name)).toArray();
      if (values.length != nodes) {
        throw refusal(
            list,
            "%s of %s has %d values for %d steps or nodes"
                .formatted(Text.quote(key), Text.quote(name), values.length, nodes));
      }
      byName.put(name, Series.of(values));
    }
    return byName;
  }

  private Json value(Json.Members owner, String key) {
    Json value = owner.find(key);
    if (value == null) {
      throw refusal(owner, Text.quote(key) + " is missing");
    }
    return value;
  }

  private Json.Members members(Json.Members owner, String key) {
    if (value(owner, key) instanceof Json.Members members) {
      return members;
    }
    throw refusal(owner, Text.quote(key) + " is not an object");
  }

  private double number(Json.Members owner, String key) {
    return finite(value(owner, key), key);
  }

  private double finite(Json value, String key) {
    if (!Double.isFinite(value.asNumber())) {
      throw refusal(value, Text.quote(key) + " holds " + value.describe() + ", not a number");
    }
    return value.asNumber();
  }

  private RuntimeException refusal(Json place, String fault) {
    return findings.fatal(
        place.line(), "prices: " + fault + "; solve the case again with --prices");
  }
}
