package io.gridhull.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import picocli.AutoComplete;

/** Writes the completion script for Bash and Zsh. The build runs it to make the archive. */
final class Completion {
  private Completion() {}

  public static void main(String[] arguments) throws IOException {
    Files.writeString(
        Path.of(arguments[0]), AutoComplete.bash("gridhull", Main.commandLine(0, "")));
  }
}
