package io.gridhull.internal.mip;

import io.gridhull.internal.run.Incumbent;
import io.gridhull.internal.verify.Verifier;
import io.gridhull.model.Scenarios;
import io.gridhull.testing.Feature;
import io.gridhull.testing.RandomSystems;
import java.util.stream.IntStream;

/** What the tests of this package share. */
final class Problems {
  private Problems() {}

  /** Returns so many seeds, or as many as the property {@code gridhull.seeds} asks for. */
  static IntStream seeds(int usual) {
    return IntStream.range(0, Integer.getInteger("gridhull.seeds", usual));
  }

  static Scenarios mixed(int seed) {
    var systems = RandomSystems.mixed(seed).units(3).steps(3);
    return (seed % 8 == 7 ? systems.and(Feature.MARKET) : systems).build();
  }

  static Incumbent exact(Scenarios scenarios) {
    return new Incumbent(new Verifier(scenarios)::appraise, 0, (bound, cost) -> {});
  }
}
