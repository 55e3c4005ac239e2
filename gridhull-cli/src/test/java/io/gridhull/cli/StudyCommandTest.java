package io.gridhull.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class StudyCommandTest {
  @TempDir Path folder;

  private Path write(String name, double peakMw) throws IOException {
    return SmallCase.write(folder.resolve(name), peakMw);
  }

  @Test
  void recordsBadCasesAndGoesOn() throws IOException {
    Path good = write("cases/good.json", 130);
    write("cases/deeper/heavy.json", 900);
    Files.writeString(folder.resolve("cases/=1+1.json"), "{");
    Path out = folder.resolve("out");

    Cli study = Cli.run("study", good.getParent(), folder.resolve("absent.json"), "--out", out);

    assertThat(study.status()).isEqualTo(3);
    List<String> table = Files.readAllLines(out.resolve("results.csv"));
    assertThat(table).hasSize(5);
    assertThat(table.get(1)).startsWith("'=1+1,").contains(",invalid,");
    assertThat(table.get(2)).startsWith("heavy,").contains(",infeasible,");
    assertThat(table.get(3)).startsWith("good,").contains(",optimal,5600");
    assertThat(table.get(4)).contains(",invalid,", "no such file");
    assertThat(Cli.run("verify", good, out.resolve("good.json")).status()).isZero();
  }

  @Test
  void solvesAgainOnlyWhatChangedOrIsMissing() throws IOException {
    for (String name : List.of("a", "b", "c", "d")) {
      write("cases/" + name + ".json", 130);
    }
    Path cases = folder.resolve("cases");
    Path out = cases.resolve("results");
    assertThat(Cli.run("study", cases, "--out", out).status()).isZero();
    assertThat(Cli.run("study", cases, "--out", out).err()).contains("unchanged: 4 of 4");

    write("cases/a.json", 140);
    Files.delete(out.resolve("b.json"));
    Files.writeString(out.resolve("c.json"), "{");
    Cli again = Cli.run("study", cases, "--out", out);
    assertThat(again.err())
        .contains("a: optimal", "b: optimal", "c: optimal")
        .doesNotContain("] d: ");
    assertThat(again.out()).containsPattern("a +optimal +6,100.00").containsPattern("d +optimal");

    assertThat(Cli.run("study", cases, "--out", out, "--gap", "0").err())
        .contains("unchanged: 0 of 4");

    Files.writeString(cases.resolve("a.json"), "[]");
    assertThat(Cli.run("study", cases, "--out", out, "--gap", "0").status()).isEqualTo(2);
    assertThat(out.resolve("a.json")).doesNotExist();
  }

  @Test
  void casesOfOneNameKeepTheirOwnSolutionsFromRunToRun() throws IOException {
    Path north = write("north/day.json", 130);
    Path south = write("south/day.json", 140);
    Path out = folder.resolve("out");
    Cli.run("study", north, "--out", out);
    Cli.run("study", south, "--out", out);
    assertThat(Cli.run("study", south, north, north, "--out", out).err())
        .contains("unchanged: 2 of 2");
    assertThat(Cli.run("verify", north, out.resolve("day.json")).status()).isZero();
    assertThat(Cli.run("verify", south, out.resolve("day-2.json")).status()).isZero();
  }

  @Test
  void resultsBesideTheCasesOverwriteNoneAndAreNotTakenForCases() throws IOException {
    Path day = write("day.json", 130);
    Cli.run("study", folder, "--out", folder);
    assertThat(Cli.run("study", folder, "--out", folder).err()).contains("unchanged: 1 of 1");
    assertThat(Files.readString(day)).isEqualTo(SmallCase.text(130));
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aNameCannotForgeALineOrSkewTheTable() throws IOException {
    write("cases/a\nb.json", 900);
    write("cases/c.json", 130);
    Cli study = Cli.run("study", folder.resolve("cases"), "--out", folder.resolve("out"));
    assertThat(study.out().lines().map(String::length).distinct()).hasSize(1);
    assertThat(study.err().lines()).noneMatch(line -> line.startsWith("b"));
  }

  @Test
  void refusesAnEmptyFolderAndAnOutputThatIsAFile() throws IOException {
    assertThat(Cli.run("study", folder, "--out", folder.resolve("out")).err()).contains("no case");
    Path day = write("day.json", 130);
    assertThat(Cli.run("study", day, "--out", day).status()).isEqualTo(2);
  }
}
