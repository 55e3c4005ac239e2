package io.gridhull.internal.system;

import io.gridhull.model.Case;
import io.gridhull.model.ReserveOffer;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One device of a problem.
 *
 * @param scenario the one that has it, or {@link #SHARED}
 * @param position in its case's list of that kind
 */
public record Member(Kind kind, int scenario, int position, String name) {
  /** In place of a scenario: the device is in all, with one commitment. */
  public static final int SHARED = -1;

  /** The lists of devices that a case has. */
  public enum Kind {
    THERMAL,
    PLANT,
    STORAGE,
    PROFILED,
    LOAD,
    LINK;

    public boolean isGenerator() {
      return this == THERMAL || this == PLANT || this == PROFILED;
    }

    boolean isShared() {
      return this == THERMAL || this == PLANT;
    }

    List<Site> sites(Case system) {
      Stream<Site> sites =
          switch (this) {
            case THERMAL ->
                system.thermalUnits().stream()
                    .map(d -> new Site(d.name(), d.bus(), null, d.reserveOffers()));
            case PLANT ->
                system.combinedCyclePlants().stream()
                    .map(d -> new Site(d.name(), d.bus(), null, d.reserveOffers()));
            case STORAGE ->
                system.storageUnits().stream()
                    .map(d -> new Site(d.name(), d.bus(), null, d.reserveOffers()));
            case PROFILED ->
                system.profiledUnits().stream()
                    .map(d -> new Site(d.name(), d.bus(), null, d.reserveOffers()));
            case LOAD ->
                system.priceSensitiveLoads().stream()
                    .map(d -> new Site(d.name(), d.bus(), null, List.of()));
            case LINK ->
                system.links().stream()
                    .map(d -> new Site(d.name(), d.source(), d.target(), List.of()));
          };
      return sites.toList();
    }
  }

  /** How a device meets the system in one scenario. */
  record Site(String name, String bus, @Nullable String farBus, List<ReserveOffer> offers) {}

  public boolean isIn(int chosen) {
    return scenario == SHARED || scenario == chosen;
  }
}
