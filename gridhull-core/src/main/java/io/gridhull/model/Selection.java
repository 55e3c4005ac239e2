package io.gridhull.model;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the objects that a constraint's term picks. */
final class Selection {
  /** An object of a kind that a quantity belongs to. */
  private record Candidate(
      String name, String bus, String category, Optional<String> fuel, List<ReserveOffer> offers) {}

  private Selection() {}

  static List<String> of(Case system, ConstraintTerm term) {
    Set<String> named = Set.copyOf(term.names());
    Set<String> buses =
        system.buses().stream()
            .filter(bus -> bus.zone().equals(term.zone()))
            .map(Bus::name)
            .collect(Collectors.toSet());
    Predicate<Candidate> offers =
        c ->
            c.offers().stream()
                .map(ReserveOffer::product)
                .anyMatch(term.product().orElse("")::equals);
    return candidates(system, term.quantity())
        .filter(c -> named.isEmpty() || named.contains(c.name()))
        .filter(c -> term.zone().isEmpty() || buses.contains(c.bus()))
        .filter(c -> term.category().map(c.category()::equals).orElse(true))
        .filter(c -> term.fuel().isEmpty() || term.fuel().equals(c.fuel()))
        .filter(c -> !term.quantity().isBurnt() || c.fuel().isPresent())
        .filter(c -> term.product().isEmpty() || offers.test(c))
        .map(Candidate::name)
        .toList();
  }

  /** Returns the names that a term of this quantity may list. */
  static Set<String> nameable(Case system, TermQuantity quantity) {
    return candidates(system, quantity).map(Candidate::name).collect(Collectors.toSet());
  }

  /** Returns what a term of this quantity may list, for messages. */
  static String kinds(TermQuantity quantity) {
    return switch (quantity) {
      case OUTPUT -> "generator";
      case ON, STARTS, FUEL, EMISSIONS -> "thermal unit or plant";
      case RESERVE -> "generator or storage unit";
      case CHARGE, DISCHARGE, LEVEL -> "storage unit";
      case FLOW -> "line or link";
    };
  }

  private static Stream<Candidate> candidates(Case system, TermQuantity quantity) {
    Optional<String> none = Optional.empty();
    Stream<Candidate> thermal =
        system.thermalUnits().stream()
            .map(
                u ->
                    new Candidate(
                        u.name(),
                        u.bus(),
                        u.category().or(u::fuel).orElse("Thermal"),
                        u.fuel(),
                        u.reserveOffers()));
    Stream<Candidate> profiled =
        system.profiledUnits().stream()
            .map(
                u ->
                    new Candidate(
                        u.name(),
                        u.bus(),
                        u.category().orElse("Profiled"),
                        none,
                        u.reserveOffers()));
    Stream<Candidate> plants =
        system.combinedCyclePlants().stream()
            .map(
                u ->
                    new Candidate(
                        u.name(),
                        u.bus(),
                        u.category().or(u::fuel).orElse("Combined cycle"),
                        u.fuel(),
                        u.reserveOffers()));
    Stream<Candidate> storage =
        system.storageUnits().stream()
            .map(
                u ->
                    new Candidate(
                        u.name(),
                        u.bus(),
                        u.category().orElse("Storage"),
                        none,
                        u.reserveOffers()));
    return switch (quantity) {
      case OUTPUT -> Stream.of(thermal, profiled, plants).flatMap(Function.identity());
      case ON, STARTS, FUEL, EMISSIONS -> Stream.concat(thermal, plants);
      case RESERVE -> Stream.of(thermal, profiled, plants, storage).flatMap(Function.identity());
      case CHARGE, DISCHARGE, LEVEL -> storage;
      case FLOW ->
          Stream.concat(
                  system.lines().stream().map(Line::name), system.links().stream().map(Link::name))
              .map(name -> new Candidate(name, "", "", none, List.of()));
    };
  }
}
