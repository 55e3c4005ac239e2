package io.gridhull.internal.io.ucjl;

import io.gridhull.internal.io.Text;
import io.gridhull.internal.io.json.Fields;
import io.gridhull.internal.io.json.Json;
import io.gridhull.internal.io.json.Layout;
import io.gridhull.internal.io.json.Names;
import io.gridhull.internal.io.json.NumberRange;
import io.gridhull.model.Reserve;
import io.gridhull.model.ReserveOffer;
import io.gridhull.model.ReserveType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads the reserve products, and each plant's offers of them. */
public final class ReserveReader {
  /** The name of the one product of a PGLib-UC file or a UnitCommitment.jl 0.2 file. */
  public static final String ONLY_PRODUCT = "r1";

  private static final String OLD_PENALTY = "Reserve shortfall penalty ($/MW)";
  private static final String OLD_ELIGIBILITY = "Provides spinning reserves?";
  private static final String PRICE = "Reserve price ($/MW)";

  private final Timing timing;
  private final @Nullable Fields market;
  private final List<Reserve> products = new ArrayList<>();
  private final Set<String> capacityProducts = new HashSet<>();
  private final Set<String> skipped = new HashSet<>();
  final Names names;
  private final boolean dropsUnknown;
  private final Map<String, Json> prices;

  /** Whether the section has the layout of version 0.2: one requirement, with no name. */
  private final boolean old;

  /** The market is null in a case that balances load. Version 0.5 drops unknown eligibilities. */
  ReserveReader(
      Fields root, Fields parameters, @Nullable Fields market, Timing timing, int minorVersion) {
    dropsUnknown = minorVersion >= 5;
    this.timing = timing;
    this.market = market;
    Map<String, Json> members = root.members("Reserves");
    old = hasOldLayout(members);
    names = new Names("reserve", old ? Set.of(ONLY_PRODUCT) : members.keySet());
    prices = market == null ? Map.of() : byProduct(market, PRICE);
    if (old) {
      Fields fields = root.section("Reserves", Layout.OLD_RESERVES);
      Reserve.Builder product =
          product(fields, ONLY_PRODUCT, ReserveType.SPINNING, "Spinning (MW)")
              .shortfallPenalty(timing.penalty(parameters, OLD_PENALTY, -1));
      fields.buildInto(products, product::build);
      return;
    }
    if (parameters.has(OLD_PENALTY)) {
      parameters.warn(Text.quote(OLD_PENALTY) + " is ignored; give each reserve its own penalty");
    }
    for (Map.Entry<String, Json> member : members.entrySet()) {
      Fields fields = root.child(member.getValue(), Layout.RESERVE, member.getKey());
      if (fields.get("Type") instanceof Json.Word type
          && Text.fold(type.text()).equals("flexiramp")) {
        fields.warn("a flexiramp product is skipped, as UnitCommitment.jl does by default");
        skipped.add(fields.name());
        continue;
      }
      Reserve.Builder product =
          product(fields, fields.name(), type(fields), "Amount (MW)")
              .parent(fields.has("Parent") ? fields.reference("Parent", names) : null)
              .responseMinutes(
                  fields.number(
                      "Response time (min)", NumberRange.POSITIVE, Double.POSITIVE_INFINITY))
              .coversLargestLoss(fields.flag("Covers largest loss?"))
              .durationHours(fields.number("Duration (h)", NumberRange.AMOUNT, 1))
              .shortfallPenalty(timing.penalty(fields, "Shortfall penalty ($/MW)", -1));
      fields.buildInto(products, product::build);
    }
  }

  private static boolean hasOldLayout(Map<String, Json> members) {
    for (Map.Entry<String, Json> member : members.entrySet()) {
      if (Layout.OLD_RESERVES.key(member.getKey()) != null
          && !(member.getValue() instanceof Json.Members)) {
        return true;
      }
    }
    return false;
  }

  private Reserve.Builder product(Fields fields, String name, ReserveType type, String amountKey) {
    Reserve.Builder product = Reserve.builder(name, type);
    if (type == ReserveType.CAPACITY) {
      capacityProducts.add(name);
    }
    if (market == null) {
      return product.amountMw(timing.series(fields, amountKey, NumberRange.AMOUNT));
    }
    if (fields.has(amountKey)) {
      fields.warn(Text.quote(amountKey) + " is ignored, since plants sell at given prices");
    }
    Json price = prices.get(name);
    if (price != null && type == ReserveType.CAPACITY) {
      market.fault(
          PRICE,
          "has a price for the capacity reserve "
              + Text.quote(name)
              + ", which is not supported; remove it");
    } else if (price != null) {
      String label = Text.quote(PRICE) + " of " + Text.quote(name);
      product.pricePerMw(timing.perStep(timing.values(market, label, price, NumberRange.ANY)));
    }
    return product;
  }

