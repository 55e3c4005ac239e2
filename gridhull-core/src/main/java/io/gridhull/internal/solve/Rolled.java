package io.gridhull.internal.solve;

import static java.util.Objects.requireNonNull;

import io.gridhull.internal.rolling.KeptSteps;
import io.gridhull.internal.rolling.Window;
import io.gridhull.internal.system.RowKey;
import io.gridhull.internal.system.RowKind;
import io.gridhull.model.Scenarios;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What windows have found for each step: its decisions, its rows' multipliers and its open gap. */
final class Rolled {
  private static final List<RowKind> KINDS = List.of(RowKind.values());
  private static final int MULTIPLIER_BYTES = 4 * Integer.BYTES + 1 + Double.BYTES;

  final KeptSteps kept;

  /** By step: its even share of what its window's cost was above that window's bound. */
  final double[] regret;

  /** By step, with keys at that step. */
  private final List<Map<RowKey, Double>> multipliers;

  Rolled(Scenarios whole) {
    kept = new KeptSteps(whole);
    regret = new double[whole.horizon().steps()];
    multipliers =
        Stream.<Map<RowKey, Double>>generate(LinkedHashMap::new).limit(regret.length).toList();
  }

  /** Keeps the first steps of a window that begins at a step. */
  void keep(WindowSolver.Part part, Window window, int from, int count) {
    Outcome outcome = part.outcome();
    kept.keep(
        kept.pack(outcome.schedules(), requireNonNull(outcome.audit()), 0, count), from, count);
    Arrays.fill(regret, from, from + count, part.regretPerStep());
    multipliers.subList(from, from + count).forEach(Map::clear);
    part.multipliers()
        .forEach(
            (key, value) -> {
              if (key.node() < count && Multipliers.isOfWhole(key, window, kept.whole)) {
                multipliers.get(from + key.node()).put(key.at(from + key.node()), value);
              }
            });
  }

  Map<RowKey, Double> multipliers() {
    Map<RowKey, Double> all = new HashMap<>();
    multipliers.forEach(all::putAll);
    return all;
  }

  byte[] save(int from, int count) {
    int keys = multipliers.subList(from, from + count).stream().mapToInt(Map::size).sum();
    ByteBuffer bytes =
        ByteBuffer.allocate(
            count * (kept.bytesPerStep() + Double.BYTES + Integer.BYTES) + keys * MULTIPLIER_BYTES);
    for (int t = from; t < from + count; t++) {
      bytes.put(kept.pack(t, 1)).putDouble(regret[t]).putInt(multipliers.get(t).size());
      multipliers
          .get(t)
          .forEach(
              (key, value) ->
                  bytes
                      .putInt(KINDS.indexOf(key.kind()))
                      .putInt(key.scenario())
                      .putInt(key.object())
                      .putInt(key.detail())
                      .put((byte) (key.upper() ? 1 : 0))
                      .putDouble(value));
    }
    return bytes.array();
  }

  /** Takes saved steps, which may have been those of a piece, from a step on. */
  void load(byte[] saved, int from, int count) {
    var bytes = ByteBuffer.wrap(saved);
    byte[] step = new byte[kept.bytesPerStep()];
    for (int t = from; t < from + count; t++) {
      bytes.get(step);
      kept.keep(step, t, 1);
      regret[t] = bytes.getDouble();
      multipliers.get(t).clear();
      for (int left = bytes.getInt(); left > 0; left--) {
        multipliers
            .get(t)
            .put(
                new RowKey(
                    KINDS.get(bytes.getInt()),
                    bytes.getInt(),
                    t,
                    bytes.getInt(),
                    bytes.getInt(),
                    bytes.get() == 1),
                bytes.getDouble());
      }
    }
  }
}
