package io.gridhull.internal.io.json;

import io.gridhull.InputException;
import io.gridhull.internal.io.Text;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** The faults and warnings of one file, collected so that the user sees them all at once. */
public final class Findings {
  private static final int MOST_SHOWN = 100;

  /** Beyond the last line of any file that is read. */
  private static final int FIRST_MARK = 1 << 30;

  /** Faults of one kind that differ in their values are told apart while they are this few. */
  private static final int VALUES_SHOWN = 3;

  private static final Pattern VALUE = Pattern.compile("\"[^\"]*\"|-?\\d[\\d.]*([eE][-+]?\\d+)?");

  /** A problem, where it first occurs, and the objects that have it. */
  private record Fault(int line, String owner, String problem, Set<String> names) {}

  private final Path file;

  /** By the kind of object and the form of the problem, then by the problem's very words. */
  private final Map<String, Map<String, Fault>> faults = new LinkedHashMap<>();

  private int faultCount;

  private final List<String> marks = new ArrayList<>();
  private final BitSet strictMarks = new BitSet();

  /** The names of the objects that share a warning, by their kind and its text. */
  private final Map<List<String>, Set<String>> warnings = new LinkedHashMap<>();

  public Findings(Path file) {
    this.file = file;
  }

  /** Returns the file, beside which the files that it names lie. */
  public Path file() {
    return file;
  }

  /** Returns a number that stands, wherever a line may, for a place in a table or another file. */
  public int mark(String place) {
    marks.add(place);
    return FIRST_MARK + marks.size() - 1;
  }

  /** Returns a mark at which an unknown key is a fault, as it is in a patch. */
  public int markStrict(String place) {
    strictMarks.set(marks.size());
    return mark(place);
  }

  boolean isStrict(int line) {
    return line >= FIRST_MARK && strictMarks.get(line - FIRST_MARK);
  }

  /** Returns a line or a mark as a message names it. */
  public String place(int line) {
    return line >= FIRST_MARK
        ? marks.get(line - FIRST_MARK)
        : line > 0 ? file + ", line " + line : file.toString();
  }

  /** Records a fault, at line 0 if it has no place. The message has no final full stop. */
  public void fault(int line, String message) {
    fault(line, "", "", "", message);
  }

  /**
   * Records a fault of one object. Objects of a kind with the same problem share a line.
   *
   * @param owner the words that lead up to the problem, and name the object
   */
  public void fault(int line, String kind, String name, String owner, String problem) {
    faultCount++;
    Fault first =
        faults
            .computeIfAbsent(
                name.isEmpty() ? owner + line + problem : kind + form(problem),
                unused -> new LinkedHashMap<>())
            .putIfAbsent(
                problem, new Fault(line, owner, problem, new LinkedHashSet<>(Set.of(name))));
    if (first != null) {
      first.names().add(name);
    }
  }

  /** Returns a problem without its values and its hint. The first quotation is the key. */
  private static String form(String problem) {
    int afterKey = problem.indexOf('"', problem.indexOf('"') + 1) + 1;
    int hint = problem.indexOf(" (the nearest", afterKey);
    return problem.substring(0, afterKey).replaceFirst("^value \\d+", "")
        + VALUE
            .matcher(problem.substring(afterKey, hint < 0 ? problem.length() : hint))
            .replaceAll("");
  }

  public int faultCount() {
    return faultCount;
  }

  /** Records a fault after which nothing more can be read, and returns the exception to throw. */
  public InputException fatal(int line, String message) {
    fault(line, message);
    return refusal();
  }

  public void throwIfFaulty() {
    if (faultCount > 0) {
      throw refusal();
    }
  }

  /**
   * Returns the exception for the faults so far. Unknown keys come too, since a misspelt key often
   * explains a missing one.
   */
  public InputException refusal() {
    List<String> lines = new ArrayList<>();
    List<Fault> distinct = distinctFaults();
    for (Fault fault : distinct.subList(0, Math.min(distinct.size(), MOST_SHOWN))) {
      String place = place(fault.line());
      List<String> names = List.copyOf(fault.names());
      String spread =
          names.size() == 1
              ? ""
              : " %d objects have this fault; the others are %s."
                  .formatted(names.size(), Text.quote(names.subList(1, names.size())));
      lines.add(Text.printable(place + ": " + fault.owner() + fault.problem() + "." + spread));
    }
    if (distinct.size() > MOST_SHOWN) {
      lines.add(Text.printable(file + ": " + (distinct.size() - MOST_SHOWN) + " more faults."));
    }
    for (String warning : warnings()) {
      if (warning.contains(Fields.UNKNOWN_KEY)) {
        lines.add(Text.printable(file + ": ") + warning);
      }
    }
    return new InputException(String.join("\n", lines));
  }

  private List<Fault> distinctFaults() {
    List<Fault> distinct = new ArrayList<>();
    for (Map<String, Fault> alike : faults.values()) {
      if (alike.size() <= VALUES_SHOWN) {
        distinct.addAll(alike.values());
      } else {
        Fault first = alike.values().iterator().next();
        Set<String> names = new LinkedHashSet<>();
        alike.values().forEach(fault -> names.addAll(fault.names()));
        distinct.add(new Fault(first.line(), first.owner(), first.problem(), names));
      }
    }
    distinct.sort(Comparator.comparingInt(Fault::line));
    return distinct;
  }

  /** Records a warning about the whole file. The message has no final full stop. */
  public void warn(String message) {
    warn("", "", message);
  }

  /** Records a warning about one object. Objects of a kind with the same message share a line. */
  public void warn(String kind, String name, String message) {
    Set<String> names =
        warnings.computeIfAbsent(List.of(kind, message), unused -> new LinkedHashSet<>());
    if (!name.isEmpty()) {
      names.add(name);
    }
  }

  public List<String> warnings() {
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
    return kind + (kind.endsWith("s") || kind.endsWith("ch") ? "es" : "s");
  }
}
