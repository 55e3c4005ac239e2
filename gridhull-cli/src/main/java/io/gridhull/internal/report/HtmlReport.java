package io.gridhull.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.gridhull.internal.io.AtomicFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;

/**
 * Writes the report as one file that needs no network. Users' text enters it only as JSON data, and
 * the scripts set it only as text, never as markup.
 */
public final class HtmlReport {
  private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/";
  private static final List<String> SCRIPTS =
      List.of("page.js", "charts.js", "dispatch.js", "panels.js", "units.js", "main.js");

  /**
   * The words at the top of the page.
   *
   * @param size the problem's size, in one line
   * @param alarms shed load, reserve shortfall and overloads
   */
  public record Heading(String title, String size, List<String> alarms) {}

  private HtmlReport() {}

  public static void write(Path file, Solved solved, Heading heading) {
    AtomicFile.write(
        file,
        out -> {
          // The template alternates between text and the names of its parts.
          String[] pieces = resource("report.html").split("\\{\\{|}}", -1);
          for (int i = 0; i < pieces.length; i++) {
            if (i % 2 == 0) {
              out.write(pieces[i]);
            } else if (pieces[i].equals("data")) {
              PageData.write(solved, heading, out);
            } else {
              out.write(part(pieces[i]));
            }
          }
        });
  }

  private static String part(String name) throws IOException {
    return switch (name) {
      case "styles" -> resource(UPLOT + "dist/uPlot.min.css") + resource("report.css");
      case "library" ->
          "/*\n"
              + resource(UPLOT + "LICENSE")
              + "*/\n"
              + resource(UPLOT + "dist/uPlot.iife.min.js");
      case "scripts" -> {
        var all = new StringBuilder();
        for (String script : SCRIPTS) {
          all.append(resource(script));
        }
        yield all.toString();
      }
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
