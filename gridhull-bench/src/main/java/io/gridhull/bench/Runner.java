package io.gridhull.bench;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Runs one command as a process of its own, measures it and checks what it wrote. */
final class Runner {
  /** GNU time, which knows a process's processor time and peak resident memory. */
  private static final Path TIME = Path.of("/usr/bin/time");

  private static final double OVERRUN_SECONDS = 2;
  private static final double PATIENCE_SECONDS = 600;

  private final ObjectMapper json = new ObjectMapper();
  private final String launcher;
  private final Path work;
  private final KnownAnswers known;

  /** Lets the launcher build and prepare whatever it needs, which must not be timed. */
  Runner(Path launcher, Path work, KnownAnswers known) throws IOException, InterruptedException {
    this.launcher = launcher.toAbsolutePath().toString();
    this.work = work;
    this.known = known;
    if (execute(List.of(this.launcher, "--version"), work.resolve("build.log"), 0) != 0) {
      throw new IOException(launcher + " does not start; see " + work.resolve("build.log"));
    }
  }

  /** Runs a command on a case, or on a folder of cases if the command is {@code study}. */
  BenchRow run(String name, Path input, String command, double gap, double limitSeconds)
      throws IOException, InterruptedException {
    Path folder = Files.createTempDirectory(work, input.getFileName() + "-");
    Path usage = folder.resolve("time.txt");
    Path log = folder.resolve("output.log");
    boolean study = command.startsWith("study");
    List<Path> cases = study ? list(input) : List.of(input);
    List<String> words = new ArrayList<>();
    if (System.getProperty("os.name").equals("Linux") && Files.isExecutable(TIME)) {
      words.addAll(List.of(TIME.toString(), "-q", "-f", "%U\n%S\n%M", "-o", usage.toString()));
    }
    words.add(launcher);
    words.addAll(List.of(command.split(" ")));
    words.addAll(scenarios(input));
    words.addAll(
        study
            ? List.of("--out", folder.toString())
            : List.of("-o", solutionOf(input, folder).toString()));
    if (!command.startsWith("self-schedule") || gap > 0) {
      words.addAll(List.of("--gap", "" + gap, "--time-limit", "" + limitSeconds));
    }
    long start = System.nanoTime();
    int exit = execute(words, log, limitSeconds * cases.size());
    double seconds = (System.nanoTime() - start) / 1e9;

    List<String> faults = new ArrayList<>();
    if (exit != 0 && exit != 4) {
      faults.add("exit status " + exit);
    }
    if (!study && seconds > limitSeconds + OVERRUN_SECONDS) {
      faults.add("time limit overrun");
    }
    List<JsonNode> summaries = new ArrayList<>();
    for (Path system : cases) {
      Path solution = solutionOf(system, folder);
      summaries.add(summary(solution));
      List<String> verify = new ArrayList<>(List.of(launcher, "verify"));
      verify.addAll(scenarios(system));
      verify.add(solution.toString());
      if (exit == 0 && execute(verify, log, 0) != 0) {
        faults.add("rejected by verify");
      } else {
        Files.deleteIfExists(solution);
      }
    }
    if (summaries.stream().anyMatch(s -> !s.path("Prices").path("Exact?").asBoolean(true))) {
      faults.add("approximate prices");
    }
    double cost = sum(summaries, "Objective ($)");
    double bound = sum(summaries, "Bound ($)");
    faults.addAll(known.contradictions(name, cost, bound));
    List<String> statuses =
        summaries.stream().map(s -> s.path("Status").asText("failed")).distinct().toList();
    double[] used = usage(usage);
    return new BenchRow(
        name,
        gap,
        command,
        String.join(", ", statuses),
        seconds,
        used[0] + used[1],
        used[2] / 1024,
        sum(summaries, "Time (s)"),
        cost,
        bound,
        Math.max(0, cost - bound) / Math.abs(cost),
        faults);
  }

  /** A folder whose name says so holds the scenarios of one problem. */
  private static List<String> scenarios(Path input) throws IOException {
    boolean several =
        Files.isDirectory(input) && input.getFileName().toString().contains("scenarios");
    return (several ? list(input) : List.of(input)).stream().map(Path::toString).toList();
  }

  private static List<Path> list(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.sorted().toList();
    }
  }

  private static Path solutionOf(Path system, Path folder) {
    return folder.resolve(
        system.getFileName().toString().replaceFirst("\\.gz$", "")
            + (Files.isDirectory(system) ? ".json" : ""));
  }

  private static double sum(List<JsonNode> summaries, String key) {
    return summaries.stream()
        .mapToDouble(s -> s.path(key).isNumber() ? s.path(key).asDouble() : Double.NaN)
        .sum();
  }

  /** Returns user seconds, system seconds and peak kilobytes. */
  private static double[] usage(Path file) throws IOException {
    List<String> lines = Files.exists(file) ? Files.readAllLines(file) : List.of();
    return lines.size() == 3
        ? lines.stream().mapToDouble(Double::parseDouble).toArray()
        : new double[] {Double.NaN, Double.NaN, Double.NaN};
  }

  private JsonNode summary(Path solution) throws IOException {
    if (Files.exists(solution)) {
      try (JsonParser parser = json.createParser(solution.toFile())) {
        parser.nextToken();
        while (parser.nextToken() == JsonToken.FIELD_NAME) {
          String key = parser.currentName();
          parser.nextToken();
          if (key.equals("Summary")) {
            return parser.readValueAsTree();
          }
          parser.skipChildren();
        }
      }
    }
    return json.createObjectNode();
  }

  private static int execute(List<String> words, Path log, double limitSeconds)
      throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder(words)
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile()))
            .start();
    if (!process.waitFor((long) (limitSeconds + PATIENCE_SECONDS), TimeUnit.SECONDS)) {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
    }
    return process.waitFor();
  }
}
