package io.gridhull.cli;

import io.gridhull.internal.io.Description;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
    name = "describe",
    description = "Say what a case holds and what was assumed in reading it, without solving.")
@SuppressWarnings("NullAway.Init")
final class DescribeCommand implements Callable<Integer> {
  @Spec CommandSpec spec;
  @Mixin CaseFiles cases;

  @Override
  public Integer call() {
    Description.of(cases.options.query(cases.files)).forEach(Terminal.of(spec)::print);
    return ExitStatus.OK;
  }
}
