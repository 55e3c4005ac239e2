package io.gridhull.internal.lp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MpsWriterTest {
  private static final double INF = Double.POSITIVE_INFINITY;

  @TempDir Path folder;

  @Test
  void noNameBreaksTheFile() throws IOException {
    var lp = LinearProgram.named();
    List<String> names =
        List.of(
            "a b",
            "a_b",
            "a\tb",
            "x\nENDATA\n",
            "'MARKER'",
            "$*",
            "发电",
            "电机",
            "n".repeat(999),
            "n".repeat(998));
    for (String name : names) {
      lp.owner(name);
      lp.addRow("need", 0, 1.5, Expr.of(lp.addInteger("on", 0, 0, INF, 1)), INF);
    }
    Path file = folder.resolve("names.mps");
    assertThat(MpsFiles.optimum(lp, file)).isCloseTo(2 * names.size(), within(1e-9));
    assertThat(Files.readAllLines(file))
        .contains(" G need(a_b,1)", " G need(a_b,1)~2")
        .allMatch(line -> line.matches("[ -~]{1,300}"));
  }

  @Test
  void keepsEveryKindOfBound() throws IOException {
    var lp = new LinearProgram();
    lp.setOffset(100);
    lp.addRow("range", 0, -7, Expr.of(lp.addColumn("free", 0, -INF, INF, 1)), 3);
    lp.addRow("equal", 0, -2, Expr.of(lp.addColumn("below", 0, -INF, -1, 1)), -2);
    lp.addColumn("fixed", 0, 4, 4, 1);
    int negative = lp.addColumn("negative", 0, -9, -3, -1);
    lp.dropRow(lp.addRow("dropped", 0, 0, Expr.of(negative), 0));
    assertThat(MpsFiles.optimum(lp, folder.resolve("bounds.mps")))
        .isCloseTo(100 - 7 - 2 + 4 + 3, within(1e-9));
  }
}
