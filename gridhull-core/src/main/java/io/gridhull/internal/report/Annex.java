package io.gridhull.internal.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;

/** What a page shows besides a solution's own panels, or in their place. */
public final class Annex {
  /** A table whose cells are texts and numbers. */
  record Listing(String title, String note, List<String> columns, List<List<Object>> rows) {}

  /** A chart of lines over the page's steps. */
  record Plot(String title, String unit, Map<String, IntToDoubleFunction> lines) {}

  final Map<String, String> figures = new LinkedHashMap<>();
  final List<String> remarks = new ArrayList<>();
  final List<Listing> sheets = new ArrayList<>();
  final List<Plot> plots = new ArrayList<>();

  /** Adds a headline figure. */
  public Annex figure(String label, String text) {
    figures.put(label, text);
    return this;
  }

  /** Adds a sentence below the headline. */
  public Annex remark(String sentence) {
    remarks.add(sentence);
    return this;
  }

  /** Adds a table, unless it has no rows. A column without a known value is not shown. */
  public Annex sheet(String title, String note, List<String> columns, List<List<Object>> rows) {
    if (!rows.isEmpty()) {
      sheets.add(new Listing(title, note, columns, rows));
    }
    return this;
  }

  /** Adds a chart with a line for each label, by step. */
  public Annex plot(String title, String unit, Map<String, IntToDoubleFunction> lines) {
    plots.add(new Plot(title, unit, lines));
    return this;
  }
}
