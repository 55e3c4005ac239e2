package io.gridhull.internal.io.cases;

import io.gridhull.internal.io.draft.CaseDraft;
import io.gridhull.internal.io.json.Json;
import io.gridhull.internal.io.json.JsonReader;
import io.gridhull.internal.io.matpower.MatpowerReader;
import io.gridhull.internal.io.pypsa.PypsaReader;
import io.gridhull.internal.io.rts.RtsReader;
import io.gridhull.internal.io.tables.Sheets;
import io.gridhull.internal.io.workbook.TablesReader;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;

/** The formats of a case, told apart by content. */
public enum CaseFormat {
  JSON("Gridhull's JSON"),
  PGLIB("PGLib-UC"),
  TABLES("Gridhull's tables"),
  RTS_GMLC("RTS-GMLC's tables"),
  PYPSA("a PyPSA network"),
  MATPOWER("a MATPOWER case");

  private static final int HEAD_BYTES = 1 << 16;

  private final String title;

  CaseFormat(String title) {
    this.title = title;
  }

  public String title() {
    return title;
  }

  /** Returns whether a case has series of what really happened, beside its forecasts. */
  public static boolean hasRealTime(Path file) {
    return of(file) == RTS_GMLC && RtsReader.hasRealTime(file);
  }

  /** Returns whether a folder is one case, and not a collection of case files. */
  public static boolean isCase(Path folder) {
    return of(folder) != TABLES || TablesReader.recognises(folder);
  }

  /** Looks only at a folder's names or a file's first bytes. Both kinds of JSON count as one. */
  static CaseFormat of(Path file) {
    if (Files.isDirectory(file)) {
      return RtsReader.recognises(file) ? RTS_GMLC : PypsaReader.recognises(file) ? PYPSA : TABLES;
    }
    if (!Files.isRegularFile(file)) {
      return JSON; // A pipe can be read only once.
    }
    byte[] head = head(file);
    if (Sheets.isZip(head) || Sheets.isOldWorkbook(head)) {
      return TABLES;
    }
    String text = new String(head, StandardCharsets.ISO_8859_1);
    if (text.startsWith("\u0089HDF") || text.matches("(?s)CDF[\\x01-\\x05].*")) {
      return PYPSA;
    }
    return MatpowerReader.recognises(text.replace("\0", "")) ? MATPOWER : JSON;
  }

  /** A file that cannot be read is left for the JSON reader to explain. */
  private static byte[] head(Path file) {
    try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
      in.mark(2);
      boolean packed = in.read() == 0x1f && in.read() == 0x8b;
      in.reset();
      try (InputStream content = packed ? new GZIPInputStream(in) : in) {
        return content.readNBytes(HEAD_BYTES);
      }
    } catch (IOException e) {
      return new byte[0];
    }
  }

  Json.Members read(Path file, CaseQuery query, CaseDraft draft) {
    if (this != MATPOWER && (query.loads() != null || query.contingencies() != null)) {
      throw draft
          .findings()
          .fatal(
              0,
              "--loads and --contingencies go with a MATPOWER case, and this is "
                  + title
                  + "; use --with");
    }
    switch (this) {
      case JSON, PGLIB -> {
        return JsonReader.read(file, draft.findings());
      }
      case TABLES -> TablesReader.read(file, draft);
      case RTS_GMLC ->
          RtsReader.read(
              file,
              query.realTime() ? RtsReader.Simulation.REAL_TIME : RtsReader.Simulation.DAY_AHEAD,
              draft);
      case PYPSA -> PypsaReader.read(file, draft);
      case MATPOWER -> MatpowerReader.read(file, query.loads(), query.contingencies(), draft);
    }
    draft.findings().throwIfFaulty();
    return draft.root().json();
  }
}
