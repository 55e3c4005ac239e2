package io.gridhull.internal.formulation;

import io.gridhull.internal.device.Device;
import io.gridhull.internal.device.DeviceKind;
import io.gridhull.internal.device.flexible.LoadKind;
import io.gridhull.internal.device.flexible.ProfiledKind;
import io.gridhull.internal.device.link.LinkKind;
import io.gridhull.internal.device.plant.PlantFormulation;
import io.gridhull.internal.device.plant.PlantKind;
import io.gridhull.internal.device.storage.StorageKind;
import io.gridhull.internal.device.thermal.ThermalKind;
import io.gridhull.internal.lp.Expr;
import io.gridhull.internal.lp.LinearProgram;
import io.gridhull.internal.system.Measure;
import io.gridhull.internal.system.Member;
import io.gridhull.internal.system.Roster;
import io.gridhull.model.Schedule;
import java.util.ArrayList;
import java.util.List;

/** Finds the kind of each device. */
public final class Devices {
  /** Stands for a unit whose share is in the rows of an identical one. */
  public static final Device MERGED =
      new Device() {
        @Override
        public Expr injection(int scenario, int node) {
          return Expr.zero();
        }

        @Override
        public Expr measure(Measure measure, int scenario, int node) {
          return Expr.zero();
        }

        @Override
        public void write(double[] values, List<Schedule.Builder> schedules) {}
      };

  private Devices() {}

  public static DeviceKind kind(Member member) {
    return kind(member, PlantFormulation.SEBF);
  }

  private static DeviceKind kind(Member member, PlantFormulation plants) {
    return switch (member.kind()) {
      case THERMAL -> new ThermalKind();
      case PLANT -> new PlantKind(plants);
      case STORAGE -> new StorageKind();
      case PROFILED -> new ProfiledKind();
      case LOAD -> new LoadKind();
      case LINK -> new LinkKind();
    };
  }

  /**
   * Returns the first devices of a roster as they are given, and adds the rows of all the others.
   */
  static List<Device> after(
      List<? extends Device> first, LinearProgram lp, Roster roster, PlantFormulation plants) {
    List<Device> devices = new ArrayList<>(first);
    for (Member member : roster.members.subList(first.size(), roster.members.size())) {
      devices.add(kind(member, plants).rows(lp, roster.problem, member));
    }
    return devices;
  }
}