  private static ReserveType type(Fields fields) {
    String type = fields.text("Type");
    String choices =
        "use \"spinning\", \"non-spinning\", \"regulation-up\", \"regulation-down\" or \"capacity\"";
    return switch (type == null ? "spinning" : Text.fold(type).replaceAll("[-_]", "")) {
      case "spinning" -> ReserveType.SPINNING;
      case "regulationup" -> ReserveType.REGULATION_UP;
      case "regulationdown" -> ReserveType.REGULATION_DOWN;
      case "nonspinning" -> ReserveType.NON_SPINNING;
      case "capacity" -> ReserveType.CAPACITY;
      default -> {
        fields.fault(
            "Type",
            "is " + Text.quote(String.valueOf(type)) + ", which is not supported; " + choices);
        yield ReserveType.SPINNING;
      }
    };
  }

  List<Reserve> products() {
    return products;
  }

  /** Returns a thermal unit's offers. In a 0.2 file it gives reserve unless it opts out. */
  List<ReserveOffer> offersOfUnit(Fields unit) {
    if (!old || unit.has("Reserve eligibility")) {
      if (unit.has(OLD_ELIGIBILITY)) {
        unit.warn(Text.quote(OLD_ELIGIBILITY) + " is ignored; use \"Reserve eligibility\"");
      }
      return offers(unit);
    }
    double[] provides = timing.values(unit, OLD_ELIGIBILITY, NumberRange.FLAG, 1);
    for (double flag : provides) {
      if (flag != provides[0]) {
        unit.fault(OLD_ELIGIBILITY, "changes over time, which is not supported; give one value");
        break;
      }
    }
    return offers(unit, provides[0] == 1 ? List.of(ONLY_PRODUCT) : List.of());
  }

  List<ReserveOffer> offers(Fields plant) {
    String key = "Reserve eligibility";
    Json list = plant.get(key);
    if (!dropsUnknown || list == null) {
      return offers(plant, plant.references(key, names));
    }
    Set<String> eligible = new LinkedHashSet<>();
    for (Json item : list.items()) {
      String name = String.valueOf(plant.text(key, item));
      names
          .find(name)
          .ifPresentOrElse(
              eligible::add,
              () ->
                  plant.warn(
                      "the unknown reserve "
                          + Text.quote(name)
                          + " is dropped from "
                          + Text.quote(key)));
    }
    return offers(plant, List.copyOf(eligible));
  }

  private List<ReserveOffer> offers(Fields plant, List<String> eligible) {
    Map<String, Json> costs = terms(plant, "Reserve cost ($/MW)", eligible);
    Map<String, Json> limits = terms(plant, "Reserve limit (MW)", eligible);
    List<ReserveOffer> offers = new ArrayList<>();
    for (String product : eligible) {
      if (skipped.contains(product)) {
        continue;
      }
      if (capacityProducts.contains(product)) {
        plant.warn("every plant counts towards a capacity reserve, so its eligibility is ignored");
        continue;
      }
      ReserveOffer offer = ReserveOffer.of(product);
      Json cost = costs.get(product);
      if (cost != null) {
        String label = "\"Reserve cost ($/MW)\" of " + Text.quote(product);
        offer =
            offer.withCostPerMw(timing.rateScale() * plant.number(label, cost, NumberRange.ANY));
      }
      Json limit = limits.get(product);
      if (limit != null) {
        String label = "\"Reserve limit (MW)\" of " + Text.quote(product);
        offer = offer.withLimitMw(plant.number(label, limit, NumberRange.LIMIT));
      }
      offers.add(offer);
    }
    return offers;
  }

  private Map<String, Json> terms(Fields plant, String key, List<String> eligible) {
    Map<String, Json> terms = byProduct(plant, key);
    if (!eligible.containsAll(terms.keySet())) {
      plant.warn(Text.quote(key) + " is ignored for a product outside \"Reserve eligibility\"");
    }
    return terms;
  }

  private Map<String, Json> byProduct(Fields owner, String key) {
    Map<String, Json> byProduct = new HashMap<>();
    for (Map.Entry<String, Json> member : owner.members(key).entrySet()) {
      String product = names.resolve(member.getKey(), owner, key);
      if (!(member.getValue() instanceof Json.Null)
          && byProduct.put(product, member.getValue()) != null) {
        owner.fault(key, "names " + Text.quote(product) + " twice; remove one");
      }
    }
    return byProduct;
  }
}
