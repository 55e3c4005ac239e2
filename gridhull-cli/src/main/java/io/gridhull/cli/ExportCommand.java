package io.gridhull.cli;

import io.gridhull.InputException;
import io.gridhull.internal.device.UnitFormulation;
import io.gridhull.internal.lp.LinearProgram;
import io.gridhull.internal.lp.MpsWriter;
import io.gridhull.internal.mip.Export;
import io.gridhull.internal.mip.MipPlan;
import io.gridhull.internal.run.Deadline;
import java.io.IOException;
import java.nio.file.Path;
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
  UnitFormulation formulation = UnitFormulation.TIGHT;

  @Option(
      names = "--state-graph",
      description = "With extended: write flows on each unit's states, in place of its runs.")
  boolean stateGraph;

  @Override
  public Integer call() throws IOException {
    var terminal = Terminal.of(spec);
    if (stateGraph && formulation != UnitFormulation.EXTENDED) {
      throw new InputException("--state-graph needs --formulation extended.");
    }
    Destinations.check(file, cases.inputs());
    var plan = new MipPlan().formulation(formulation);
    var export =
        Export.of(
            cases.read(terminal), stateGraph ? plan.withStateGraphs() : plan, Deadline.none());
    terminal.warn(export.notes());
    Destinations.write(file, spec, out -> MpsWriter.write(export.program(), out));
    LinearProgram.Size size = export.program().size();
    terminal.note(
        Terminal.format(
            "Wrote the %s formulation: %,d rows, %,d columns (%,d integer), %,d nonzeros.",
            formulation, size.rows(), size.columns(), size.integers(), size.nonzeros()));
    return ExitStatus.OK;
  }
}
