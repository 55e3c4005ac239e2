package io.gridhull.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.gridhull.internal.io.AtomicFile;
import io.gridhull.internal.results.Solved;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Writes the report as one file that needs no network. Users' text enters it only as JSON data, and
 * the scripts set it only as text, never as markup.
 */
public final class HtmlReport {
  private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/";
  private static final Pattern IMPORT =
      Pattern.compile("(?m)^import \\{[^}]*} from \"\\./([a-z]+\\.js)\";\\R");

  private interface Data {
    void write(PageJson json) throws IOException;
  }

  private HtmlReport() {}

  /** Writes the report of a solution. */
  public static void write(Path file, Solved solved, String title, Annex annex) {
    write(file, json -> PageData.write(solved, title, annex, json));
  }

  /** Writes a page of figures, charts and tables, over the steps of a solution. */
  public static void writeAnnex(
      Path file, Solved frame, String title, List<String> warnings, Annex annex) {
    write(file, json -> PageData.writeAnnex(frame, title, warnings, annex, json));
  }

  private static void write(Path file, Data data) {
    AtomicFile.write(
        file,
        out -> {
          // The template alternates between text and the names of its parts.
          String[] pieces = resource("report.html").split("\\{\\{|}}", -1);
          for (int i = 0; i < pieces.length; i++) {
            if (i % 2 == 0) {
              out.write(pieces[i]);
            } else if (pieces[i].equals("data")) {
              try (var json = new PageJson(out)) {
                data.write(json);
              }
            } else {
              out.write(part(pieces[i]));
            }
          }
        });
  }

  /** Joins a module to those that it imports. They share one scope, so their names must differ. */
  private static String bundle(String module, Set<String> done) throws IOException {
    if (!done.add(module)) {
      return "";
    }
    var all = new StringBuilder();
    Matcher imports = IMPORT.matcher(resource(module));
    while (imports.find()) {
      all.append(bundle(imports.group(1), done));
    }
    return all + imports.replaceAll("").replaceAll("(?m)^export ", "");
  }

  private static String part(String name) throws IOException {
    return switch (name) {
      case "styles" -> resource(UPLOT + "dist/uPlot.min.css") + resource("report.css");
      case "library" ->
          "/*\n"
              + resource(UPLOT + "LICENSE")
              + "*/\n"
              + resource(UPLOT + "dist/uPlot.iife.min.js");
      case "scripts" -> bundle("main.js", new HashSet<>());
      default -> throw new IllegalStateException("The report has no part " + name + ".");
    };
  }

  private static String resource(String name) throws IOException {
    try (InputStream in = HtmlReport.class.getResourceAsStream(name)) {
      if (in == null) {
        throw new IllegalStateException("The installation lacks " + name + ".");
      }
      return new String(in.readAllBytes(), UTF_8);
    }
  }
}
