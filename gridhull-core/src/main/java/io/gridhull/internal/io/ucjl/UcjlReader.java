package io.gridhull.internal.io.ucjl;

import io.gridhull.internal.io.Text;
import io.gridhull.internal.io.json.Fields;
import io.gridhull.internal.io.json.Findings;
import io.gridhull.internal.io.json.Json;
import io.gridhull.internal.io.json.Layout;
import io.gridhull.internal.io.json.NumberRange;
import io.gridhull.model.Case;
import io.gridhull.model.Horizon;
import io.gridhull.model.Series;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the format of UnitCommitment.jl 0.2 to 0.5, with Gridhull's further keys. */
public final class UcjlReader {
  private static final Pattern VERSION =
      Pattern.compile("v?(\\d{1,4})(?:\\.(\\d{1,4}))?([.+-].*)?");
  private static final int NEWEST_MINOR_VERSION = 5;
  private static final List<String> NETWORK =
      List.of("Transmission lines", "Branches", "Contingencies", "Shunt devices");
  private static final List<String> SCHEDULED =
      List.of(
          "Generators",
          "Storage units",
          "Price-sensitive loads",
          "Buses",
          "Transmission lines",
          "Branches",
          "Links",
          "Virtual transactions",
          "Reserves");

  private final Json.Members document;
  private final Fields root;
  private final Fields parameters;
  private final Findings findings;
  private final @Nullable GivenPrices prices;

  public UcjlReader(Json.Members document, @Nullable GivenPrices prices, Findings findings) {
    this.document = document;
    this.findings = findings;
    this.prices = prices;
    root = Fields.root(document, Layout.CASE, findings);
    parameters = root.section("Parameters", Layout.PARAMETERS);
  }

  /** Returns the case, without its warnings. After a fault, it lacks the faulty objects. */
  public Case.Builder read(String defaultName) {
    int minorVersion = minorVersion();
    boolean hourly = parameters.flag("Rates are hourly?");
    Timing timing = timing(hourly);
    Case.Builder system =
        Case.builder(timing.horizon())
            .pricesPerMwh(hourly || prices != null)
            .scenarioWeight(parameters.number("Scenario weight", NumberRange.POSITIVE, 1));
    String name = parameters.optionalText("Scenario name");
    system.currency(parameters.optionalText("Currency"));
    system.scenarioName(name == null ? defaultName : name);
    Fields market =
        root.has("Market") || prices != null ? root.section("Market", Layout.MARKET) : null;
    var read = new Sections();
    var network = new NetworkReader(root, timing, read);
    double baseMva = parameters.number("Base MVA", NumberRange.POSITIVE, 100);
    if (parameters.has("Base MVA") && !root.has("Branches") && !root.has("Shunt devices")) {
      parameters.warn(
          "\"Base MVA\" has no effect, as the case has no branches or shunt devices in per-unit values");
    }
    Series shedding =
        timing.penalty(parameters, "Power balance penalty ($/MW)", market == null ? 1000 : -1);
    system.sheddingPenalty(shedding);
    if (market == null) {
      root.required("Buses");
      network.read(baseMva);
    } else {
      if (!network.readZones()) {
        ignoreInMarket("Buses");
      }
      system.marketPrice(energyPrice(market, timing));
    }
    var fuels = new FuelReader(root, timing);
    var reserves = new ReserveReader(root, parameters, market, timing, minorVersion);
    var devices =
        new DeviceReader(root, timing, market == null ? network.buses : null, reserves, read);
    if (Stream.of("Storage units", "Price-sensitive loads", "Virtual transactions")
        .noneMatch(root::has)) {
      root.required("Generators");
    }
    devices.generators(
        fuels, parameters.flag("Startup and shutdown limits replace ramp limits?"), minorVersion);
    devices.storageUnits();
    devices.loads();
    fuels.addTo(system, findings);
    if (market == null) {
      var virtual = new VirtualReader(root, timing, network.buses, read);
      virtual.shunts(baseMva);
      virtual.transactions();
      if (minorVersion >= 5) {
        virtual.negativeLoads(shedding);
      }
    }
    return read.addTo(system)
        .reserves(reserves.products())
        .constraints(new ConstraintReader(root, timing, read, fuels, reserves.names).read());
  }

  private void ignoreInMarket(String section) {
    if (!root.members(section).isEmpty()) {
      root.warn(Text.quote(section) + " is ignored, since plants sell at given prices");
    }
  }

  private int minorVersion() {
    String version = parameters.has("Version") ? parameters.text("Version") : null;
    if (version == null) {
      return 2;
    }
    Matcher parts = VERSION.matcher(Text.fold(version));
    if (!parts.matches()) {
      parameters.fault("Version", "is " + Text.quote(version) + "; use \"0.4\"");
      return 2;
    }
    int minor = parts.group(2) == null ? 0 : Integer.parseInt(parts.group(2));
    if (Integer.parseInt(parts.group(1)) > 0 || minor > NEWEST_MINOR_VERSION) {
      parameters.fault(
          "Version",
          "is %s, which is not supported; use the format of UnitCommitment.jl 0.2 to 0.5"
              .formatted(Text.quote(version)));
      findings.throwIfFaulty(); // Its other keys would only add noise.
    }
    return minor;
  }

  private Timing timing(boolean hourly) {
    int faultsBefore = findings.faultCount();
    double stepMinutes = parameters.number("Time step (min)", NumberRange.POSITIVE, 60);
    Horizon horizon;
    if (prices != null) {
      horizon = prices.horizon();
      if (root.has("Scenario tree")) {
        root.fault(
            "Scenario tree",
            "cannot be used with a price file, which has one price per step; remove one of the two");
      }
    } else {
      horizon =
          root.required("Parameters") == null
              ? null
              : HorizonReader.read(root, parameters, stepMinutes);
    }
    horizon = horizon == null ? null : Dates.onCalendar(horizon, parameters);
    if (horizon == null || findings.faultCount() > faultsBefore) {
      return Timing.UNKNOWN;
    }
    if (!hourly && stepMinutes != 60) {
      findings.warn(
          "The step is %s minutes, and ramp limits, costs, penalties and storage loss count per step; if they are per hour, set \"Rates are hourly?\" to true"
              .formatted(Text.number(stepMinutes)));
    }
    double rateScale = horizon.stepMinutes() / (hourly ? 60 : stepMinutes);
    double split = stepMinutes / horizon.stepMinutes();
    boolean nested = split == Math.rint(split) && horizon.steps() % split == 0;
    var timing =
        new Timing(
            horizon,
            rateScale,
            nested ? (int) (horizon.steps() / split) : horizon.steps(),
            stepMinutes,
            new SeriesForms());
    long objects = 0;
    for (String section : SCHEDULED) {
      objects +=
          document.find(section) instanceof Json.Members members ? members.byKey().size() : 0;
    }
    timing.checkSize(objects, findings);
    return timing;
  }

  private Series energyPrice(Fields market, Timing timing) {
    String key = "Energy price ($/MW)";
    NETWORK.forEach(this::ignoreInMarket);
    for (String section : List.of("Links", "Interfaces", "Virtual transactions")) {
      if (!root.members(section).isEmpty()) {
        root.fault(
            section,
            "cannot be used where plants sell at given prices, with no network; remove it");
      }
    }
    if (prices == null) {
      return timing.perStep(timing.values(market, key, NumberRange.ANY));
    }
    if (market.has(key)) {
      market.warn(Text.quote(key) + " is replaced by the price file");
    }
    return prices.perStep();
  }
}
