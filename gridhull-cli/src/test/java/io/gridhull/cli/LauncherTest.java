package io.gridhull.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs the launcher on a stand-in for Java, which prints the options that it is given. */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
  @TempDir Path home;

  private String options(String variable, String value) throws IOException {
    Path java = Files.createDirectories(home.resolve("bin")).resolve("java");
    Files.writeString(java, "#!/bin/sh\necho \"$@\"\n").toFile().setExecutable(true);
    var launcher = new ProcessBuilder("sh", "src/dist/bin/gridhull", "--version");
    launcher.environment().keySet().removeIf(name -> name.contains("JAVA"));
    launcher
        .environment()
        .putAll(
            Map.of(
                "JAVA_HOME", home.toString(), "GRIDHULL_HOME", home.toString(), variable, value));
    return new String(launcher.start().getInputStream().readAllBytes(), UTF_8);
  }

  @ParameterizedTest
  @CsvSource({
    "_JAVA_OPTIONS, -Xmx100m",
    "JDK_JAVA_OPTIONS, -XX:MaxHeapSize=100m",
    "JAVA_TOOL_OPTIONS, -XX:MaxRAMPercentage=1"
  })
  void theUsersHeapSizeIsTheOnlyOne(String variable, String value) throws IOException {
    assertThat(options(variable, "")).contains("MaxRAMPercentage=75", "-Xms");
    assertThat(options(variable, value)).contains("-jar").doesNotContain("RAM", "-Xm");
  }
}
