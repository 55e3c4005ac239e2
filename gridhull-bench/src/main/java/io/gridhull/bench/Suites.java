package io.gridhull.bench;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The named suites. Iterating gives their names. */
final class Suites implements Iterable<String> {
  private static final String TIGHT = "solve --method mip --formulation tight";
  private static final String BASIC = "solve --method mip --formulation basic";
  private static final String RTS = "systems/rts-gmlc";
  private static final String BY_DAY = "solve --window 24 --lookahead 24";

  private final Map<String, List<Group>> suites = new LinkedHashMap<>();

  Suites() {
    add("small", Group.of("cases/small/*", 0, 60).against(TIGHT, 60));
    add(
        "pglib",
        Group.of("pglib-uc/{ferc,ca}/*", 1e-3, 300).against(TIGHT, 600),
        Group.of("pglib-uc/rts_gmlc/*", 1e-2, 300).against(TIGHT, 600));
    add(
        "pglib-fine",
        Group.of("pglib-uc/{ferc,ca}/*", 1e-4, 600).against(TIGHT, 600),
        Group.of("pglib-uc/rts_gmlc/*", 5e-3, 600).against(TIGHT, 600),
        Group.of("pglib-uc/rts_gmlc/*", 1e-3, 600).against(TIGHT, 600));
    add(
        "networks",
        Group.of("ucjl/matpower/case{1354,1888,2383,3375}*", 1e-3, 600).against(TIGHT, 600),
        Group.of("ucjl/matpower/case6468*", 1e-3, 600),
        Group.of("ucjl/matpower/case13659*", 1e-2, 1800),
        Group.of("generated/grid-8000", 1e-3, 600));
    add(
        "ucjl",
        Group.of("ucjl/matpower/case{14-,89,118,300}*", 1e-3, 600).against(TIGHT, 600),
        Group.of("ucjl/{or-lib,tejada19}/*", 1e-3, 600).against(TIGHT, 600));
    add(
        "hard",
        Group.of("hard/rts-gmlc/july-48h*", 5e-3, 60).against(TIGHT, 60),
        Group.of("hard/rts-gmlc/january-48h*", 1e-2, 60).against(TIGHT, 60),
        Group.of("hard/rts-gmlc/plexos-14-days*", 2e-3, 60).against(TIGHT, 60),
        Group.of("hard/generated/{ca,ferc}-*", 1e-3, 60).against(TIGHT, 60),
        Group.of("hard/generated/case118-*", 5e-3, 60).against(TIGHT, 60),
        Group.of("faults/solve/{two-units-month,small-congested}.json", 1e-3, 60)
            .against(TIGHT, 60));
    add("rts-fine", Group.of("pglib-uc/rts_gmlc/*", 1e-4, 120));
    add("classic", Group.of("cases/classic/*", 5e-4, 60).against(TIGHT, 60));
    add("classic-disturbed", Group.of("disturbed/cases/classic/*", 5e-4, 60));
    add("regulation", Group.of("cases/ieee118/regulation-*", 1e-4, 120).against(TIGHT, 600));
    add(
        "self-schedule",
        Group.of("cases/self-schedule/*", 0, 60).by("self-schedule").against(TIGHT, 600));
    add(
        "owner",
        OwnerCases.NAMES.stream()
            .map(name -> Group.of("generated/" + name, 1e-3, 300).by("self-schedule"))
            .toArray(Group[]::new));
    add(
        "trees",
        Group.of("cases/ieee118/tree-g{15,25,30,40}*", 5e-4, 120).against(BASIC, 600),
        Group.of("cases/ieee118/tree-g54*", 5e-4, 600));
    add(
        "combined-cycle",
        Group.of("cases/ieee118/combined-cycle-*", 1e-3, 600).against(BASIC, 900));
    add("combined-cycle-fine", Group.of("cases/ieee118/combined-cycle-*", 1e-4, 600));
    add(
        "scaling",
        Group.of("generated/fleet-200x48", 1e-3, 600),
        Group.of("generated/fleet-2000x48", 1e-3, 600),
        Group.of("generated/fleet-200x480", 1e-3, 600));
    add(
        "windows",
        Group.of("ucjl/tejada19/UC_168h_199g*", 1e-3, 600).by(BY_DAY).against("solve", 600),
        Group.of("generated/fleet-70x720", 1e-2, 1800).by(BY_DAY),
        Group.of("generated/fleet-70x8760", 1e-2, 3600).by(BY_DAY));
    add(
        "systems",
        Group.of("hard/rts-gmlc/july-48h-full*", 5e-3, 120),
        Group.of("hard/rts-gmlc/january-48h-full*", 1e-2, 120),
        Group.of("pglib-uc/ferc/2015-01-01_hw*", 1e-3, 300),
        Group.of("real/pglib-uc/ferc/2015-01-01_hw*", 1e-3, 300).against(TIGHT, 900));
    add(
        "year",
        Group.of(RTS, 1e-2, 3600).against("solve --threads 1", 3600),
        Group.of(RTS, 1e-2, 600).by("solve --from 2020-04-01 --hours 878"),
        Group.of(RTS, 1e-3, 600).by("simulate --from 2020-07-05 --to 2020-07-11"));
    // The baseline is the same solve without prices: a speed-up of 0.5 is twice its time.
    add(
        "prices",
        Group.of("pglib-uc/ferc/*", 1e-3, 300)
            .by("solve --prices convex-hull")
            .against("solve", 300));
    add(
        "study",
        Group.of("generated/days-40", 1e-2, 600)
            .by("study --threads 2")
            .against("study --threads 1", 600));
  }

  private void add(String name, Group... groups) {
    suites.put(name, List.of(groups));
  }

  /** Returns a suite's groups, or none if there is no such suite. */
  List<Group> groups(String name) {
    return suites.getOrDefault(name, List.of());
  }

  @Override
  public Iterator<String> iterator() {
    return suites.keySet().iterator();
  }
}
