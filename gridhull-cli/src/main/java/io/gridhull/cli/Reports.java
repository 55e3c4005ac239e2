package io.gridhull.cli;

import io.gridhull.Result;
import io.gridhull.internal.report.CsvTables;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiConsumer;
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
      CsvTables.makeFolder(folder);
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
  void write(Result result, Path caseFile, Terminal terminal) {
    write(result, result::writeReport, caseFile, terminal);
  }

  /** Does the same with another writer of the page, which takes its file and its title. */
  void write(Result result, BiConsumer<Path, String> report, Path caseFile, Terminal terminal) {
    if (page != null) {
      report.accept(page, Destinations.stem(caseFile));
      terminal.note("Wrote " + page);
    }
    if (folder != null) {
      result.writeTables(folder);
      terminal.note("Wrote the tables in " + folder);
    }
  }
}
