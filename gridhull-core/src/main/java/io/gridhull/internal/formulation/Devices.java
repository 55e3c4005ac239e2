package io.gridhull.internal.formulation;

import io.gridhull.internal.device.Device;
import io.gridhull.internal.device.flexible.FlexibleDevice;
import io.gridhull.internal.device.plant.PlantDevice;
import io.gridhull.internal.device.plant.PlantFormulation;
import io.gridhull.internal.device.storage.StorageDevice;
import io.gridhull.internal.lp.LinearProgram;
import io.gridhull.internal.plant.PlantGraph;
import io.gridhull.model.Case;
import io.gridhull.model.PriceSensitiveLoad;
import io.gridhull.model.ProfiledUnit;
import io.gridhull.model.Scenarios;
import io.gridhull.model.StorageUnit;
import java.util.ArrayList;
import java.util.List;

/** The devices of a problem other than its thermal units. */
public final class Devices {
  private Devices() {}

  /** Adds every combined-cycle plant, profiled unit, storage unit and price-sensitive load. */
  public static List<Device> besidesThermal(LinearProgram lp, Scenarios scenarios) {
    return besidesThermal(lp, scenarios, PlantFormulation.SEBF);
  }

  /** Does the same, with the plants in a chosen formulation. */
  public static List<Device> besidesThermal(
      LinearProgram lp, Scenarios scenarios, PlantFormulation plants) {
    List<Device> devices = new ArrayList<>();
    for (int p = 0; p < scenarios.cases().get(0).combinedCyclePlants().size(); p++) {
      devices.add(new PlantDevice(lp, new PlantGraph(scenarios, p), plants));
    }
    for (int s = 0; s < scenarios.cases().size(); s++) {
      Case system = scenarios.cases().get(s);
      for (ProfiledUnit unit : system.profiledUnits()) {
        devices.add(new FlexibleDevice(lp, scenarios, s, unit));
      }
      for (StorageUnit unit : system.storageUnits()) {
        devices.add(new StorageDevice(lp, scenarios, s, unit));
      }
      for (PriceSensitiveLoad load : system.priceSensitiveLoads()) {
        devices.add(new FlexibleDevice(lp, scenarios, s, load));
      }
    }
    return devices;
  }
}
