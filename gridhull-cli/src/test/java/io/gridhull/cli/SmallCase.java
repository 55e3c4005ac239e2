package io.gridhull.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Three hours, with coal (40 to 100 MW at 20 $/MW) and gas (10 to 90 MW at 100 $ + 50 $/MW). The
 * load is 50 MW, then the peak, then 50 MW.
 */
final class SmallCase {
  private SmallCase() {}

  /** Returns the case with a hard balance. */
  static String text(double peakMw) {
    return """
        {"Parameters": {"Version": "0.4", "Time horizon (h)": 3, "Power balance penalty ($/MW)": -1},
         "Buses": {"town": {"Load (MW)": [50, %s, 50]}},
         "Generators": {
          "coal": {"Type": "Thermal", "Bus": "town", "Initial status (h)": 5, "Initial power (MW)": 50,
           "Production cost curve (MW)": [40, 100], "Production cost curve ($)": [800, 2000]},
          "gas": {"Type": "Thermal", "Bus": "town", "Initial status (h)": -5, "Initial power (MW)": 0,
           "Production cost curve (MW)": [10, 90], "Production cost curve ($)": [600, 4600]}}}
        """
        .formatted(peakMw);
  }

  static Path write(Path file, double peakMw) throws IOException {
    Files.createDirectories(file.getParent());
    return Files.writeString(file, text(peakMw));
  }
}
