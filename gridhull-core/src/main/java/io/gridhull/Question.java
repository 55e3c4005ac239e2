package io.gridhull;

import io.gridhull.internal.explain.Explanation;

/** What {@link Result#explain} is asked about. Immutable. */
public final class Question {
  final Explanation.Topic topic;

  private Question(String at, String bus, String unit, String scenario, int node) {
    topic = new Explanation.Topic(at, bus, unit, scenario, node);
  }

  /**
   * Asks about a time, as in {@code 2020-07-05T18:00} or {@code 18:00}, or a step counted from 1.
   */
  public static Question at(String timeOrStep) {
    return new Question(timeOrStep, "", "", "", -1);
  }

  /** Picks the bus whose price is explained; by default the unit's, or else the dearest. */
  public Question bus(String name) {
    return new Question(topic.at(), name, topic.unit(), topic.scenario(), topic.node());
  }

  /** Also asks why a generator or storage unit is on, off or held at a limit. */
  public Question unit(String name) {
    return new Question(topic.at(), topic.bus(), name, topic.scenario(), topic.node());
  }

  /** Picks a scenario by its name; by default the likeliest. */
  public Question scenario(String name) {
    return new Question(topic.at(), topic.bus(), topic.unit(), name, topic.node());
  }

  /** Picks one of the step's nodes on a scenario tree; by default the likeliest. */
  public Question node(int node) {
    if (node < 0) {
      throw new InputException("The node is " + node + "; nodes count from 0.");
    }
    return new Question(topic.at(), topic.bus(), topic.unit(), topic.scenario(), node);
  }
}
