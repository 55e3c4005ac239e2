package io.gridhull.bench;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The benchmark command. It exits with 1 if a tabled result fails a check. */
@Command(
    name = "bench",
    description = "Runs each solve as its own process, checks it, and prints a Markdown table.",
    sortOptions = false,
    usageHelpWidth = 100)
@SuppressWarnings("NullAway.Init")
public final class Bench implements Callable<Integer> {
  private static final String GENERATED = "generated/";
  private static final String DISTURBED = "disturbed/";
  private static final String REAL = "real/";

  enum Way {
    DEFAULT,
    BASELINE,
    NONE
  }

  @Spec CommandSpec spec;

  @Parameters(index = "0", paramLabel = "DATA", description = "The folder of cases.")
  Path data;

  @Parameters(
      index = "1..*",
      arity = "1..*",
      paramLabel = "SUITE",
      completionCandidates = Suites.class,
      description = "Any of: ${COMPLETION-CANDIDATES}.")
  List<String> suiteNames;

  @Option(names = "--files", paramLabel = "REGEX", description = "Only the files that match.")
  Pattern files = Pattern.compile("");

  @Option(
      names = "--methods",
      split = ",",
      paramLabel = "WAY",
      description = "What to run: default, baseline, both (the default), or none to only table.")
  Set<Way> ways = EnumSet.of(Way.DEFAULT, Way.BASELINE);

  @Option(names = "--gap", description = "In place of the suite's gap.")
  @Nullable Double gap;

  @Option(names = "--time-limit", paramLabel = "SECONDS", description = "In place of the suite's.")
  @Nullable Double limitSeconds;

  @Option(names = "--baseline-limit", paramLabel = "SECONDS", description = "Likewise.")
  @Nullable Double baselineLimitSeconds;

  @Option(names = "--missing", description = "Run only what the results do not hold yet.")
  boolean onlyMissing;

  @Option(
      names = "--work",
      paramLabel = "DIR",
      description = "For results.jsonl, logs and generated cases (default: ${DEFAULT-VALUE}).")
  Path work = Path.of("target", "bench");

  @Option(names = "--launcher", paramLabel = "FILE", description = "Default: ${DEFAULT-VALUE}.")
  Path launcher = Path.of(System.getProperty("gridhull.launcher", "gridhull"));

  @Option(names = "--help", usageHelp = true, description = "Show this help.")
  boolean help;

  private @Nullable Runner runner;

  Bench() {}

  public static void main(String[] arguments) {
    System.exit(commandLine().execute(arguments));
  }

  static CommandLine commandLine() {
    return new CommandLine(new Bench()).setCaseInsensitiveEnumValuesAllowed(true);
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    var suites = new Suites();
    if (!Files.isDirectory(data)) {
      throw new ParameterException(spec.commandLine(), data + " is not a folder.");
    }
    for (String name : suiteNames) {
      if (suites.groups(name).isEmpty()) {
        throw new ParameterException(spec.commandLine(), "There is no suite " + name + ".");
      }
    }
    var results = new Results(Files.createDirectories(work).resolve("results.jsonl"));
    PrintWriter out = spec.commandLine().getOut();
    boolean faulty = false;
    for (String name : suiteNames) {
      var table = new BenchTable();
      for (Group group : suites.groups(name)) {
        measure(group, results, table);
      }
      out.printf("### %s%n%n%s%n", name, table.markdown()).flush();
      faulty |= table.hasFaults();
    }
    return faulty ? 1 : 0;
  }

  private void measure(Group group, Results results, BenchTable table)
      throws IOException, InterruptedException {
    double target = Objects.requireNonNullElse(gap, group.gap());
    for (String name : names(group.files())) {
      if (!files.matcher(name).find()) {
        continue;
      }
      if (ways.contains(Way.DEFAULT)) {
        double limit = Objects.requireNonNullElse(limitSeconds, group.limitSeconds());
        run(name, group.tested(), target, limit, results);
      }
      if (ways.contains(Way.BASELINE) && !group.baseline().isEmpty()) {
        double limit =
            Objects.requireNonNullElse(baselineLimitSeconds, group.baselineLimitSeconds());
        run(name, group.baseline(), target, limit, results);
      }
      table.add(
          results.latest(name, target, group.tested()),
          results.latest(name, target, group.baseline()));
    }
  }

  private void run(String name, String command, double target, double limit, Results results)
      throws IOException, InterruptedException {
    if (onlyMissing && results.latest(name, target, command).isPresent()) {
      return;
    }
    if (runner == null) {
      runner = new Runner(launcher, work, new KnownAnswers(data));
    }
    BenchRow row = runner.run(name, input(name), command, target, limit);
    results.add(row);
    spec.commandLine()
        .getErr()
        .printf(
            "%s, %s: %s in %.1f s %s%n", name, command, row.status(), row.seconds(), row.faults())
        .flush();
  }

  private List<String> names(String glob) throws IOException {
    if (glob.startsWith(GENERATED)) {
      return List.of(glob);
    }
    String prefix = Stream.of(DISTURBED, REAL).filter(glob::startsWith).findAny().orElse("");
    PathMatcher matcher =
        data.getFileSystem().getPathMatcher("glob:" + glob.substring(prefix.length()));
    Path root = data.toRealPath();
    try (Stream<Path> all = Files.walk(root)) {
      List<String> names =
          all.map(root::relativize).filter(matcher::matches).map(p -> prefix + p).sorted().toList();
      if (names.isEmpty()) {
        spec.commandLine().getErr().printf("%s holds no %s%n", data, glob).flush();
      }
      return names;
    }
  }

  private Path input(String name) throws IOException {
    if (name.startsWith(GENERATED)) {
      return GeneratedCases.write(name.substring(GENERATED.length()), work);
    }
    if (name.startsWith(DISTURBED)) {
      return GeneratedCases.disturb(data.resolve(name.substring(DISTURBED.length())), work);
    }
    return name.startsWith(REAL)
        ? RealFleet.write(data.resolve(name.substring(REAL.length())), work)
        : data.resolve(name);
  }
}
