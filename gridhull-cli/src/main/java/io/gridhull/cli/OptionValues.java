package io.gridhull.cli;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.TypeConversionException;

/** How the values of options are spelt: numbers, and the names of enum constants. */
final class OptionValues {
  private OptionValues() {}

  /** Makes a command read its options in these ways. */
  static void register(CommandLine command) {
    command.registerConverter(Double.class, OptionValues::number);
    command.registerConverter(double.class, OptionValues::number);
    for (OptionSpec option : command.getCommandSpec().options()) {
      registerConstants(command, option.auxiliaryTypes()[0]);
    }
  }

  private static <T> void registerConstants(CommandLine command, Class<T> type) {
    if (type.isEnum()) {
      command.registerConverter(type, text -> constant(type, text));
    }
  }

  /** Java's own syntax allows a suffix, and so would take a window of "7d" for 7 hours. */
  private static Double number(String text) {
    var refusal =
        new TypeConversionException(
            "'" + text + "'; use a number with no unit or comma, such as 0.5 or 24");
    if (text.strip().matches(".*[dDfF]")) {
      throw refusal;
    }
    try {
      return Double.valueOf(text);
    } catch (NumberFormatException e) {
      throw refusal;
    }
  }

  private static <T> T constant(Class<T> type, String text) {
    List<String> names = names(type);
    int index = names.indexOf(text.toLowerCase(Locale.ROOT));
    if (index < 0) {
      int last = names.size() - 1;
      throw new TypeConversionException(
          "'%s'; use %s or %s"
              .formatted(text, String.join(", ", names.subList(0, last)), names.get(last)));
    }
    return type.getEnumConstants()[index];
  }

  /** Returns an enum's constants as they are typed, such as {@code convex-hull}. */
  static List<String> names(Class<?> type) {
    return Arrays.stream(type.getEnumConstants())
        .map(constant -> ((Enum<?>) constant).name().toLowerCase(Locale.ROOT).replace('_', '-'))
        .toList();
  }
}
