package io.gridhull.bench;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** A Markdown table of runs, each beside its baseline. */
final class BenchTable {
  private static final List<String> TESTED =
      List.of("File", "Target", "Time (s)", "Solve (s)", "CPU (s)", "Peak (MB)", "Cost ($)", "Gap");
  private static final List<String> BASELINE =
      List.of("Baseline (s)", "CPU (s)", "Peak (MB)", "Cost ($)", "Gap", "Speed-up");

  private final List<Entry> entries = new ArrayList<>();

  private record Entry(Optional<BenchRow> tested, Optional<BenchRow> baseline) {
    List<BenchRow> rows() {
      return List.of(tested, baseline).stream().flatMap(Optional::stream).toList();
    }
  }

  void add(Optional<BenchRow> tested, Optional<BenchRow> baseline) {
    if (tested.isPresent() || baseline.isPresent()) {
      entries.add(new Entry(tested, baseline));
    }
  }

  boolean hasFaults() {
    return entries.stream().flatMap(e -> e.rows().stream()).anyMatch(r -> !r.faults().isEmpty());
  }

  String markdown() {
    boolean compared = entries.stream().anyMatch(entry -> entry.baseline().isPresent());
    List<String> header = new ArrayList<>(TESTED);
    header.addAll(compared ? BASELINE : List.of());
    header.add("Checks");
    var text = new StringBuilder(line(header));
    text.append("|---|").append("--:|".repeat(header.size() - 2)).append("---|\n");
    for (Entry entry : entries) {
      BenchRow any = entry.rows().get(0);
      List<String> cells = new ArrayList<>();
      cells.add(any.file().replaceFirst("\\.json(\\.gz)?$", ""));
      cells.add(
          BigDecimal.valueOf(any.targetGap()).movePointRight(2).stripTrailingZeros().toPlainString()
              + "%");
      cells.addAll(figures(entry.tested()));
      cells.add(3, entry.tested().map(row -> number(row.solveSeconds(), 2)).orElse("-"));
      if (compared) {
        cells.addAll(figures(entry.baseline()));
        cells.add(
            entry.tested().flatMap(t -> entry.baseline().map(b -> speedUp(t, b))).orElse("-"));
      }
      List<String> faults = new ArrayList<>();
      entry.tested().ifPresent(row -> faults.addAll(row.faults()));
      entry.baseline().ifPresent(row -> row.faults().forEach(f -> faults.add("baseline: " + f)));
      cells.add(faults.isEmpty() ? "ok" : String.join("; ", faults));
      text.append(line(cells));
    }
    return text.toString();
  }

  private static List<String> figures(Optional<BenchRow> run) {
    return run.map(
            row ->
                List.of(
                    number(row.seconds(), 1) + (row.wasStopped() ? " (stopped)" : ""),
                    number(row.cpuSeconds(), 1),
                    number(row.peakMb(), 0),
                    number(row.cost(), 0),
                    Double.isNaN(row.gap()) ? "-" : number(100 * row.gap(), 3) + "%"))
        .orElse(Collections.nCopies(5, "-"));
  }

  private static String speedUp(BenchRow tested, BenchRow baseline) {
    if (tested.wasStopped() || !tested.faults().isEmpty() || baseline.status().equals("failed")) {
      return "-";
    }
    return (baseline.wasStopped() ? "at least " : "")
        + number(baseline.seconds() / tested.seconds(), 1);
  }

  private static String number(double value, int decimals) {
    return Double.isNaN(value) ? "-" : String.format(Locale.ROOT, "%,." + decimals + "f", value);
  }

  private static String line(List<String> cells) {
    return "| " + String.join(" | ", cells) + " |\n";
  }
}
