package io.gridhull.internal.io.workbook;

import io.gridhull.internal.io.Text;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** The tables of objects, in the order in which they are read. Any other table holds series. */
enum TableKind {
  PARAMETERS("Parameters", ""),
  MARKET("Market", ""),
  SCENARIO_TREE("Scenario tree", ""),
  BUSES("Buses", ""),
  FUELS("Fuels", ""),
  POLLUTANTS("Pollutants", ""),
  RESERVES("Reserves", ""),
  GENERATORS("Generators", ""),
  THERMAL_UNITS("Generators", "Thermal"),
  PROFILED_UNITS("Generators", "Profiled"),
  COMBINED_CYCLE_PLANTS("Generators", "Combined cycle"),
  TURBINES("Generators", "Plant", "Turbines"),
  CONFIGURATIONS("Generators", "Plant", "Configurations"),
  TRANSITIONS("Generators", "Plant", "Transitions"),
  STORAGE_UNITS("Storage units", ""),
  PRICE_SENSITIVE_LOADS("Price-sensitive loads", ""),
  TRANSMISSION_LINES("Transmission lines", ""),
  LINKS("Links", ""),
  INTERFACES("Interfaces", ""),
  INTERFACE_BRANCHES("Interfaces", "Interface", "Branches"),
  CONTINGENCIES("Contingencies", ""),
  CONSTRAINTS("Constraints", ""),
  TERMS("Constraints", "Constraint", "Terms");

  /** The section of the case that the rows go to. */
  final String section;

  /** The {@code Type} that the table implies, or an empty text. */
  final String type;

  /** For parts of other objects, the heading that names the owner; otherwise empty. */
  final String owner;

  /** The owner's key that holds such parts. */
  final String key;

  TableKind(String section, String type) {
    this(section, type, "", "");
  }

  TableKind(String section, String owner, String key) {
    this(section, "", owner, key);
  }

  TableKind(String section, String type, String owner, String key) {
    this.section = section;
    this.type = type;
    this.owner = owner;
    this.key = key;
  }

  String tableName() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Returns whether the rows are items of a list, which have no names. */
  boolean isUnnamed() {
    return this == TRANSITIONS || this == TERMS;
  }

  static Optional<TableKind> named(String name) {
    String wanted = plain(name);
    return wanted.equals("lines")
        ? Optional.of(TRANSMISSION_LINES)
        : Stream.of(values()).filter(kind -> plain(kind.name()).equals(wanted)).findFirst();
  }

  /** Returns a table's name without letter case, spaces, hyphens and underscores. */
  static String plain(String name) {
    return Text.fold(name).replace("_", "").replace("-", "");
  }
}
