package io.gridhull.internal.study;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import io.gridhull.InputException;
import io.gridhull.internal.io.AtomicFile;
import io.gridhull.internal.solve.Digest;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * A study's output: a solution for each case, one table, and a hidden receipt for each case that
 * says which file and options gave which solution. A receipt is written before its solution and
 * counts only if the two agree, so a kill between them costs nothing but that case.
 */
final class StudyFolder {
  private static final String RECEIPTS = ".study";
  private static final String RECEIPT = ".properties";

  private final Path folder;
  private final Map<String, String> nameBySource = new HashMap<>();

  /** In lower case, since some file systems ignore case. */
  private final Set<String> takenNames = new HashSet<>();

  StudyFolder(Path folder) {
    this.folder = folder.toAbsolutePath().normalize();
    try (DirectoryStream<Path> receipts =
        Files.newDirectoryStream(
            Files.createDirectories(folder.resolve(RECEIPTS)), "*" + RECEIPT)) {
      for (Path receipt : receipts) {
        String file = receipt.getFileName().toString();
        String name = file.substring(0, file.length() - RECEIPT.length());
        nameBySource.put(load(name).getProperty("source", ""), name);
        takenNames.add(name.toLowerCase(Locale.ROOT));
      }
    } catch (IOException e) {
      throw new InputException(
          "%s: the results cannot go here (%s); name a folder that you can write."
              .formatted(folder, e));
    }
    AtomicFile.checkWritable(table());
  }

  static boolean isOne(Path folder) {
    return Files.isDirectory(folder.resolve(RECEIPTS));
  }

  Path table() {
    return folder.resolve("results.csv");
  }

  private Path solution(String name) {
    return folder.resolve(name + ".json");
  }

  private Path receipt(String name) {
    return folder.resolve(RECEIPTS).resolve(name + RECEIPT);
  }

  boolean holdsSolution(Path file) {
    String name = stem(file);
    return takenNames.contains(name.toLowerCase(Locale.ROOT))
        && solution(name).equals(file.toAbsolutePath().normalize());
  }

  private static String stem(Path file) {
    return CaseFinder.EXTENSION.matcher(String.valueOf(file.getFileName())).replaceFirst("");
  }

  /** Relative where possible, so that the cases and the results can move together. */
  private String source(Path file) {
    Path absolute = file.toAbsolutePath().normalize();
    return (absolute.getRoot().equals(folder.getRoot()) ? folder.relativize(absolute) : absolute)
        .toString();
  }

  /** Returns the name that a case has had here, or else the first that overwrites nothing. */
  String nameOf(Path file) {
    return nameBySource.computeIfAbsent(
        source(file),
        unused -> {
          String name = stem(file);
          for (int copy = 2; !take(name); copy++) {
            name = stem(file) + "-" + copy;
          }
          return name;
        });
  }

  private boolean take(String name) {
    return !Files.exists(solution(name), LinkOption.NOFOLLOW_LINKS)
        && takenNames.add(name.toLowerCase(Locale.ROOT));
  }

  /** Returns an earlier run's verdict, if it is for the same input and its solution is intact. */
  Optional<Verdict> finished(String name, String input) {
    try {
      Properties receipt = load(name);
      String solution = Files.exists(solution(name)) ? Digest.of(solution(name)) : "";
      if (!input.equals(receipt.getProperty("input"))
          || !solution.equals(receipt.getProperty("solution"))) {
        return Optional.empty();
      }
      var verdict =
          new Verdict(
              Verdict.Kind.valueOf(receipt.getProperty("status", "")),
              Double.parseDouble(receipt.getProperty("cost", "")),
              Double.parseDouble(receipt.getProperty("bound", "")),
              Double.parseDouble(receipt.getProperty("gap", "")),
              Double.parseDouble(receipt.getProperty("seconds", "")),
              receipt.getProperty("message", ""),
              figures(receipt));
      return Optional.of(verdict).filter(Verdict::isFinal);
    } catch (IOException | IllegalArgumentException missingOrDamaged) {
      return Optional.empty();
    }
  }

  private static Map<String, Double> figures(Properties receipt) {
    Map<String, Double> figures = new LinkedHashMap<>();
    for (int i = 0; receipt.containsKey("figure" + i); i++) {
      figures.put(
          receipt.getProperty("figure" + i),
          Double.parseDouble(receipt.getProperty("value" + i, "")));
    }
    return figures;
  }

  private Properties load(String name) throws IOException {
    var receipt = new Properties();
    try (InputStream in = Files.newInputStream(receipt(name))) {
      receipt.load(in);
    } catch (IllegalArgumentException damaged) {
      receipt.clear();
    }
    return receipt;
  }

  /** Stores an answer. A solution of the case as it was before does not outlive it. */
  void store(String name, Path file, String input, Answer answer) throws IOException {
    Verdict verdict = answer.verdict;
    var receipt = new Properties();
    receipt.setProperty("source", source(file));
    receipt.setProperty("input", input);
    receipt.setProperty("solution", answer.solution.length == 0 ? "" : Digest.of(answer.solution));
    receipt.setProperty("status", verdict.kind().name());
    receipt.setProperty("cost", Double.toString(verdict.cost()));
    receipt.setProperty("bound", Double.toString(verdict.bound()));
    receipt.setProperty("gap", Double.toString(verdict.gap()));
    receipt.setProperty("seconds", Double.toString(verdict.seconds()));
    receipt.setProperty("message", verdict.message());
    int count = 0;
    for (Map.Entry<String, Double> figure : verdict.figures().entrySet()) {
      receipt.setProperty("figure" + count, figure.getKey());
      receipt.setProperty("value" + count++, figure.getValue().toString());
    }
    AtomicFile.writeBytes(receipt(name), out -> receipt.store(out, null));
    if (answer.solution.length == 0) {
      Files.deleteIfExists(solution(name));
    } else {
      AtomicFile.writeBytes(solution(name), out -> out.write(answer.solution));
    }
  }

  void writeTable(List<StudyQueue.Entry> entries, Map<String, ToDoubleFunction<Verdict>> further)
      throws IOException {
    var text = new StringWriter();
    try (CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(text)) {
      csv.writeRecord(
          Stream.concat(
                  Stream.of(
                      "Case",
                      "File",
                      "Status",
                      "Objective ($)",
                      "Bound ($)",
                      "Gap",
                      "Time (s)",
                      "Message"),
                  further.keySet().stream().map(StudyFolder::cell))
              .toList());
      for (StudyQueue.Entry entry : entries) {
        Verdict verdict = entry.verdict();
        csv.writeRecord(
            Stream.concat(
                    Stream.of(
                        cell(entry.name()),
                        cell(entry.file().toString()),
                        verdict.kind().label(),
                        cell(verdict.cost()),
                        cell(verdict.bound()),
                        cell(verdict.gap()),
                        cell(Math.rint(1000 * verdict.seconds()) / 1000),
                        cell(verdict.message())),
                    further.values().stream().map(column -> cell(column.applyAsDouble(verdict))))
                .toList());
      }
    }
    AtomicFile.write(table(), text.toString());
  }

  private static String cell(double value) {
    return Double.isFinite(value) ? BigDecimal.valueOf(value).toPlainString() : "";
  }

  /** A leading apostrophe keeps a spreadsheet from taking text for a formula. */
  private static String cell(String text) {
    return text.replaceAll("\\p{Cc}", " ").replaceFirst("^\\s*[-=+@]", "'$0");
  }
}
