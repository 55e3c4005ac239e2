package io.gridhull.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the examples of each page, in order, in a folder that holds only {@code examples/}. */
class DocsTest {
  private static final Path ROOT = Path.of("..");
  private static final Pattern WORD = Pattern.compile("'([^']*)'|\"([^\"]*)\"|(\\S+)");
  private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)#]*)(?:#([^)]+))?\\)");
  private static final Pattern OPTION = Pattern.compile("(?<=[`\\[ ])--?[a-z][-a-z0-9]*");

  static List<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.walk(ROOT.resolve("docs"))) {
      return Stream.concat(
              Stream.of(ROOT.resolve("README.md"), ROOT.resolve("CONTRIBUTING.md")), docs)
          .filter(page -> page.toString().endsWith(".md"))
          .sorted()
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  void examplesRun(Path page, @TempDir Path folder) throws Exception {
    try (Stream<Path> examples = Files.walk(ROOT.resolve("examples"))) {
      for (Path example : examples.toList()) {
        Files.copy(example, folder.resolve(ROOT.relativize(example).toString()));
      }
    }
    for (String line : blocks(page, "sh").replace("\\\n", " ").lines().toList()) {
      List<String> words = words(line);
      if (!words.isEmpty() && words.get(0).matches("(\\./)?gridhull")) {
        succeeds(Jvm.gridhull(folder, words.subList(1, words.size())), line);
      }
    }
    String java = blocks(page, "java");
    if (!java.isEmpty()) {
      Files.writeString(
          folder.resolve("Page.java"),
          """
          import io.gridhull.*; import io.gridhull.model.*;
          import java.nio.file.*; import java.time.*; import java.util.*;
          class Page { public static void main(String[] arguments) throws Exception { %s } }
          """
              .formatted(java));
      succeeds(new Jvm(folder, List.of("Page.java")), java);
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  void linksLeadSomewhere(Path page) throws IOException {
    for (MatchResult link : LINK.matcher(Files.readString(page)).results().toList()) {
      Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
      assertThat(target).exists();
      if (link.group(2) != null) {
        assertThat(anchors(target)).as(link.group()).contains(link.group(2));
      }
    }
  }

  private static List<String> anchors(Path page) throws IOException {
    return Files.readAllLines(page).stream()
        .filter(line -> line.startsWith("#"))
        .map(line -> line.replaceAll("[^-\\w ]", "").strip().replace(' ', '-'))
        .map(anchor -> anchor.toLowerCase(Locale.ROOT))
        .toList();
  }

  /** Options are promised, so this fails when one goes as well as when one is not described. */
  @Test
  void theReferenceGivesEachCommandExactlyItsOptions() throws IOException {
    String reference = Files.readString(ROOT.resolve("docs/reference/commands.md"));
    Main.commandLine(0, "")
        .getSubcommands()
        .forEach(
            (name, command) -> {
              var section =
                  Pattern.compile("(?ms)^## " + name + "$(.*?)(^## |\\z)").matcher(reference);
              assertThat(section.find()).as(name).isTrue();
              String text = section.group(1);
              if (text.contains("(#reading-a-case)")) {
                text += reference.split("(?m)^## Reading a case$", 2)[1].split("(?m)^## ", 2)[0];
              }
              assertThat(OPTION.matcher(text).results().map(MatchResult::group))
                  .as(name)
                  .hasSameElementsAs(
                      command.getCommandSpec().options().stream()
                          .filter(option -> !option.usageHelp())
                          .flatMap(option -> Stream.of(option.names()))
                          .toList());
            });
  }

  private static void succeeds(Jvm run, String example) throws InterruptedException {
    try (run) {
      assertThat(run.process.waitFor()).as(() -> example + "\n" + run.log()).isZero();
    }
  }

  private static String blocks(Path page, String language) throws IOException {
    var text = new StringBuilder();
    Pattern.compile("(?ms)^```" + language + "\n(.*?)^```")
        .matcher(Files.readString(page))
        .results()
        .forEach(block -> text.append(block.group(1)));
    return text.toString();
  }

  /** Splits a line as a shell would, up to any comment, pipe or redirection. */
  private static List<String> words(String line) {
    List<String> words = new ArrayList<>();
    var word = WORD.matcher(line);
    while (word.find() && !word.group().matches("[#|>].*")) {
      words.add(
          word.group(3) != null
              ? word.group()
              : word.group().substring(1, word.group().length() - 1));
    }
    return words;
  }
}
