package io.gridhull.internal.io.pypsa;

import static java.util.Objects.requireNonNullElse;

import io.gridhull.InputException;
import io.gridhull.internal.io.Limits;
import io.gridhull.internal.io.Text;
import io.gridhull.internal.io.TextFiles;
import io.gridhull.internal.io.json.Json;
import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Node;
import java.lang.reflect.Array;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What {@code export_to_netcdf} writes, which is HDF5. */
final class NetCdfNetwork implements NetworkFiles {
  private static final Pattern UNITS =
      Pattern.compile("(\\w+) since (\\d{4}-\\d\\d-\\d\\d)[ T]?(\\d\\d:\\d\\d(?::\\d\\d)?)?.*");
  private static final Map<String, Double> SECONDS =
      Map.of(
          "days",
          86_400.0,
          "hours",
          3600.0,
          "minutes",
          60.0,
          "seconds",
          1.0,
          "milliseconds",
          1e-3,
          "microseconds",
          1e-6,
          "nanoseconds",
          1e-9);

  private final Path file;
  private final HdfFile hdf;
  private final Map<String, Node> variables;
  private final Map<String, Object> arrays = new HashMap<>();
  private long values;

  NetCdfNetwork(Path file) {
    this.file = file;
    byte[] bytes = TextFiles.bytes(file);
    if (bytes[0] != (byte) 0x89) {
      throw fault(
          "this is packed, or netCDF 3; unpack it, or save it from PyPSA with the netCDF4 package installed");
    }
    hdf = guarded(() -> HdfFile.fromBytes(bytes));
    variables = guarded(() -> new LinkedHashMap<>(hdf.getChildren()));
    if (!variables.containsKey("buses_i")) {
      throw fault(
          "this is not a network from PyPSA's export_to_netcdf; save it with that, or with export_to_csv_folder");
    }
  }

  /** The library trusts the sizes and addresses in a file, so damage shows in many ways. */
  private <T> T guarded(Supplier<T> reading) {
    try {
      return reading.get();
    } catch (InputException e) {
      throw e;
    } catch (RuntimeException | StackOverflowError | OutOfMemoryError e) {
      throw new InputException(
          Text.printable(
              file
                  + ": the netCDF file is damaged, or too large for the memory; save or copy it again."),
          e);
    }
  }

  private Object array(String name) {
    return arrays.computeIfAbsent(name, unused -> guarded(() -> load(name)));
  }

  private Object load(String name) {
    if (!(variables.get(name) instanceof Dataset dataset) || dataset.getSize() == 0) {
      return new double[0];
    }
    values += dataset.getSize();
    if (dataset.getSize() < 0 || values > Limits.OBJECT_NODES) {
      throw fault(
          "it holds more than the limit of "
              + Limits.OBJECT_NODES
              + " values, unpacked; save fewer snapshots");
    }
    if (dataset.isEmpty()) {
      return new double[0];
    }
    Object flat = dataset.getDataFlat();
    if (flat instanceof String[] || flat instanceof double[]) {
      return flat;
    }
    double[] numbers = new double[Array.getLength(flat)];
    Arrays.setAll(
        numbers,
        i ->
            Array.get(flat, i) instanceof Boolean flag
                ? (flag ? 1 : 0)
                : ((Number) Array.get(flat, i)).doubleValue());
    return numbers;
  }

  private String attribute(@Nullable Node node, String name) {
    return guarded(
        () -> {
          Attribute attribute = node == null ? null : node.getAttribute(name);
          Object data = attribute == null ? null : attribute.getData();
          return data == null
              ? ""
              : String.valueOf(data.getClass().isArray() ? Array.get(data, 0) : data);
        });
  }

  @Override
  public String version() {
    return attribute(hdf, "network_pypsa_version");
  }

  @Override
  public boolean hasPeriods() {
    return variables.containsKey("snapshots_period");
  }

  @Override
  public boolean hasScenarios() {
    return Array.getLength(array("scenario")) > 0;
  }

  @Override
  public List<String> piecewise() {
    return variables.keySet().stream()
        .filter(name -> name.contains("_pw_") && Array.getLength(array(name)) > 0)
        .toList();
  }

  @Override
  public List<String> names(String list) {
    if (!list.equals("snapshots")) {
      return texts(list + "_i");
    }
    String name = variables.containsKey("snapshots_snapshot") ? "snapshots_snapshot" : list;
    Matcher units = UNITS.matcher(attribute(variables.get(name), "units"));
    if (units.matches()
        && SECONDS.containsKey(units.group(1))
        && array(name) instanceof double[] counts) {
      double seconds = SECONDS.getOrDefault(units.group(1), 1.0);
      return guarded(
          () -> {
            LocalDateTime origin =
                LocalDateTime.parse(
                    units.group(2) + "T" + requireNonNullElse(units.group(3), "00:00"));
            return Arrays.stream(counts)
                .mapToObj(count -> origin.plusSeconds(Math.round(count * seconds)).toString())
                .toList();
          });
    }
    return texts(name);
  }

  private List<String> texts(String name) {
    return IntStream.range(0, Array.getLength(array(name))).mapToObj(i -> text(name, i)).toList();
  }

  @Override
  public List<String> attributes(String list) {
    return variables.keySet().stream()
        .filter(name -> name.startsWith(list + "_"))
        .map(name -> name.substring(list.length() + 1))
        .toList();
  }

  @Override
  public String text(String list, String attribute, int index) {
    return text(list + "_" + attribute, index);
  }

  private String text(String name, int index) {
    Object array = array(name);
    if (array instanceof double[] numbers) {
      return isAbsent(name, numbers.length, index) || Double.isNaN(numbers[index])
          ? ""
          : Text.number(numbers[index]);
    }
    String[] texts = (String[]) array;
    return isAbsent(name, texts.length, index) ? "" : requireNonNullElse(texts[index], "");
  }

  private boolean isAbsent(String name, int length, int index) {
    if (length > 0 && index >= length) {
      throw fault(
          "the variable " + Text.quote(name) + " is shorter than its list; save the network again");
    }
    return length == 0;
  }

  @Override
  public double number(String list, String attribute, int index) {
    String name = list + "_" + attribute;
    if (array(name) instanceof double[] numbers) {
      return isAbsent(name, numbers.length, index) ? Double.NaN : numbers[index];
    }
    String text = text(name, index);
    Double special = NetworkFiles.special(text);
    double number = new Json.Word(text, 0).asNumber();
    if (special == null && Double.isNaN(number)) {
      throw fault(
          "the variable %s holds %s; give a number".formatted(Text.quote(name), Text.quote(text)));
    }
    return special == null ? number : special;
  }

  @Override
  public Map<String, double[]> series(String list, String attribute, int snapshots) {
    String name = list + "_t_" + attribute;
    List<String> names = texts(name + "_i");
    if (!(array(name) instanceof double[] flat) || flat.length != (long) names.size() * snapshots) {
      throw fault(
          "the variable "
              + Text.quote(name)
              + " does not hold a number for each snapshot and name; save the network again");
    }
    arrays.remove(name);
    Map<String, double[]> byName = new LinkedHashMap<>();
    for (int i = 0; i < names.size(); i++) {
      double[] column = new double[snapshots];
      for (int t = 0; t < snapshots; t++) {
        column[t] = flat[t * names.size() + i];
      }
      byName.put(names.get(i), column);
    }
    return byName;
  }

  @Override
  public String place(String list, int index) {
    return file.toString();
  }

  private InputException fault(String problem) {
    return new InputException(Text.printable(file + ": " + problem + "."));
  }
}
