package io.gridhull.cli;

import java.io.PrintWriter;
import java.io.Writer;

/** Runs the common commands once, so that the launcher can archive the classes that they load. */
final class Rehearsal {
  private Rehearsal() {}

  /** Takes the folder of examples, and a solution file and a report to write. */
  public static void main(String[] arguments) {
    String day = arguments[0] + "/day-ahead.json";
    String out = arguments[1];
    run("solve", day, "-o", out, "--time-limit=2", "--gap=0.01", "--method=mip");
    run("solve", day, "-o", out, "--time-limit=2", "--report", arguments[2]);
    run("verify", day, out);
    run("solve", arguments[0] + "/network.json", "-o", out, "--time-limit=2", "--gap=0.01");
    run(
        "self-schedule",
        arguments[0] + "/plant.json",
        "--price-file",
        arguments[0] + "/prices.csv",
        "--price-column=North",
        "-o",
        out);
  }

  private static void run(String... arguments) {
    var nowhere = new PrintWriter(Writer.nullWriter());
    Main.run(nowhere, nowhere, System.nanoTime(), arguments);
  }
}
