package io.gridhull.internal.io.tables;

import io.gridhull.internal.io.Text;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.jspecify.annotations.Nullable;

/** Turns a workbook's cells into the text that a clean CSV file would hold. */
final class WorkbookReader {
  /** What a formula without a saved result reads as. No number or name is spelled so. */
  private static final String UNCALCULATED = "#formula not calculated: open and save the workbook";

  /** Quoted text, escapes, colours and locales, whose letters say nothing about dates. */
  private static final Pattern LITERALS =
      Pattern.compile("\"[^\"]*+\"|[\\\\_*].|\\[(?!h+])[^]]*+]");

  private static final int SECONDS_PER_DAY = 86_400;

  private final LocalDateTime dayZero;
  private final Map<String, Boolean> dateFormats = new HashMap<>();

  private WorkbookReader(ReadableWorkbook book) {
    dayZero = (book.isDate1904() ? LocalDate.of(1904, 1, 1) : Stamp.SERIAL_ZERO).atStartOfDay();
  }

  static List<Sheet> read(String file, byte[] bytes) throws IOException {
    List<Sheet> sheets = new ArrayList<>();
    try (var book =
        new ReadableWorkbook(new ByteArrayInputStream(bytes), new ReadingOptions(true, true))) {
      var reader = new WorkbookReader(book);
      long count = 0;
      for (var sheet : book.getSheets().toList()) {
        String place = file + ", sheet " + Text.quote(sheet.getName());
        String origin = place + ", row";
        List<Row> rows = new ArrayList<>();
        try (var stream = sheet.openStream()) {
          for (var next = stream.iterator(); next.hasNext(); ) {
            var row = next.next();
            Sheets.checkCells(file, count += row.getCellCount() + 1);
            List<String> cells = row.stream().map(reader::text).toList();
            if (cells.stream().anyMatch(cell -> !cell.isEmpty())) {
              rows.add(new Row(origin, row.getRowNum(), cells));
            }
          }
        }
        sheets.add(new Sheet(place, sheet.getName(), ',', padded(file, rows)));
      }
    }
    return sheets;
  }

  /** Gives all rows one width, since a column may have no heading. */
  private static List<Row> padded(String file, List<Row> rows) {
    int width = rows.stream().mapToInt(row -> row.cells().size()).max().orElse(0);
    Sheets.checkCells(file, (long) width * rows.size());
    return rows.stream()
        .map(
            row ->
                row.cells().size() == width
                    ? row
                    : row.withCells(IntStream.range(0, width).mapToObj(row::cell).toList()))
        .toList();
  }

  private String text(@Nullable Cell cell) {
    if (cell == null) {
      return "";
    }
    Object value = cell.getValue();
    if (value instanceof BigDecimal number) {
      double days = number.doubleValue();
      return isDate(cell) && days >= 0 && days < 1e6 ? date(days) : Numeral.unambiguous(days);
    }
    if (value == null) {
      return cell.getType() == CellType.FORMULA
          ? UNCALCULATED
          : cell.getType() == CellType.ERROR ? "#error" : "";
    }
    return CsvSniffer.trim(value.toString());
  }

  private boolean isDate(Cell cell) {
    Integer id = cell.getDataFormatId();
    if (id != null
        && ((id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47))) {
      return true;
    }
    String format = cell.getDataFormatString();
    return format != null && dateFormats.computeIfAbsent(format, WorkbookReader::showsDate);
  }

  private static boolean showsDate(String format) {
    String codes = LITERALS.matcher(format.toLowerCase(Locale.ROOT)).replaceAll("");
    return codes.contains("y")
        || codes.contains("h")
        || (codes.contains("d") && codes.contains("m"));
  }

  private String date(double days) {
    long seconds = Math.round(days * SECONDS_PER_DAY);
    if (seconds <= SECONDS_PER_DAY) {
      return String.format(Locale.ROOT, "%02d:%02d", seconds / 3600, seconds / 60 % 60);
    }
    return dayZero.plusSeconds(seconds).toString().replace('T', ' ');
  }
}
