package io.gridhull.internal.io.tables;

import io.gridhull.InputException;
import io.gridhull.internal.io.Limits;
import io.gridhull.internal.io.Text;
import io.gridhull.internal.io.TextFiles;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;

/** Opens a CSV file, a workbook or a zip archive of either, told apart by content. */
public final class Sheets {
  /** The cells of one CSV file or one workbook. */
  public static final long MOST_CELLS = 30_000_000;

  private static final int MOST_MEMBERS = 10_000;

  private Sheets() {}

  /** Returns the file's one table of cells; a workbook must have one sheet that is not empty. */
  public static Sheet readOne(Path file) {
    List<Sheet> sheets = read(file);
    List<Sheet> filled = sheets.stream().filter(sheet -> !sheet.rows().isEmpty()).toList();
    if (filled.size() > 1) {
      throw fault(
          file.toString(), "it holds " + filled.size() + " tables; save the one to use as CSV");
    }
    return (filled.isEmpty() ? sheets : filled).get(0);
  }

  /** Returns at least one sheet, in the file's order. */
  public static List<Sheet> read(Path file) {
    byte[] bytes = TextFiles.bytes(file);
    String place = file.toString();
    List<Sheet> sheets =
        isZip(bytes)
            ? unzip(place, bytes, 0)
            : List.of(csv(place, String.valueOf(file.getFileName()), bytes));
    if (sheets.isEmpty()) {
      throw fault(place, "it holds no table; give CSV files or a workbook");
    }
    return sheets;
  }

  /** Returns whether a cell holds what a spreadsheet shows for a formula that failed. */
  public static boolean isError(String cell) {
    return cell.startsWith("#") && cell.matches("#(error|formula not.*|N/A|[A-Z/0]+[!?])");
  }

  public static boolean isZip(byte[] head) {
    return head.length >= 4 && head[0] == 'P' && head[1] == 'K' && head[2] == 3 && head[3] == 4;
  }

  /** Returns whether a file begins as the workbooks of Excel 97 and locked ones do. */
  public static boolean isOldWorkbook(byte[] head) {
    return head.length >= 4 && ByteBuffer.wrap(head).getInt() == 0xd0cf11e0;
  }

  private static Sheet csv(String place, String fileName, byte[] bytes) {
    if (isOldWorkbook(bytes)) {
      throw fault(place, "this is an .xls workbook, or has a password; save it as plain .xlsx");
    }
    String name = fileName.replaceFirst("(?i)(\\.(csv|tsv|txt))?(\\.gz)?$", "");
    return CsvSniffer.parse(place, name, TextFiles.decode(place, bytes));
  }

  private static List<Sheet> unzip(String place, byte[] bytes, int depth) {
    try (ZipFile zip =
        ZipFile.builder().setSeekableByteChannel(new SeekableInMemoryByteChannel(bytes)).get()) {
      List<ZipArchiveEntry> members = Collections.list(zip.getEntries());
      checkSize(place, zip, members);
      if (zip.getEntry("[Content_Types].xml") != null) {
        return WorkbookReader.read(place, bytes);
      }
      if (zip.getEntry("content.xml") != null) {
        throw fault(place, "this is an OpenDocument file; save it as .xlsx or CSV");
      }
      if (depth > 0) {
        throw fault(place, "this is an archive within an archive; unpack it");
      }
      List<Sheet> sheets = new ArrayList<>();
      long cells = 0;
      for (ZipArchiveEntry member : members) {
        String name = member.getName().substring(member.getName().lastIndexOf('/') + 1);
        if (!member.isDirectory() && !name.startsWith(".")) {
          try (InputStream in = zip.getInputStream(member)) {
            byte[] inner = in.readAllBytes();
            String where = place + ", " + member.getName();
            for (Sheet sheet :
                isZip(inner) ? unzip(where, inner, depth + 1) : List.of(csv(where, name, inner))) {
              cells += sheet.rows().stream().mapToLong(row -> row.cells().size()).sum();
              checkCells(place, cells);
              sheets.add(sheet);
            }
          }
        }
      }
      return sheets;
    } catch (InputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw new InputException(
          Text.printable(
              place + ": the workbook or archive is damaged; save or download it again."),
          e);
    }
  }

  /** Counts what the members really unpack to, since their stated sizes may be false. */
  private static void checkSize(String place, ZipFile zip, List<ZipArchiveEntry> members)
      throws IOException {
    if (members.size() > MOST_MEMBERS) {
      throw fault(place, "it holds more than the limit of " + MOST_MEMBERS + " files; split it");
    }
    long size = 0;
    byte[] buffer = new byte[1 << 16];
    for (ZipArchiveEntry member : members) {
      try (InputStream in = zip.getInputStream(member)) {
        for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
          size += count;
          if (Math.max(size, member.getSize()) > Limits.FILE_BYTES) {
            throw fault(
                place,
                "it holds more than the limit of %d MB, unpacked; split it into smaller files"
                    .formatted(Limits.FILE_BYTES >> 20));
          }
        }
      }
    }
  }

  static void checkCells(String place, long count) {
    if (count > MOST_CELLS) {
      throw fault(place, "it has more than the limit of " + MOST_CELLS + " cells; split it");
    }
  }

  private static InputException fault(String place, String problem) {
    return new InputException(Text.printable(place + ": " + problem + "."));
  }
}
