package io.gridhull.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.gridhull.internal.lp.NativeOutput;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** The {@code gridhull} command. */
public final class Main {
  private static final long START_NANOS = System.nanoTime();

  /** The commands, in the order of the help. */
  private static final List<Map.Entry<String, Class<?>>> COMMANDS =
      List.of(
          Map.entry("solve", SolveCommand.class),
          Map.entry("verify", VerifyCommand.class),
          Map.entry("report", ReportCommand.class),
          Map.entry("explain", ExplainCommand.class),
          Map.entry("diff", DiffCommand.class),
          Map.entry("simulate", SimulateCommand.class),
          Map.entry("self-schedule", SelfScheduleCommand.class),
          Map.entry("offer", OfferCommand.class),
          Map.entry("bound", BoundCommand.class),
          Map.entry("compare", CompareCommand.class),
          Map.entry("export", ExportCommand.class),
          Map.entry("study", StudyCommand.class),
          Map.entry("tree", TreeCommand.class),
          Map.entry("describe", DescribeCommand.class),
          Map.entry("convert", ConvertCommand.class),
          Map.entry("init", InitCommand.class));

  private Main() {}

  /** Runs one command and ends the process with its status. */
  public static void main(String[] arguments) {
    var err = new PrintStream(new FileOutputStream(FileDescriptor.err), false, UTF_8);
    byte[] lastWords =
        ("Error: " + Failures.OUT_OF_MEMORY + System.lineSeparator()).getBytes(UTF_8);
    Locale.setDefault(Locale.ROOT);
    Interruption.install();
    int status = ExitStatus.FAULT;
    try {
      NativeOutput.discard();
      System.setProperty("slf4j.internal.verbosity", "ERROR"); // The HDF5 library needs no logger.
      status = run(writer(FileDescriptor.out), writer(FileDescriptor.err), START_NANOS, arguments);
    } catch (OutOfMemoryError whileReporting) {
      err.write(lastWords, 0, lastWords.length); // Needs no heap.
    } catch (RuntimeException | Error whileReporting) {
      err.println("Error: Gridhull failed, perhaps for lack of memory: " + whileReporting);
    } finally {
      Interruption.exit(status);
    }
  }

  private static PrintWriter writer(FileDescriptor stream) {
    return new PrintWriter(new FileOutputStream(stream), true, UTF_8);
  }

  /** Runs one command, whose time limit counts from {@code startNanos}, and returns its status. */
  static int run(PrintWriter out, PrintWriter err, long startNanos, String... arguments) {
    CommandLine line = commandLine(startNanos, arguments.length == 0 ? "" : arguments[0]);
    line.setOut(out).setErr(err);
    var terminal = Terminal.of(line.getCommandSpec());
    try {
      int status = execute(line, line.parseArgs(arguments));
      if (out.checkError()) {
        terminal.error("Standard output cannot be written: the disk is full or the pipe closed.");
        return ExitStatus.BAD_INPUT;
      }
      return status;
    } catch (ParameterException fault) {
      return Failures.usage(fault);
    } catch (CommandLine.ExecutionException fault) {
      return Failures.report(Objects.requireNonNullElse(fault.getCause(), fault), terminal);
    } catch (RuntimeException | Error fault) {
      return Failures.report(fault, terminal);
    }
  }

  private static int execute(CommandLine line, ParseResult parsed) {
    if (!parsed.hasSubcommand() && parsed.matchedOptions().isEmpty()) {
      line.usage(line.getErr());
      return ExitStatus.BAD_INPUT;
    }
    return new CommandLine.RunLast().execute(parsed);
  }

  /** Returns when the process of a command began, on the clock of {@link System#nanoTime}. */
  static long startNanos(CommandSpec command) {
    return (Long) command.root().userObject();
  }

  /** Builds only the named command if there is one, since reflection on all slows the start. */
  static CommandLine commandLine(long startNanos, String name) {
    CommandSpec root = CommandSpec.wrapWithoutInspection(startNanos).name("gridhull");
    root.usageMessage()
        .description("Unit commitment: which plants run, when, and at what output.")
        .synopsisSubcommandLabel("COMMAND");
    root.version(
        "gridhull "
            + Objects.requireNonNullElse(
                Main.class.getPackage().getImplementationVersion(), "(unpackaged)"));
    root.addOption(helpOption());
    root.addOption(
        OptionSpec.builder("-V", "--version")
            .versionHelp(true)
            .description("Print the version.")
            .build());
    var line = new CommandLine(root);
    boolean known = COMMANDS.stream().anyMatch(command -> command.getKey().equals(name));
    for (var command : COMMANDS) {
      if (!known || command.getKey().equals(name)) {
        var subcommand = new CommandLine(command.getValue());
        CommandSpec spec = subcommand.getCommandSpec();
        spec.usageMessage().sortOptions(false).sortSynopsis(false);
        spec.addOption(helpOption());
        OptionValues.register(subcommand);
        line.addSubcommand(command.getKey(), subcommand);
      }
    }
    return line.setExpandAtFiles(false).setUsageHelpWidth(100);
  }

  private static OptionSpec helpOption() {
    return OptionSpec.builder("-h", "--help")
        .usageHelp(true)
        .description("Show this help.")
        .build();
  }
}
