package io.gridhull.internal.io.workbook;

import static java.util.Objects.requireNonNull;

import de.siegmar.fastcsv.writer.CsvWriter;
import io.gridhull.InputException;
import io.gridhull.internal.io.AtomicFile;
import io.gridhull.internal.io.Text;
import io.gridhull.internal.io.tables.Folder;
import io.gridhull.internal.io.tables.Numeral;
import io.gridhull.internal.io.tables.Sheets;
import io.gridhull.internal.io.workbook.TableLayout.Grid;
import io.gridhull.model.Case;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.jspecify.annotations.Nullable;

/** Writes a case as a workbook or as a folder of CSV files, whole or not at all. */
public final class TablesWriter {
  private static final int WORKBOOK_COLUMNS = 16_384;

  private TablesWriter() {}

  public static void writeWorkbook(Case system, Path file) {
    writeWorkbook(checked(system, file), file);
  }

  static void writeWorkbook(Map<String, Grid> tables, Path file) {
    AtomicFile.writeBytes(
        file,
        out -> {
          var bytes = new ByteArrayOutputStream();
          try (var book = new Workbook(bytes, "Gridhull", null)) {
            for (Map.Entry<String, Grid> table : tables.entrySet()) {
              if (table.getValue().columns.size() > WORKBOOK_COLUMNS) {
                throw fault(
                    file,
                    "the table "
                        + table.getKey()
                        + " has more columns than a sheet can hold; write a folder of tables, or JSON");
              }
              fill(book.newWorksheet(table.getKey()), table.getValue(), file);
            }
          }
          bytes.writeTo(out);
        });
  }

  private static Map<String, Grid> checked(Case system, Path file) {
    Map<String, Grid> tables = TableLayout.of(system);
    if (tables.values().stream()
            .mapToLong(grid -> (grid.rows + 1L) * (grid.columns.size() + 1))
            .sum()
        > Sheets.MOST_CELLS) {
      throw fault(
          file,
          "the tables would have more than the limit of "
              + Sheets.MOST_CELLS
              + " cells; write JSON, or a shorter stretch");
    }
    return tables;
  }

  private static void fill(Worksheet sheet, Grid grid, Path file) throws IOException {
    List<String> headings = grid.headings();
    for (int c = 0; c < headings.size(); c++) {
      sheet.value(0, c, text(headings.get(c), file));
      sheet.width(c, Math.min(40, Math.max(c == 0 ? 20 : 10, headings.get(c).length() + 3)));
    }
    sheet.range(0, 0, 0, headings.size() - 1).style().bold().set();
    sheet.freezePane(1, 1);
    List<IntFunction<@Nullable Object>> columns = columns(grid);
    for (int r = 1; r <= grid.rows; r++) {
      for (int c = 0; c < columns.size(); c++) {
        Object cell = columns.get(c).apply(r - 1);
        if (cell instanceof Double number) {
          sheet.value(r, c, number);
        } else if (cell instanceof Boolean flag) {
          sheet.value(r, c, flag);
        } else if (cell instanceof LocalDateTime time) {
          sheet.value(r, c, time);
          sheet.style(r, c).format("yyyy-mm-dd hh:mm").set();
        } else if (cell instanceof String text && !text.isEmpty()) {
          sheet.value(r, c, text(text, file));
        }
      }
      if (r % 1000 == 0) {
        sheet.flush();
      }
    }
    sheet.finish();
  }

  private static String text(String text, Path file) {
    if (text.chars().anyMatch(c -> (c < ' ' && c != '\t' && c != '\n') || c >= 0xfffe)) {
      throw fault(
          file,
          "a workbook cannot hold the control character in "
              + Text.quote(text)
              + "; rename that, or write JSON");
    }
    return text;
  }

  private static List<IntFunction<@Nullable Object>> columns(Grid grid) {
    return grid.headings().stream()
        .map(heading -> requireNonNull(grid.columns.get(heading)))
        .toList();
  }

  /**
   * A table that is there already is replaced. One that would stay, and be read with the new ones,
   * is refused.
   */
  public static void writeFolder(Case system, Path folder) {
    writeFolder(checked(system, folder), folder);
  }

  static void writeFolder(Map<String, Grid> tables, Path folder) {
    Map<String, AtomicFile.Content> files = new LinkedHashMap<>();
    tables.forEach((name, grid) -> files.put(name + ".csv", out -> writeCsv(grid, out)));
    if (Files.isDirectory(folder)) {
      List<String> strays =
          Folder.tables(folder).values().stream()
              .map(Folder::name)
              .filter(name -> !files.containsKey(name))
              .toList();
      if (!strays.isEmpty()) {
        throw fault(
            folder,
            "it holds the tables "
                + Text.quote(strays)
                + ", which would be read as part of the case; remove them, or name a new folder");
      }
    }
    Folder.write(folder, files);
  }

  private static void writeCsv(Grid grid, Writer out) throws IOException {
    List<IntFunction<@Nullable Object>> columns = columns(grid);
    if (grid.headings().stream().anyMatch(TablesWriter::isForeign)
        || (grid.columns.containsKey("Name")
            && IntStream.range(0, grid.rows)
                .anyMatch(row -> isForeign(csv(columns.get(0).apply(row)))))) {
      out.write('\uFEFF'); // Without it, Excel takes the text for another encoding.
    }
    CsvWriter csv = CsvWriter.builder().build(out);
    csv.writeRecord(grid.headings());
    String[] cells = new String[columns.size()];
    for (int r = 0; r < grid.rows; r++) {
      for (int c = 0; c < cells.length; c++) {
        cells[c] = csv(columns.get(c).apply(r));
      }
      csv.writeRecord(cells);
    }
    csv.flush();
  }

  private static boolean isForeign(String text) {
    return text.chars().anyMatch(c -> c > 127);
  }

  private static String csv(@Nullable Object cell) {
    if (cell instanceof Double number) {
      return Numeral.unambiguous(number);
    }
    return cell instanceof LocalDateTime time
        ? time.toString().replace('T', ' ')
        : Objects.toString(cell, "");
  }

  private static InputException fault(Path file, String problem) {
    return new InputException(Text.printable(file + " cannot be written: " + problem + "."));
  }
}
