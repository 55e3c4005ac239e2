package io.gridhull.internal.io.draft;

import io.gridhull.internal.io.Text;
import io.gridhull.internal.io.json.Json;
import io.gridhull.internal.io.json.Layout;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What a key holds, as far as code that does not know its meaning must tell. */
public final class Shapes {
  private static final Pattern NAME_LIST =
      Pattern.compile(
          "reserveeligibility|affected(lines|branches|generators|units)|turbines|names");
  private static final Pattern OTHER_LIST =
      Pattern.compile(
          "(productioncost|fuel)(curve|coefficients)\\(.*|(startup|shutdown)(costs|delays|fuel|trajectory)\\(.*"
              + "|transitions|terms|except|parent|probability");
  private static final Pattern TEXT =
      Pattern.compile(
          "type|(source|target)?bus|fuel|category|zone|from|to|quantity|pollutant|product|storageunit|period"
              + "|parent|version|starttime|timezone|currency|scenarioname|source|license|\\$schema");

  private Shapes() {}

  /** Returns whether a key's list is something other than a series. Its items may be series. */
  public static boolean isList(String key) {
    return isNameList(key) || OTHER_LIST.matcher(Text.fold(key)).matches();
  }

  public static boolean isNameList(String key) {
    return NAME_LIST.matcher(Text.fold(key)).matches();
  }

  /** Returns whether a key holds a name or other text, even if that looks like a number. */
  public static boolean isText(String key) {
    return TEXT.matcher(Text.fold(key)).matches();
  }

  /** Returns whether any kind of object has a key. */
  public static boolean isKnown(String key) {
    return Stream.of(Layout.values()).anyMatch(layout -> layout.key(key) != null);
  }

  /** Returns whether an object is a series that comes from a table. */
  public static boolean isFileSeries(Json.Members object) {
    return object.find("File") instanceof Json.Word;
  }
}
