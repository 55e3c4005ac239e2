package io.gridhull.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Writes the completion script for Bash and Zsh. The build runs it to make the archive. */
final class Completion {
  private Completion() {}

  public static void main(String[] arguments) throws IOException {
    Files.writeString(Path.of(arguments[0]), script());
  }

  static String script() {
    CommandLine line = Main.commandLine(0, "");
    for (CommandLine command : line.getSubcommands().values()) {
      CommandSpec spec = command.getCommandSpec();
      for (OptionSpec option : List.copyOf(spec.options())) {
        Class<?> type = option.auxiliaryTypes()[0];
        if (type.isEnum()) {
          spec.remove(option);
          spec.addOption(option.toBuilder().completionCandidates(OptionValues.names(type)).build());
        }
      }
    }
    return AutoComplete.bash("gridhull", line);
  }
}
