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
      "Price-sensitive loads|Scenario tree|Market|SOURCE|LICENSE|$schema"),
  PARAMETERS(
      "Parameters",
      "Version|Time horizon (min)|Time (h)|Time horizon (h)|Time step (min)|Rates are hourly?",
      "Power balance penalty ($/MW)|Reserve shortfall penalty ($/MW)|Scenario name|Scenario weight",
      "Startup and shutdown limits replace ramp limits?"),
  TREE("Scenario tree", "Parent|Probability"),
  MARKET("Market", "Energy price ($/MW)|Reserve price ($/MW)"),
  BUS("Bus", "Load (MW)"),
  RESERVE("Reserve", "Type|Amount (MW)|Shortfall penalty ($/MW)"),
  OLD_RESERVES("Reserves", "Spinning (MW)"),
  THERMAL(
      "Thermal unit",
      "Type|Bus|Initial power (MW)|Must run?|Commitment status|Provides spinning reserves?",
      Shared.CURVE,
      Shared.RAMPS,
      Shared.CAPS,
      Shared.SWITCHING,
      Shared.OFFERS),
  PROFILED("Profiled unit", "Type|Bus|Minimum power (MW)|Maximum power (MW)|Cost ($/MW)"),
  PLANT(
      "Combined-cycle plant",
      "Type|Bus|Initial power (MW)|Turbines|Configurations|Transitions",
      Shared.OFFERS),
  TURBINE("Turbine", Shared.SWITCHING),
  SHORTHAND_TURBINE("Turbine", "Type", Shared.CURVE, Shared.RAMPS, Shared.CAPS, Shared.SWITCHING),
  CONFIGURATION("Configuration", "Turbines", Shared.CURVE, Shared.RAMPS),
  TRANSITION("Transition", "From|To", Shared.RAMPS),
  LINE(
      "Line",
      "Source bus|Target bus|Susceptance (S)|Reactance (ohms)",
      "Normal flow limit (MW)|Emergency flow limit (MW)|Flow limit penalty ($/MW)"),
  CONTINGENCY("Contingency", "Affected lines"),
  LOAD("Price-sensitive load", "Bus|Demand (MW)|Revenue ($/MW)"),
  STORAGE(
      "Storage unit",
      "Bus|Minimum level (MWh)|Maximum level (MWh)|Initial level (MWh)",
      "Last period minimum level (MWh)|Last period maximum level (MWh)",
      "Minimum charge rate (MW)|Maximum charge rate (MW)|Charge cost ($/MW)|Charge efficiency",
      "Minimum discharge rate (MW)|Maximum discharge rate (MW)|Discharge cost ($/MW)",
      "Discharge efficiency|Loss factor|Allow simultaneous charging and discharging"),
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
            + "|Minimum power (MW)|Maximum power (MW)|Production cost coefficients ($)";
    static final String RAMPS = "Ramp up limit (MW)|Ramp down limit (MW)";
    static final String CAPS = "Startup limit (MW)|Shutdown limit (MW)";
    static final String SWITCHING =
        "Initial status (h)|Minimum uptime (h)|Minimum downtime (h)"
            + "|Startup costs ($)|Startup delays (h)"
            + "|Shutdown cost ($)|Shutdown costs ($)|Shutdown delays (h)";
    static final String OFFERS = "Reserve eligibility|Reserve cost ($/MW)|Reserve limit (MW)";

    private Shared() {}
  }

  /** Keys of UnitCommitment.jl whose meaning is not modelled, and so must not be passed over. */
  private static final Map<String, String> UNSUPPORTED =
      Map.of(
          "branches", "the network of UnitCommitment.jl 0.5",
          "affectedbranches", "the network of UnitCommitment.jl 0.5",
          "interfaces", "an interface limit",
          "virtualtransactions", "a virtual transaction",
          "shuntdevices", "a shunt device",
          "investmentcost($)", "investment planning",
          "non-spinningreservecapacity(mw)", "non-spinning reserve",
          "affectedgenerators", "a generator outage",
          "affectedunits", "a generator outage");

  /** Keys of UnitCommitment.jl that only its AC models read, folded. */
  private static final Pattern AC_KEY =
      Pattern.compile(
          ".*\\(mvar\\)|.*voltage.*\\((p\\.u\\.|rad)\\)|apparentpowerlimit\\(mva\\)|bustype|basemva"
              + "|(tapratio|resistance|shuntconductance|shuntsusceptance)\\(p\\.u\\.\\)");

  private final String kind;

  @SuppressWarnings("ImmutableEnumChecker") // Filled once, and never handed out.
  private final Map<String, String> keyBySpelling = new HashMap<>();

  private final String joinedKeys;

  Layout(String kind, String... keys) {
    this.kind = kind;
    joinedKeys = String.join("|", keys);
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
    return this == RESERVE && folded.equals("parent")
        ? "a hierarchy of reserves"
        : UNSUPPORTED.get(folded);
  }

  public static boolean isAcKey(String spelling) {
    return AC_KEY.matcher(Text.fold(spelling)).matches();
  }
}
