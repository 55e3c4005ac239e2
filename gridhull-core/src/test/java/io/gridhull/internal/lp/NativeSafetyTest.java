package io.gridhull.internal.lp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gridhull.internal.run.Deadline;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NativeSafetyTest {
  @Test
  void aHandleClosedWhileInUseIsFreedOnceAndOnlyAfterwards() {
    var freed = new AtomicInteger();
    var handle = new NativeHandle<>("solver", freed::incrementAndGet);
    int freedInUse =
        handle.use(
            unused -> {
              handle.close();
              return freed.get();
            });
    handle.close();
    assertThat(freedInUse).isZero();
    assertThat(freed).hasValue(1);
    assertThatThrownBy(() -> handle.use(String::length)).hasMessageContaining("closed");
  }

  @Test
  void theLargestNumberOfACaseMayBeACoefficient() {
    var lp = new LinearProgram();
    int output = lp.addColumn("output", 0, 50, 60, 1);
    int on = lp.addColumn("on", 0, 1, 1, 1);
    lp.addRow("most", 0, Double.NEGATIVE_INFINITY, Expr.of(output).add(on, -1e15), 0);
    try (var solver = LpSolver.highs(lp)) {
      assertThat(solver.solveLp(Deadline.none()).objective()).isEqualTo(51);
    }
  }

  @Test
  void anOldWindowsRuntimeGetsAdviceAndANewOneNone(@TempDir Path home) throws IOException {
    assertThat(WindowsRuntime.advice(home)).isEmpty();
    Path library = Files.createDirectory(home.resolve("bin")).resolve("msvcp140.dll");
    var file = ByteBuffer.allocate(64).order(ByteOrder.LITTLE_ENDIAN).putInt(20, 0xfeef04bd);
    Files.write(library, file.putInt(28, 14 << 16 | 29).array());
    assertThat(WindowsRuntime.advice(home).orElseThrow()).contains("14.29", "Update Java");
    Files.write(library, file.putInt(28, 14 << 16 | 42).array());
    assertThat(WindowsRuntime.advice(home)).isEmpty();
  }
}
