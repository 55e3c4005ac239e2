package io.gridhull.internal.io;

import io.gridhull.InputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The faults and warnings of one file, collected so that the user sees them all at once. */
final class Findings {
  private static final int MOST_SHOWN = 100;

  private record Fault(int line, String message) {}

  private final Path file;
  private final List<Fault> faults = new ArrayList<>();
  private int faultCount;

  /** The names of the objects that share a warning, by their kind and its text. */
  private final Map<List<String>, Set<String>> warnings = new LinkedHashMap<>();

  Findings(Path file) {
    this.file = file;
  }

  /** Records a fault, at line 0 if it has no place. The message has no final full stop. */
  void fault(int line, String message) {
    if (!isFull()) {
      faults.add(new Fault(line, message));
    }
    faultCount++;
  }

  int faultCount() {
    return faultCount;
  }

  /** Returns whether further faults are only counted. */
  boolean isFull() {
    return faultCount >= MOST_SHOWN;
  }

  /** Records a fault after which nothing more can be read, and returns the exception to throw. */
  InputException fatal(int line, String message) {
    faults.add(new Fault(line, message));
    faultCount++;
    return refusal();
  }

  void throwIfFaulty() {
    if (faultCount > 0) {
      throw refusal();
    }
  }

  /**
   * Returns the exception for the faults so far. Unknown keys come too, since a misspelt key often
   * explains a missing one.
   */
  InputException refusal() {
    List<String> lines = new ArrayList<>();
    faults.sort(Comparator.comparingInt(Fault::line));
    for (Fault fault : faults) {
      String place = fault.line() > 0 ? file + ", line " + fault.line() : file.toString();
      lines.add(Text.printable(place + ": " + fault.message() + "."));
    }
    if (faultCount > faults.size()) {
      lines.add(Text.printable(file + ": " + (faultCount - faults.size()) + " more faults."));
    }
    for (String warning : warnings()) {
      if (warning.contains(Fields.UNKNOWN_KEY)) {
        lines.add(Text.printable(file + ": ") + warning);
      }
    }
    return new InputException(String.join("\n", lines));
  }

  /** Records a warning about the whole file. The message has no final full stop. */
  void warn(String message) {
    warn("", "", message);
  }

  /** Records a warning about one object. Objects of a kind with the same message share a line. */
  void warn(String kind, String name, String message) {
    Set<String> names =
        warnings.computeIfAbsent(List.of(kind, message), unused -> new LinkedHashSet<>());
    if (!name.isEmpty()) {
      names.add(name);
    }
  }

  List<String> warnings() {
    List<String> lines = new ArrayList<>();
    for (Map.Entry<List<String>, Set<String>> group : warnings.entrySet()) {
      if (lines.size() == MOST_SHOWN) {
        lines.add("There are " + (warnings.size() - MOST_SHOWN) + " more warnings.");
        break;
      }
      String subject = subject(group.getKey().get(0), group.getValue());
      lines.add(Text.printable(subject + group.getKey().get(1) + "."));
    }
    return lines;
  }

  private static String subject(String kind, Set<String> names) {
    if (names.isEmpty()) {
      return kind.isEmpty() ? "" : kind + ": ";
    }
    return (names.size() == 1 ? kind : plural(kind)) + " " + Text.quote(names) + ": ";
  }

  private static String plural(String kind) {
    if (kind.endsWith("y")) {
      return kind.substring(0, kind.length() - 1) + "ies";
    }
    return kind + (kind.endsWith("s") ? "es" : "s");
  }
}
