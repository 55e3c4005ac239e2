package io.gridhull.cli;

import io.gridhull.Formulation;
import io.gridhull.Gridhull;
import io.gridhull.InputException;
import io.gridhull.MpsModel;
import io.gridhull.model.Scenarios;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "export", description = "Write a formulation as an MPS file, for another solver.")
@SuppressWarnings("NullAway.Init")
final class ExportCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Mixin CaseFiles cases;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "OUT.mps",
      description = "The file to write, gzipped if it ends in .gz (default: standard output).")
  @Nullable Path file;

  @Option(
      names = "--formulation",
      paramLabel = "NAME",
      description = "basic, tight (the default), strong or extended.")
  Formulation formulation = Formulation.TIGHT;

  @Option(
      names = "--state-graph",
      description = "With extended: write flows on each unit's states, in place of its runs.")
  boolean stateGraph;

  @Override
  public Integer call() throws IOException {
    var terminal = Terminal.of(spec);
    if (stateGraph && formulation != Formulation.EXTENDED) {
      throw new InputException("--state-graph needs --formulation extended.");
    }
    Destinations.check(file, cases.inputs());
    Scenarios problem = cases.read(terminal);
    MpsModel model =
        stateGraph ? Gridhull.exportStateGraphs(problem) : Gridhull.export(problem, formulation);
    terminal.warn(model.warnings());
    Destinations.write(file, spec, model::writeTo);
    terminal.note(
        Terminal.format(
            "Wrote the %s formulation: %,d rows, %,d columns (%,d integer), %,d nonzeros.",
            formulation.name().toLowerCase(Locale.ROOT),
            model.rows(),
            model.columns(),
            model.integerColumns(),
            model.nonzeros()));
    return ExitStatus.OK;
  }
}
