package io.gridhull.cli;

import io.gridhull.internal.io.workbook.Starter;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "init", description = "Write a small case in tables, to start from.")
@SuppressWarnings("NullAway.Init")
final class InitCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Parameters(
      paramLabel = "FOLDER",
      description = "A new folder for CSV files, or a new workbook if the name ends in .xlsx.")
  Path target;

  @Override
  public Integer call() {
    Starter.write(target);
    Terminal.of(spec)
        .note(
            "Wrote %s. Edit its tables, check them with \"gridhull describe\", and run \"gridhull solve\"."
                .formatted(target));
    return ExitStatus.OK;
  }
}
