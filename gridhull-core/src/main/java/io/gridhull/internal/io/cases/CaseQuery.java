package io.gridhull.internal.io.cases;

import io.gridhull.internal.io.Stretch;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The files of one problem, and all that is asked of them.
 *
 * @param files one case, or the scenarios of a two-stage problem
 * @param stretch the part of the horizon, unless there are prices
 * @param loads a table of loads for a MATPOWER case
 * @param contingencies a table of outages for a MATPOWER case
 * @param realTime whether to take the real-time series of RTS-GMLC's layout
 */
public record CaseQuery(
    List<Path> files,
    Stretch stretch,
    List<Patch> patches,
    @Nullable Path loads,
    @Nullable Path contingencies,
    @Nullable MarketPrices prices,
    boolean realTime) {

  public static CaseQuery of(List<Path> files) {
    return new CaseQuery(files, Stretch.WHOLE, List.of(), null, null, null, false);
  }

  public static CaseQuery of(Path file) {
    return of(List.of(file));
  }

  public CaseQuery withFiles(List<Path> others) {
    return new CaseQuery(others, stretch, patches, loads, contingencies, prices, realTime);
  }

  public CaseQuery withStretch(Stretch other) {
    return new CaseQuery(files, other, patches, loads, contingencies, prices, realTime);
  }

  /** Adds a patch after the others. One that changes the step puts all series on the new step. */
  public CaseQuery withPatch(Patch patch) {
    return new CaseQuery(
        files,
        stretch,
        Stream.concat(patches.stream(), Stream.of(patch)).toList(),
        loads,
        contingencies,
        prices,
        realTime);
  }

  public CaseQuery withTables(@Nullable Path loadTable, @Nullable Path outageTable) {
    return new CaseQuery(files, stretch, patches, loadTable, outageTable, prices, realTime);
  }

  public CaseQuery withPrices(@Nullable MarketPrices given) {
    return new CaseQuery(files, stretch, patches, loads, contingencies, given, realTime);
  }

  /**
   * Asks for what really happened. Only a case for which {@link CaseFormat#hasRealTime} has that.
   */
  public CaseQuery inRealTime() {
    return new CaseQuery(files, stretch, patches, loads, contingencies, prices, true);
  }

  /** Returns whether the files are taken as they are. */
  public boolean isPlain() {
    return equals(of(files));
  }
}
