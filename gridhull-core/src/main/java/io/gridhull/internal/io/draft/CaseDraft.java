package io.gridhull.internal.io.draft;

import io.gridhull.internal.io.Text;
import io.gridhull.internal.io.json.Findings;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What a format's reader makes of its files: a case in Gridhull's keys, and what it assumed. */
public final class CaseDraft {
  private final Findings findings;
  private final DraftObject root = new DraftObject(0);
  private final Map<List<String>, Integer> places = new HashMap<>();
  private final List<String> assumptions = new ArrayList<>();

  public CaseDraft(Findings findings) {
    this.findings = findings;
  }

  public Findings findings() {
    return findings;
  }

  public DraftObject root() {
    return root;
  }

  public DraftObject parameters() {
    return root.child("Parameters");
  }

  /** Sets the horizon of a format whose costs and ramps are per hour. */
  public DraftObject horizon(int steps, double stepMinutes) {
    return parameters()
        .put("Version", "0.4")
        .put("Time horizon (h)", steps * stepMinutes / 60)
        .put("Time step (min)", stepMinutes)
        .put("Rates are hourly?", true);
  }

  /**
   * Adds an object to a section. A repeated name is a fault.
   *
   * @param place the file and row that describe it
   */
  public DraftObject add(String section, String name, String place) {
    int mark = findings.mark(place);
    Integer earlier = places.putIfAbsent(List.of(section, name), mark);
    if (earlier != null) {
      findings.fault(
          mark,
          "the name %s is taken by %s; rename one"
              .formatted(Text.quote(name), findings.place(earlier)));
      return new DraftObject(mark);
    }
    return root.child(section).add(name, mark);
  }

  public boolean has(String section, String name) {
    return places.containsKey(List.of(section, name));
  }

  /** Records what the format leaves open, for {@code describe}. It has no final full stop. */
  public void assume(String sentence) {
    String line = Text.printable(sentence + ".");
    if (!assumptions.contains(line)) {
      assumptions.add(line);
    }
  }

  public List<String> assumptions() {
    return List.copyOf(assumptions);
  }
}
