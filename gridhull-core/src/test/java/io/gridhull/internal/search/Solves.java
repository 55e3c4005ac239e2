package io.gridhull.internal.search;

import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.run.Incumbent;
import io.gridhull.internal.search.SearchSettings.Method;
import io.gridhull.internal.verify.Verifier;
import io.gridhull.model.Scenarios;

/** Whole solves for the tests of the search. */
final class Solves {
  private Solves() {}

  static Incumbent incumbent(Scenarios problem, double gap) {
    return new Incumbent(new Verifier(problem)::appraise, gap, (bound, cost) -> {});
  }

  static Incumbent solve(Scenarios problem, Method method, double gap, int threads) {
    Incumbent incumbent = incumbent(problem, gap);
    Search.solve(problem, new SearchSettings(method, threads), incumbent, Deadline.none());
    return incumbent;
  }
}
