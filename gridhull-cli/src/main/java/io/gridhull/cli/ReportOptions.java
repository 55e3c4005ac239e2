package io.gridhull.cli;

import io.gridhull.InputException;
import io.gridhull.internal.report.CsvTables;
import io.gridhull.internal.report.HtmlReport;
import io.gridhull.internal.report.Solved;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that ask for the HTML report and the CSV tables. */
final class ReportOptions {
  @Option(
      names = "--report",
      paramLabel = "OUT.html",
      description = "Write a report with charts, as one file that opens offline.")
  @Nullable Path page;

  @Option(
      names = "--csv",
      paramLabel = "DIR",
      description = "Write tidy CSV tables into this folder.")
  @Nullable Path folder;

  private String title = "";

  boolean areGiven() {
    return page != null || folder != null;
  }

  /**
   * Refuses, before any work, what cannot be written or would replace another file of the command.
   *
   * @param inputs the first of them names the report
   */
  void check(List<Path> inputs, @Nullable Path solution) throws IOException {
    title = String.valueOf(inputs.get(0).getFileName()).replaceFirst("(\\.json)?(\\.gz)?$", "");
    if (folder != null) {
      try {
        Files.createDirectories(folder);
      } catch (IOException fault) {
        throw new InputException(folder + " cannot be made a folder; choose another path.", fault);
      }
      for (Path table : CsvTables.files(folder)) {
        SolutionOutput.checkDestination(table, inputs);
        checkDistinct(table, solution);
        checkDistinct(table, page);
      }
    }
    if (page != null) {
      SolutionOutput.checkDestination(page, inputs);
      checkDistinct(page, solution);
    }
  }

  private static void checkDistinct(Path file, @Nullable Path other) throws IOException {
    if (other != null && Objects.equals(resolved(file), resolved(other))) {
      throw new InputException(file + " would be written twice; give each output its own name.");
    }
  }

  private static Path resolved(Path file) throws IOException {
    return Files.exists(file) ? file.toRealPath() : file.toAbsolutePath().normalize();
  }

  void write(Solved solved, Terminal terminal) {
    if (page != null) {
      List<String> alarms =
          Alarms.of(solved.problem(), solved.schedules(), solved.audit()).stream()
              .filter(line -> !line.isEmpty())
              .map(line -> line.replaceFirst("^!! ", ""))
              .toList();
      var heading = new HtmlReport.Heading(title, Summary.describe(solved.problem()), alarms);
      HtmlReport.write(page, solved, heading);
      terminal.note("Wrote " + page);
    }
    if (folder != null) {
      CsvTables.write(folder, solved);
      terminal.note("Wrote the tables in " + folder);
    }
  }
}
