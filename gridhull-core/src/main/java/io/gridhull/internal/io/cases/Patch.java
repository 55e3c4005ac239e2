package io.gridhull.internal.io.cases;

import io.gridhull.internal.io.json.Findings;
import io.gridhull.internal.io.json.Json;
import io.gridhull.internal.io.json.JsonReader;
import java.nio.file.Path;

/**
 * Changes to lay over a case.
 *
 * @param file where they were written, which names them in messages and anchors their own files
 */
public record Patch(Path file, Json.Members content) {
  public static Patch read(Path file) {
    var findings = new Findings(file);
    Json.Members content = JsonReader.read(file, findings);
    findings.throwIfFaulty();
    return new Patch(file, content);
  }

  /** Parses JSON text, as if it stood in a file. */
  public static Patch parse(Path file, String text) {
    var findings = new Findings(file);
    Json.Members content = JsonReader.parse(text, findings);
    findings.throwIfFaulty();
    return new Patch(file, content);
  }
}
