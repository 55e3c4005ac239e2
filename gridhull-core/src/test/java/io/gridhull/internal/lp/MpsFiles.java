package io.gridhull.internal.lp;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Solves a program by way of an MPS file and HiGHS's own reader. */
public final class MpsFiles {
  private MpsFiles() {}

  /** Returns the optimum of the program as read back from the file, or infinity. */
  public static double optimum(LinearProgram lp, Path file) throws IOException {
    try (var out = Files.newBufferedWriter(file)) {
      MpsWriter.write(lp, out);
    }
    try (var handle = HighsModel.open()) {
      return handle.use(
          model -> {
            model.set("mip_rel_gap", 0.0);
            int status =
                NativeLibraries.highs()
                    .getFunction("Highs_readModel")
                    .invokeInt(new Object[] {model.highs, file.toString()});
            assertThat(status).isNotEqualTo(HighsApi.ERROR);
            return model.run(60) == HighsApi.MODEL_OPTIMAL
                ? HighsApi.Highs_getObjectiveValue(model.highs)
                : Double.POSITIVE_INFINITY;
          });
    }
  }
}
