package io.gridhull.internal.io.ucjl;

import io.gridhull.internal.io.Text;
import io.gridhull.internal.io.json.Fields;
import io.gridhull.internal.io.json.Json;
import io.gridhull.internal.io.json.Layout;
import io.gridhull.internal.io.json.Names;
import io.gridhull.internal.io.json.NumberRange;
import io.gridhull.internal.io.solution.SolutionTable;
import io.gridhull.model.CombinedCyclePlant;
import io.gridhull.model.Configuration;
import io.gridhull.model.CostCurve;
import io.gridhull.model.Series;
import io.gridhull.model.Transition;
import io.gridhull.model.Turbine;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Reads combined-cycle plants. */
final class PlantReader {
  static final String UNUSED = "Initial downtime (h)";

  private final Timing timing;
  private final boolean limitsReplaceRamps;

  PlantReader(Timing timing, boolean limitsReplaceRamps) {
    this.limitsReplaceRamps = limitsReplaceRamps;
    this.timing = timing;
  }

  CombinedCyclePlant.Builder read(Fields plant, String bus) {
    CombinedCyclePlant.Builder builder = CombinedCyclePlant.builder(plant.name(), bus);
    plant.required("Turbines");
    Map<String, Json> members = plant.members("Turbines");
    List<Turbine> turbines = new ArrayList<>();
    boolean listed = plant.has("Configurations");
    var shorthand = new TurbineShorthand(timing, limitsReplaceRamps);
    Layout layout = listed ? Layout.TURBINE : Layout.SHORTHAND_TURBINE;
    for (Map.Entry<String, Json> member : members.entrySet()) {
      Fields turbine = plant.child(member.getValue(), layout, member.getKey());
      Turbine.Builder own = turbine(turbine);
      Series available = timing.series(turbine, "Available?", NumberRange.FLAG, 1);
      turbine.buildInto(
          turbines, own.available(listed ? available : shorthand.add(turbine, available))::build);
    }
    if (listed) {
      builder.configurations(configurations(plant, new Names("turbine", members.keySet())));
      builder.transitions(transitions(plant, plant.members("Configurations").keySet()));
    } else {
      List<Configuration> derived = shorthand.configurations(plant);
      builder.configurations(derived);
      List<Transition> moves =
          plant.has("Transitions") && !derived.isEmpty()
              ? transitions(plant, SolutionTable.names(derived, Configuration::name))
              : shorthand.transitions();
      builder.transitions(plant.isFaulty() ? moves : shorthand.withCaps(moves, derived));
    }
    boolean running = turbines.stream().anyMatch(turbine -> turbine.initialStatus().isOn());
    return builder
        .turbines(turbines)
        .fixedStatuses(ThermalReader.fixedStatuses(plant, timing))
        .variableCostPerMw(timing.cost(plant, CurveReader.VARIABLE))
        .initialMw(
            running
                ? plant.number(ThermalReader.INITIAL_POWER, NumberRange.AMOUNT)
                : plant.number(ThermalReader.INITIAL_POWER, NumberRange.AMOUNT, 0));
  }

  private Turbine.Builder turbine(Fields turbine) {
    turbine.required(SwitchingKeys.STATUS);
    SwitchingKeys switching = SwitchingKeys.read(turbine, timing);
    return Turbine.builder(turbine.name())
        .minUpSteps(switching.minUpSteps())
        .minDownSteps(switching.minDownSteps())
        .startupCost(switching.startupCost())
        .shutdownCost(switching.shutdownCost())
        .initialStatus(switching.initialStatus());
  }

  private List<Configuration> configurations(Fields plant, Names turbines) {
    List<Configuration> configurations = new ArrayList<>();
    for (Map.Entry<String, Json> member : plant.members("Configurations").entrySet()) {
      Fields fields = plant.child(member.getValue(), Layout.CONFIGURATION, member.getKey());
      List<String> running = fields.references("Turbines", turbines);
      if (fields.name().equals(CombinedCyclePlant.OFF)) {
        if (!running.isEmpty()
            || fields.has("Production cost curve ($)")
            || fields.has("Production cost coefficients ($)")) {
          fields.fault("this configuration always exists, with no turbine and no cost; remove it");
        }
        continue;
      }
      fields.required("Turbines");
      List<CostCurve> curves = CurveReader.withVariableCost(fields, timing);
      List<DuctFiring> burners = DuctFiring.read(fields, timing).stream().toList();
      Configuration.Builder configuration =
          Configuration.builder(fields.name())
              .turbines(running)
              .rampUpMw(timing.ramp(fields, "Ramp up limit (MW)"))
              .rampDownMw(timing.ramp(fields, "Ramp down limit (MW)"))
              .minUpSteps(minimumSteps(fields, "Minimum uptime (h)"))
              .minDownSteps(minimumSteps(fields, "Minimum downtime (h)"));
      if (fields.has(UNUSED)) {
        configuration.initialStepsUnused(
            (int) Math.max(1, timing.steps(fields.number(UNUSED, NumberRange.AMOUNT))));
      }
      fields.buildInto(
          configurations, () -> configuration.curves(DuctFiring.onTop(curves, burners)).build());
    }
    return configurations;
  }

  /** Unlike a turbine's, a configuration's minimum time is one step unless it is given. */
  private int minimumSteps(Fields configuration, String key) {
    return configuration.has(key) ? SwitchingKeys.minimumSteps(configuration, key, timing) : 1;
  }

  private List<Transition> transitions(Fields plant, Collection<String> configurations) {
    List<String> declared = new ArrayList<>(configurations);
    declared.add(CombinedCyclePlant.OFF);
    var names = new Names("configuration", declared);
    Json list = plant.required("Transitions");
    List<Json> items = list == null ? List.of() : list.items();
    List<Transition> transitions = new ArrayList<>();
    for (int i = 0; i < items.size(); i++) {
      Fields fields = plant.child(items.get(i), Layout.TRANSITION, Integer.toString(i + 1));
      Transition.Builder transition =
          Transition.builder(fields.reference("From", names), fields.reference("To", names))
              .rampUpMw(timing.ramp(fields, "Ramp up limit (MW)"))
              .rampDownMw(timing.ramp(fields, "Ramp down limit (MW)"))
              .startCapMw(timing.limit(fields, "Startup cap (MW)"))
              .stopCapMw(timing.limit(fields, "Shutdown cap (MW)"));
      fields.buildInto(transitions, transition::build);
    }
    return transitions;
  }

  /** Warns of an initial power outside its range, and of configurations that are never reached. */
  static CombinedCyclePlant reviewed(Fields fields, CombinedCyclePlant plant) {
    Configuration initial = plant.configurations().get(plant.initialConfiguration());
    ThermalReader.warnIfOutsideRange(fields, plant.initialMw(), initial.curve(0));
    Set<String> unreached = new LinkedHashSet<>();
    plant.configurations().forEach(configuration -> unreached.add(configuration.name()));
    unreached.remove(initial.name());
    Deque<String> frontier = new ArrayDeque<>(List.of(initial.name()));
    while (!frontier.isEmpty()) {
      String from = frontier.remove();
      for (Transition transition : plant.transitions()) {
        if (transition.from().equals(from) && unreached.remove(transition.to())) {
          frontier.add(transition.to());
        }
      }
    }
    if (!unreached.isEmpty()) {
      fields.warn(
          (unreached.size() == 1 ? "the configuration " : "the configurations ")
              + Text.quote(unreached)
              + " cannot be reached from the initial one; add transitions");
    }
    return plant;
  }
}
