package io.gridhull.internal.io.json;

import io.gridhull.internal.io.Text;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Each kind of object in a case file: its name in messages, and its keys. */
public enum Layout {
  CASE(
      "",
      "Parameters|Buses|Generators|Reserves|Transmission lines|Contingencies|Storage units",
      "Price-sensitive loads|Scenario tree|Market|SOURCE|LICENSE|$schema",
      "Fuels|Pollutants|Links|Interfaces|Constraints|Branches|Shunt devices|Virtual transactions"),
  PARAMETERS(
      "Parameters",
      "Version|Time horizon (min)|Time (h)|Time horizon (h)|Time step (min)|Rates are hourly?",
      "Power balance penalty ($/MW)|Reserve shortfall penalty ($/MW)|Scenario name|Scenario weight",
      "Startup and shutdown limits replace ramp limits?",
      "Start time|Time zone|Timestamps|Currency|Base MVA"),
  SERIES("Series", "Value|File|Column|Fill|Scale|Except"),
  EXCEPTION("Exception", "From|To|Value"),
  FUEL("Fuel", "Price ($/MMBtu)|Emissions (t/MMBtu)"),
  POLLUTANT("Pollutant", "Price ($/t)"),
  TREE("Scenario tree", "Parent|Probability"),
  MARKET("Market", "Energy price ($/MW)|Reserve price ($/MW)"),
  BUS("Bus", "Load (MW)|Zone|Latitude|Longitude"),
  RESERVE(
      "Reserve",
      "Type|Amount (MW)|Shortfall penalty ($/MW)",
      "Parent|Response time (min)|Covers largest loss?|Duration (h)"),
  OLD_RESERVES("Reserves", "Spinning (MW)"),
  THERMAL(
      "Thermal unit",
      "Type|Bus|Initial power (MW)|Must run?|Commitment status|Provides spinning reserves?",
      "Available capacity (MW)|Startup trajectory (MW)|Shutdown trajectory (MW)",
      "Non-spinning reserve capacity (MW)",
      "Startup cap (MW)|Shutdown cap (MW)|Shutdown cap with reserve (MW)",
      Shared.FUEL,
      Shared.LABELS,
      Shared.CURVE,
      Shared.RAMPS,
      Shared.CAPS,
      Shared.SWITCHING,
      Shared.OFFERS),
  PROFILED(
      "Profiled unit",
      "Type|Bus|Minimum power (MW)|Maximum power (MW)|Cost ($/MW)",
      Shared.OFFERS,
      Shared.LABELS),
  PLANT(
      "Combined-cycle plant",
      "Type|Bus|Initial power (MW)|Turbines|Configurations|Transitions",
      "Must run?|Commitment status",
      Shared.FUEL,
      Shared.LABELS,
      Shared.OFFERS),
  TURBINE("Turbine", "Available?", Shared.SWITCHING),
  SHORTHAND_TURBINE(
      "Turbine",
      "Type|Available?",
      Shared.CURVE,
      Shared.DUCT,
      Shared.RAMPS,
      Shared.CAPS,
      Shared.SWITCHING),
  CONFIGURATION(
      "Configuration",
      "Turbines|Minimum uptime (h)|Minimum downtime (h)|Initial downtime (h)",
      Shared.CURVE,
      Shared.DUCT,
      Shared.RAMPS),
  TRANSITION("Transition", "From|To|Startup cap (MW)|Shutdown cap (MW)", Shared.RAMPS),
  LINE(
      "Line",
      "Source bus|Target bus|Susceptance (S)|Reactance (ohms)",
      "Normal flow limit (MW)|Emergency flow limit (MW)|Flow limit penalty ($/MW)",
      "Phase shift (MW)"),
  BRANCH(
      "Branch",
      "Source bus|Target bus|Reactance (p.u.)|Resistance (p.u.)",
      "Normal flow limit (MVA)|Emergency flow limit (MVA)|Flow limit penalty ($/MW)|Phase shift (MW)",
      "Minimum angle difference (rad)|Maximum angle difference (rad)",
      "Angle difference min (rad)|Angle difference max (rad)"),
  SHUNT("Shunt device", "Bus|Conductance (p.u.)|Status"),
  VIRTUAL(
      "Virtual transaction",
      "Type|Bus|Source bus|Sink bus|Offer price ($/MW)|Bid price ($/MW)|Maximum quantity (MW)"),
  LINK(
      "Link",
      "Source bus|Target bus|Minimum flow (MW)|Maximum flow (MW)|Maximum reverse flow (MW)",
      "Efficiency|Cost ($/MW)"),
  INTERFACE(
      "Interface",
      "Branches|Net flow upper limit (MW)|Net flow lower limit (MW)|Flow limit penalty ($/MW)"),
  CONSTRAINT("Constraint", "Terms|Period|Minimum|Maximum|Penalty ($)"),
  TERM("Term", "Quantity|Coefficient|Names|Where|Pollutant|Product"),
  WHERE("Where", "Zone|Category|Fuel"),
  CONTINGENCY("Contingency", "Affected lines|Affected branches"),
  LOAD("Price-sensitive load", "Bus|Demand (MW)|Revenue ($/MW)"),
  STORAGE(
      "Storage unit",
      "Bus|Minimum level (MWh)|Maximum level (MWh)|Initial level (MWh)",
      "Last period minimum level (MWh)|Last period maximum level (MWh)",
      "Minimum charge rate (MW)|Maximum charge rate (MW)|Charge cost ($/MW)|Charge efficiency",
      "Minimum discharge rate (MW)|Maximum discharge rate (MW)|Discharge cost ($/MW)",
      "Discharge efficiency|Loss factor|Allow simultaneous charging and discharging",
      "Inflow (MW)|Spill cost ($/MW)|Downstream|Charge startup cost ($)|Discharge startup cost ($)",
      "Cyclic level?|Final value ($/MWh)",
      Shared.OFFERS,
      Shared.LABELS),
  DOWNSTREAM("Downstream", "Storage unit|Delay (h)|Energy ratio"),
  PGLIB("", "time_periods|demand|reserves|thermal_generators|renewable_generators|$schema"),
  PGLIB_THERMAL(
      "Thermal unit",
      "name|must_run|power_output_minimum|power_output_maximum|piecewise_production|startup",
      "ramp_up_limit|ramp_down_limit|ramp_startup_limit|ramp_shutdown_limit",
      "time_up_minimum|time_down_minimum|unit_on_t0|time_up_t0|time_down_t0|power_output_t0"),
  PGLIB_RENEWABLE("Renewable unit", "name|power_output_minimum|power_output_maximum"),
  PGLIB_POINT("Cost point", "mw|cost"),
  PGLIB_START("Start-up entry", "lag|cost");

