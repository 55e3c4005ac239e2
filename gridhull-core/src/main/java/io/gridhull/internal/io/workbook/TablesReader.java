package io.gridhull.internal.io.workbook;

import io.gridhull.internal.io.draft.CaseDraft;
import java.nio.file.Files;
import java.nio.file.Path;

public final class TablesReader {
  private TablesReader() {}

  public static void read(Path file, CaseDraft draft) {
    draft
        .findings()
        .fault(
            0,
            Files.isDirectory(file)
                ? "this is a directory without a case; name a file"
                : "this is a zip archive or a workbook; unpack it, or save it as text");
  }
}
