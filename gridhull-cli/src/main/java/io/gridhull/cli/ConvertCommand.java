package io.gridhull.cli;

import io.gridhull.internal.io.cases.CaseOutput;
import io.gridhull.internal.io.ucjl.CaseWriter;
import io.gridhull.model.Case;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "convert",
    description = "Write a case as JSON, as a workbook or as a folder of tables.")
@SuppressWarnings("NullAway.Init")
final class ConvertCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Parameters(paramLabel = "CASE", description = "The case, in any format.")
  Path caseFile;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "OUT",
      description =
          "A name that ends in .json, .json.gz or .xlsx, or else a folder (default: JSON on standard output).")
  @Nullable Path output;

  @Mixin CaseOptions options;

  @Override
  public Integer call() throws IOException {
    List<Path> cases = List.of(caseFile);
    Destinations.checkNoInput(output, options.inputs(cases));
    Case system = options.read(cases).cases().get(0);
    var terminal = Terminal.of(spec);
    terminal.warn(system.warnings());
    if (output == null) {
      Destinations.write(null, spec, out -> CaseWriter.writeTo(system, out));
    } else {
      CaseOutput.write(system, output);
      terminal.note("Wrote " + output);
    }
    return ExitStatus.OK;
  }
}
