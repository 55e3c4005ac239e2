package io.gridhull.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Submits the packaged jar to a cluster of real executor processes on this machine. */
class SparkStudyTest {
  private static final int CASES = 12;
  private static final Path SPARK_HOME = Path.of(System.getProperty("spark.home"));
  private static final String APPLICATION = System.getProperty("spark.application");

  @TempDir Path folder;

  @Test
  @Timeout(300)
  void givesEveryCaseTheLocalResultOnceThoughAnExecutorIsKilled() throws Exception {
    Path cases = Files.createDirectory(folder.resolve("cases"));
    for (int i = 0; i < CASES; i++) {
      Files.writeString(cases.resolve("day-" + i + ".json"), day(60 + 10 * i));
    }
    Files.writeString(cases.resolve("broken.json"), "{");
    assertThat(start("local", "io.gridhull.cli.Main").waitFor()).isEqualTo(2);

    Process driver =
        start(
            "spark",
            "org.apache.spark.deploy.SparkSubmit",
            "--master",
            "local-cluster[2,1,1024]",
            "--conf",
            "spark.serializer=org.apache.spark.serializer.KryoSerializer",
            "--conf",
            "spark.executor.extraJavaOptions=-XX:TieredStopAtLevel=1",
            APPLICATION);
    try {
      killABusyExecutor(driver);
      assertThat(driver.waitFor()).as(log("spark")).isEqualTo(2);
    } finally {
      driver.descendants().forEach(ProcessHandle::destroyForcibly);
      driver.destroyForcibly();
    }

    assertThat(log("spark")).contains("Lost executor", "Starting task 0.1 ");
    assertThat(results("spark")).hasSize(CASES + 3).isEqualTo(results("local"));
    assertThat(results("spark").get(0)).contains("broken,cases/broken.json,invalid");
  }

  /** Kills the first executor that the driver gives a task, which it is still starting. */
  private void killABusyExecutor(Process driver) throws IOException, InterruptedException {
    Matcher task = Pattern.compile("Starting task .*executor (\\d+),").matcher("");
    while (!task.reset(log("spark")).find()) {
      assertThat(driver.isAlive()).as(log("spark")).isTrue();
      Thread.sleep(20);
    }
    List<ProcessHandle> victims =
        driver
            .descendants()
            .filter(
                process ->
                    process
                        .info()
                        .commandLine()
                        .orElse("")
                        .contains("--executor-id " + task.group(1) + " "))
            .toList();
    assertThat(victims).hasSize(1);
    victims.get(0).destroyForcibly();
  }

  @Test
  @Timeout(300)
  void piecesAndSamplesOnSparkGiveTheLocalResult() throws Exception {
    Path examples = Path.of("../examples").toAbsolutePath();
    List<String> simulate =
        List.of(
            "simulate",
            examples.resolve("day-ahead.json").toString(),
            "--with",
            examples.resolve("changes/failures.json").toString(),
            "--window",
            "4",
            "--pieces",
            "2",
            "--samples",
            "3",
            "--gap",
            "0.02",
            "-o",
            "out.json");
    List<String> solutions = new ArrayList<>();
    for (List<String> where : List.of(List.<String>of(), List.of("--master", "local[2]"))) {
      Process run =
          start(
              "run",
              Stream.concat(simulate.stream(), where.stream()).toList(),
              "io.gridhull.cli.Main");
      assertThat(run.waitFor()).as(log("run")).isZero();
      solutions.add(
          Files.readString(folder.resolve("out.json")).replaceAll("\"Time \\(s\\)\".*", ""));
    }
    assertThat(log("run")).contains("Starting task").doesNotContain("could not be joined");
    assertThat(solutions.get(1)).contains("Loss of load (h)").isEqualTo(solutions.get(0));
  }

  private Process start(String name, String... main) throws IOException {
    return start(name, List.of("study", "cases", "--gap", "0", "--out", name), main);
  }

  private Process start(String name, List<String> arguments, String... main) throws IOException {
    String classPath = SPARK_HOME.resolve("jars") + "/*";
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.add("@" + Path.of("src/main/launcher/java.options").toAbsolutePath());
    command.addAll(List.of("-XX:TieredStopAtLevel=1", "-Dspark.ui.enabled=false", "-cp"));
    command.add(main.length == 1 ? classPath + File.pathSeparator + APPLICATION : classPath);
    command.addAll(List.of(main));
    command.addAll(arguments);
    var process = new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true);
    process.environment().put("SPARK_HOME", SPARK_HOME.toString());
    process.environment().put("SPARK_SCALA_VERSION", "2.13");
    process.environment().put("SPARK_LOCAL_IP", "127.0.0.1");
    return process.redirectOutput(folder.resolve(name + ".log").toFile()).start();
  }

  private String log(String name) throws IOException {
    return Files.readString(folder.resolve(name + ".log"));
  }

  /** Returns the table and every other file, without the times. */
  private List<String> results(String name) throws IOException {
    Path table = folder.resolve(name).resolve("results.csv");
    List<String> results = new ArrayList<>();
    results.add(Files.readString(table).replaceAll("(?m),[0-9.]+,$", ""));
    try (Stream<Path> files = Files.list(table.getParent())) {
      for (Path file : files.sorted().toList()) {
        String content = file.toString().endsWith(".json") ? Files.readString(file) : "";
        results.add(
            file.getFileName() + content.replaceAll("\"Time \\(s\\)\": *(\\[[^]]*|[0-9.E-]+)", ""));
      }
    }
    return results;
  }

  private static String day(int peakMw) {
    return """
        {"Parameters": {"Version": "0.4", "Time horizon (h)": 3},
         "Buses": {"b": {"Load (MW)": [50, %d, 55]}},
         "Generators": {
          "coal": {"Type": "Thermal", "Bus": "b", "Initial status (h)": 5, "Initial power (MW)": 50,
           "Production cost curve (MW)": [40, 100], "Production cost curve ($)": [800, 2000]},
          "gas": {"Type": "Thermal", "Bus": "b", "Initial status (h)": -5, "Initial power (MW)": 0,
           "Production cost curve (MW)": [10, 90], "Production cost curve ($)": [600, 4600]}}}
        """
        .formatted(peakMw);
  }
}
