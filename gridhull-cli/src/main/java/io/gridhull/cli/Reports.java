package io.gridhull.cli;

import io.gridhull.InputException;
import io.gridhull.internal.report.CsvTables;
import io.gridhull.internal.report.HtmlReport;
import io.gridhull.internal.report.Solved;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The HTML report and the CSV tables that a command is to write.
 *
 * @param page null for no report
 * @param folder null for no tables
 */
record Reports(@Nullable Path page, @Nullable Path folder) {
  static final String PAGE_HELP = "Write a report with charts, as one file that opens offline.";
  static final String FOLDER_HELP = "Write tidy CSV tables into this folder.";

  boolean areWanted() {
    return page != null || folder != null;
  }

  /** Refuses what cannot be written, or would replace an input or the solution. */
  void check(List<Path> inputs, @Nullable Path solution) throws IOException {
    if (folder != null) {
      try {
        Files.createDirectories(folder);
      } catch (IOException fault) {
        throw new InputException(folder + " cannot be made a folder; choose another path.", fault);
      }
      for (Path table : CsvTables.files(folder)) {
        Destinations.check(table, inputs);
        Destinations.checkDistinct(table, solution);
        Destinations.checkDistinct(table, page);
      }
    }
    Destinations.check(page, inputs);
    Destinations.checkDistinct(page, solution);
  }

  /** Writes them; the report is named after the case file. */
  void write(Solved solved, Path caseFile, Terminal terminal) {
    if (page != null) {
      var heading =
          new HtmlReport.Heading(
              Destinations.stem(caseFile),
              Summary.describe(solved.problem()),
              Alarms.of(solved.problem(), solved.schedules(), solved.audit()));
      HtmlReport.write(page, solved, heading);
      terminal.note("Wrote " + page);
    }
    if (folder != null) {
      CsvTables.write(folder, solved);
      terminal.note("Wrote the tables in " + folder);
    }
  }
}