  private static final class Shared {
    static final String CURVE =
        "Production cost curve (MW)|Production cost curve ($)"
            + "|Minimum power (MW)|Maximum power (MW)|Production cost coefficients ($)"
            + "|Quadratic cost ($/MW^2)|Fuel curve (MMBtu)|Variable cost ($/MW)";
    static final String FUEL = "Fuel|Emissions (t/MMBtu)|Variable cost ($/MW)";
    static final String LABELS = "Category|Forced outage rate|Mean time to repair (h)";
    static final String DUCT = "Duct firing (MW)|Duct firing cost ($/MW)|Duct firing fuel (MMBtu)";
    static final String RAMPS = "Ramp up limit (MW)|Ramp down limit (MW)";
    static final String CAPS = "Startup limit (MW)|Shutdown limit (MW)";
    static final String SWITCHING =
        "Initial status (h)|Minimum uptime (h)|Minimum downtime (h)"
            + "|Startup costs ($)|Startup delays (h)|Startup fuel (MMBtu)|Startup costs may fall?"
            + "|Shutdown cost ($)|Shutdown costs ($)|Shutdown delays (h)";
    static final String OFFERS = "Reserve eligibility|Reserve cost ($/MW)|Reserve limit (MW)";

    private Shared() {}
  }

  /** Keys of UnitCommitment.jl whose meaning is not modelled, and so must not be passed over. */
  private static final Map<String, String> UNSUPPORTED =
      Map.of(
          "investmentcost($)",
          "investment planning",
          "affectedgenerators",
          "a generator outage",
          "affectedunits",
          "a generator outage");

  /** Keys of UnitCommitment.jl that only its AC models read, folded. */
  private static final Pattern AC_KEY =
      Pattern.compile(
          ".*\\(mvar\\)|.*voltage.*\\((p\\.u\\.|rad)\\)|apparentpowerlimit\\(mva\\)|bustype"
              + "|(tapratio|resistance|shuntconductance|(shunt)?susceptance)\\(p\\.u\\.\\)|phaseshift\\(rad\\)");

  private final String kind;

  @SuppressWarnings("ImmutableEnumChecker") // Filled once, and never handed out.
  private final Map<String, String> keyBySpelling = new HashMap<>();

  private final String joinedKeys;

  Layout(String kind, String... keys) {
    this.kind = kind;
    // Every key in MMBtu may be written in GJ or MWh.
    joinedKeys = String.join("|", keys).replaceAll("([^|]*)MMBtu\\)", "$1MMBtu)|$1GJ)|$1MWh)");
    for (String key : keys()) {
      keyBySpelling.put(key, key);
      keyBySpelling.put(Text.fold(key), key);
    }
  }

  public String kind() {
    return kind;
  }

  public Set<String> keys() {
    return new LinkedHashSet<>(List.of(joinedKeys.split("\\|")));
  }

  /** Returns the key that a spelling stands for, whatever its letter case and spaces, or null. */
  public @Nullable String key(String spelling) {
    String key = keyBySpelling.get(spelling);
    return key != null ? key : keyBySpelling.get(Text.fold(spelling));
  }

  /** Returns the feature that an unknown key asks for, or null if it is merely unknown. */
  public @Nullable String unsupportedFeature(String spelling) {
    String folded = Text.fold(spelling);
    boolean partOfPlant = this == TURBINE || this == SHORTHAND_TURBINE || this == CONFIGURATION;
    return partOfPlant && (folded.equals("fuel") || folded.startsWith("emissions("))
        ? "a fuel or emission rate other than the whole plant's"
        : UNSUPPORTED.get(folded);
  }

  public static boolean isAcKey(String spelling) {
    return AC_KEY.matcher(Text.fold(spelling)).matches();
  }
}
