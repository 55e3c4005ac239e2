package io.gridhull.internal.io.cases;

import io.gridhull.InputException;
import io.gridhull.internal.io.Text;
import io.gridhull.internal.io.tables.Folder;
import io.gridhull.internal.io.ucjl.CaseWriter;
import io.gridhull.internal.io.workbook.TablesWriter;
import io.gridhull.model.Case;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;

/** Writes a case in the format that a file's name asks for. */
public final class CaseOutput {
  private CaseOutput() {}

  public static void write(Case system, Path file) {
    String name = Folder.name(file).toLowerCase(Locale.ROOT);
    if (Files.isDirectory(file)) {
      TablesWriter.writeFolder(system, file);
    } else if (name.endsWith(".xlsx")) {
      TablesWriter.writeWorkbook(system, file);
    } else if (name.endsWith(".json")
        || name.endsWith(".json.gz")
        || (Files.exists(file) && !Files.isRegularFile(file))) {
      CaseWriter.write(system, file);
    } else if (name.matches(".+\\.[a-z][a-z\\d]{0,3}")) {
      throw new InputException(
          Text.printable(
              file
                  + " has no ending that Gridhull writes; use .json, .json.gz, .xlsx, or none for a folder of tables."));
    } else {
      TablesWriter.writeFolder(system, file);
    }
  }
}
