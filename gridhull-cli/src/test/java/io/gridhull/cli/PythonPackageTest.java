package io.gridhull.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the Python package's tests on these classes, in the Python that GRIDHULL_PYTHON names. */
class PythonPackageTest {
  private static final String PYTHON = System.getenv().getOrDefault("GRIDHULL_PYTHON", "python3");

  @TempDir Path folder;

  @Test
  void itsTestsPass() throws Exception {
    if (System.getenv("GRIDHULL_REQUIRE_PYTHON") == null && !hasTools()) {
      String notice =
          "Skipping the Python package's tests: " + PYTHON + " lacks pytest, pandas or pypsa.";
      System.err.println(notice);
      assumeTrue(false, notice);
    }
    int status = python("-m", "pytest", "-q", "-p", "no:cacheprovider");
    assertThat(status).as(Files.readString(folder.resolve("log"))).isZero();
  }

  private boolean hasTools() throws InterruptedException {
    try {
      return python("-c", "import pandas, pypsa, pytest") == 0;
    } catch (IOException noPython) {
      return false;
    }
  }

  private int python(String... arguments) throws IOException, InterruptedException {
    var builder =
        new ProcessBuilder(Stream.concat(Stream.of(PYTHON), Stream.of(arguments)).toList());
    builder.environment().put("GRIDHULL_CLASSPATH", System.getProperty("java.class.path"));
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    return builder
        .directory(new File("../python"))
        .redirectErrorStream(true)
        .redirectOutput(folder.resolve("log").toFile())
        .start()
        .waitFor();
  }
}
