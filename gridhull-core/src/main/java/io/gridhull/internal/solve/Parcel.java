package io.gridhull.internal.solve;

import io.gridhull.internal.io.CaseReader;
import io.gridhull.internal.io.json.Findings;
import io.gridhull.internal.io.json.JsonReader;
import io.gridhull.internal.io.ucjl.CaseWriter;
import io.gridhull.internal.io.ucjl.UcjlReader;
import io.gridhull.model.Case;
import io.gridhull.model.Scenarios;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A problem that can travel to another machine, as the text of its cases. */
public final class Parcel implements Serializable {
  private static final long serialVersionUID = 1;

  private transient @Nullable Scenarios problem;
  private String[] texts = {};
  private final boolean pricesPerMwh;
  private final String[] sources;
  private final String[][] warnings;

  public Parcel(Scenarios problem) {
    this.problem = problem;
    pricesPerMwh = problem.cases().get(0).pricesPerMwh();
    sources =
        problem.cases().stream().map(system -> system.source().orElse("")).toArray(String[]::new);
    warnings =
        problem.cases().stream()
            .map(system -> system.warnings().toArray(String[]::new))
            .toArray(String[][]::new);
  }

  public Scenarios open() {
    if (problem == null) {
      problem = Scenarios.of(IntStream.range(0, texts.length).mapToObj(this::parse).toList());
    }
    return problem;
  }

  private Case parse(int s) {
    var findings = new Findings(Path.of("case"));
    Case.Builder system =
        new UcjlReader(JsonReader.parse(texts[s], findings), null, findings)
            .read(CaseReader.ONLY_SCENARIO);
    findings.throwIfFaulty();
    return system
        .pricesPerMwh(pricesPerMwh)
        .source(sources[s].isEmpty() ? null : sources[s])
        .warnings(List.of(warnings[s]))
        .build();
  }

  /** Rates are written per step, so that no rounding changes them. */
  private void writeObject(ObjectOutputStream out) throws IOException {
    List<String> written = new ArrayList<>();
    for (Case system : open().cases()) {
      var text = new StringWriter();
      CaseWriter.writeTo(system.toBuilder().pricesPerMwh(false).build(), text);
      written.add(text.toString());
    }
    texts = written.toArray(String[]::new);
    out.defaultWriteObject();
  }
}
