package io.gridhull.cli;

import io.gridhull.InputException;
import io.gridhull.PriceFile;
import io.gridhull.internal.io.CaseReader;
import io.gridhull.model.Scenarios;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that make a case sell at the prices in a CSV file. */
final class PriceFileOptions {
  @Option(
      names = "--price-file",
      paramLabel = "CSV",
      description = "Energy prices per MWh, which also set the horizon and the step.")
  @Nullable Path file;

  @Option(
      names = "--price-column",
      paramLabel = "NAME",
      description = "The column of prices: its name or a unique prefix, in any letter case.")
  @Nullable String column;

  @Option(
      names = "--where",
      paramLabel = "COLUMN=VALUE",
      description = "Keep only these rows of the price file, such as one zone's. Repeatable.")
  List<String> where = new ArrayList<>();

  boolean areGiven() {
    return file != null || column != null || !where.isEmpty();
  }

  /** Returns the cases and the price file. */
  List<Path> inputs(List<Path> cases) {
    return Stream.concat(cases.stream(), Stream.ofNullable(file)).toList();
  }

  /** Reads the cases, at the price file's prices if there is one. */
  Scenarios read(List<Path> cases) {
    if (file == null) {
      if (areGiven()) {
        throw new InputException("--price-column and --where need --price-file; give it too.");
      }
      return CaseReader.read(cases);
    }
    if (cases.size() > 1) {
      throw new InputException("--price-file goes with one case; give only one.");
    }
    PriceFile prices = column == null ? PriceFile.of(file) : PriceFile.of(file).column(column);
    for (String filter : where) {
      String[] parts = filter.split("=", 2);
      if (parts.length < 2 || parts[0].isBlank()) {
        throw new InputException(
            "--where is \"%s\"; use COLUMN=VALUE, as in Name=WEST.".formatted(filter));
      }
      prices = prices.where(parts[0].strip(), parts[1].strip());
    }
    return Scenarios.of(prices.readCase(cases.get(0)));
  }
}
