package io.gridhull.internal.io.workbook;

import io.gridhull.InputException;
import io.gridhull.internal.io.Text;
import io.gridhull.internal.io.json.Json;
import io.gridhull.internal.io.tables.Folder;
import io.gridhull.internal.io.workbook.TableLayout.Grid;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * The small case that {@code gridhull init} writes: two days of an invented system with two buses.
 */
public final class Starter {
  private static final String OBJECTS =
      """
      parameters
      Key|Value
      Currency|EUR
      Power balance penalty ($/MW)|3000

      buses
      Name|Zone|Load (MW)
      north|North|demand * 0.3
      south|South|demand * 0.7

      fuels
      Name|Price ($/MWh)|Emissions (t/MWh): CO2
      coal|12|0.34
      gas|32|0.2
      oil|60|0.27

      pollutants
      Name|Price ($/t)
      CO2|40

      reserves
      Name|Type|Amount (MW)|Shortfall penalty ($/MW)
      spinning|spinning|demand * 0.05|1000

      thermal_units
      Name|Bus|Fuel|Production cost curve (MW) 1|Production cost curve (MW) 2|Fuel curve (MWh) 1|Fuel curve (MWh) 2|Startup costs ($)|Minimum uptime (h)|Minimum downtime (h)|Ramp up limit (MW)|Ramp down limit (MW)|Initial status (h)|Initial power (MW)|Reserve eligibility
      Coal|north|coal|120|300|340|750|18000|8|8|90|90|24|200|spinning
      Gas CC|south|gas|150|350|310|630|9000|4|3|200|200|-6||spinning
      Gas CT|south|gas|40|200|150|550|1500|1|1|||-12||spinning
      Diesel|south|oil|10|60|30|150|200|1|1|||-48||spinning

      profiled_units
      Name|Bus|Category|Maximum power (MW)
      Wind|north|Wind|wind * 300
      Solar|south|Solar|sun * 200

      storage_units
      Name|Bus|Category|Maximum level (MWh)|Maximum charge rate (MW)|Maximum discharge rate (MW)|Charge efficiency|Discharge efficiency|Initial level (MWh)|Last period minimum level (MWh)
      Battery|south|Battery|200|50|50|0.93|0.93|100|100

      transmission_lines
      Name|Source bus|Target bus|Susceptance (S)|Normal flow limit (MW)
      north-south|north|south|10|250
      """;

  private static final int[] DEMAND_MW = {
    430, 410, 400, 395, 405, 450, 560, 680, 730, 735, 730, 725, 710, 700, 700, 720, 780, 850, 840,
    790, 710, 630, 540, 470
  };
  private static final int[] SUN_PERCENT = {
    0, 0, 0, 0, 0, 0, 0, 5, 22, 43, 60, 70, 72, 66, 52, 32, 11, 0, 0, 0, 0, 0, 0, 0
  };
  private static final LocalDateTime START = LocalDateTime.of(2026, 3, 2, 0, 0);

  private Starter() {}

  /**
   * Writes a workbook if the name ends in {@code .xlsx}, and otherwise a folder. It replaces
   * nothing.
   */
  public static void write(Path target) {
    if (Files.exists(target) && !(Files.isDirectory(target) && Folder.entries(target).isEmpty())) {
      throw new InputException(
          Text.printable(
              target + " is there already; name a new or empty folder, or a new workbook."));
    }
    Map<String, Grid> tables = new LinkedHashMap<>();
    Pattern.compile("\n\n")
        .splitAsStream(OBJECTS)
        .map(text -> text.lines().toList())
        .forEach(lines -> tables.put(lines.get(0), grid(lines)));
    tables.put("series", series());
    if (Folder.name(target).toLowerCase(Locale.ROOT).endsWith(".xlsx")) {
      TablesWriter.writeWorkbook(tables, target);
    } else {
      TablesWriter.writeFolder(tables, target);
    }
  }

  private static Grid grid(List<String> lines) {
    var grid = new Grid();
    String[] headings = lines.get(1).split("\\|", -1);
    for (String line : lines.subList(2, lines.size())) {
      grid.rows++;
      String[] cells = line.split("\\|", -1);
      for (int c = 0; c < cells.length; c++) {
        double number = new Json.Word(cells[c], 0).asNumber();
        grid.put(headings[c], Double.isNaN(number) ? cells[c] : (Object) number);
      }
    }
    return grid;
  }

  /** A windy night gives way to a calm second day. */
  private static Grid series() {
    var grid = new Grid();
    grid.rows = 48;
    grid.columns.put("Time", START::plusHours);
    grid.columns.put("demand", hour -> DEMAND_MW[hour % 24] + (hour < 24 ? 0.0 : 15.0));
    grid.columns.put(
        "wind",
        hour -> Math.rint(48 + 38 * Math.cos((hour - 3) / 12.0) + 5 * Math.sin(hour / 1.7)) / 100);
    grid.columns.put("sun", hour -> SUN_PERCENT[hour % 24] / 100.0);
    return grid;
  }
}
