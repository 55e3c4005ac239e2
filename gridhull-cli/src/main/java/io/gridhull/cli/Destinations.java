package io.gridhull.cli;

import io.gridhull.InputException;
import io.gridhull.internal.io.AtomicFile;
import java.io.BufferedWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;

/** The files that a command writes, checked before any work begins. */
final class Destinations {
  private Destinations() {}

  /** Refuses a file that cannot be written, or that is one of the inputs. Null is no file. */
  static void check(@Nullable Path file, List<Path> inputs) throws IOException {
    checkNoInput(file, inputs);
    if (file != null) {
      AtomicFile.checkWritable(file);
    }
  }

  /** Refuses a file or folder that is one of the inputs. */
  static void checkNoInput(@Nullable Path file, List<Path> inputs) throws IOException {
    if (file == null) {
      return;
    }
    for (Path input : inputs) {
      if (Files.exists(file) && Files.exists(input) && Files.isSameFile(file, input)) {
        throw new InputException(file + " is also an input; write to another file.");
      }
    }
  }

  /** Refuses two outputs that are one file. */
  static void checkDistinct(@Nullable Path file, @Nullable Path other) throws IOException {
    if (file != null && other != null && resolved(file).equals(resolved(other))) {
      throw new InputException(file + " would be written twice; give each output its own name.");
    }
  }

  private static Path resolved(Path file) throws IOException {
    return Files.isRegularFile(file) ? file.toRealPath() : file.toAbsolutePath().normalize();
  }

  /** Writes to a file, whole or not at all, or without one to the command's standard output. */
  static void write(@Nullable Path file, CommandSpec command, AtomicFile.Content content)
      throws IOException {
    if (file == null) {
      var out = new BufferedWriter(command.commandLine().getOut());
      content.writeTo(out);
      out.flush();
    } else {
      AtomicFile.write(file, content);
    }
  }

  /** Returns the name of a case or solution file without its extensions. */
  static String stem(Path file) {
    return String.valueOf(file.getFileName()).replaceFirst("(\\.(json|xlsx|nc|m))?(\\.gz)?$", "");
  }
}
