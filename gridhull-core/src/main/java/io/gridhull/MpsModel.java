package io.gridhull;

import io.gridhull.internal.io.AtomicFile;
import io.gridhull.internal.lp.MpsWriter;
import io.gridhull.internal.mip.Export;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;

/** A problem as one mixed-integer program, for another solver. */
public final class MpsModel {
  private final Export export;

  MpsModel(Export export) {
    this.export = export;
  }

  /**
   * Writes free-format MPS, gzipped if the name ends in {@code .gz}, whole or not at all.
   *
   * @throws InputException if the file cannot be written
   */
  public void write(Path file) {
    AtomicFile.write(file, this::writeTo);
  }

  /** Writes free-format MPS, and leaves the writer open. */
  public void writeTo(Writer out) throws IOException {
    MpsWriter.write(export.program(), out);
  }

  /** Returns the number of rows. */
  public int rows() {
    return export.program().rows();
  }

  /** Returns the number of columns. */
  public int columns() {
    return export.program().columns();
  }

  /** Returns how many of the columns are integer. */
  public int integerColumns() {
    return export.program().size().integers();
  }

  /** Returns the number of coefficients. */
  public int nonzeros() {
    return export.program().nonzeros();
  }

  /** Returns where the program differs from the problem. */
  public List<String> warnings() {
    return List.copyOf(export.notes());
  }
}
