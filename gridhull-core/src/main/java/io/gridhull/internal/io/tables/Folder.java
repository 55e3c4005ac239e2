package io.gridhull.internal.io.tables;

import static java.util.Objects.requireNonNull;

import io.gridhull.InputException;
import io.gridhull.internal.io.AtomicFile;
import io.gridhull.internal.io.Text;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The files of a folder, found by their names in any letter case, packed or not. */
public final class Folder {
  private static final Pattern TABLE_ENDING = Pattern.compile("(?i)\\.(csv|tsv)(\\.gz)?$");

  private Folder() {}

  /** Returns a folder's entries in the order of their names, without hidden ones. */
  public static List<Path> entries(Path folder) {
    try (Stream<Path> all = Files.list(folder)) {
      return all.filter(file -> !name(file).startsWith(".") && !name(file).startsWith("~$"))
          .sorted()
          .toList();
    } catch (IOException | UncheckedIOException e) {
      throw new InputException(
          Text.printable(folder + ": the folder cannot be read; check its name and permissions."),
          e);
    }
  }

  /** Returns a folder's CSV files, by their names without the ending. */
  public static Map<String, Path> tables(Path folder) {
    Map<String, Path> tables = new LinkedHashMap<>();
    for (Path file : entries(folder)) {
      Matcher ending = TABLE_ENDING.matcher(name(file));
      Path other = ending.find() ? tables.put(name(file).substring(0, ending.start()), file) : null;
      if (other != null) {
        throw new InputException(
            Text.printable("%s and %s are the same table; remove one.".formatted(other, file)));
      }
    }
    return tables;
  }

  public static boolean isTable(Path file) {
    return TABLE_ENDING.matcher(name(file)).find();
  }

  /** Follows a relative path with either kind of slash; empty if it leads to nothing. */
  public static Optional<Path> find(Path folder, String relative) {
    Path at = folder;
    for (String part : relative.split("[/\\\\]+", -1)) {
      if (part.equals("..") || part.equals(".")) {
        at = at.resolve(part);
      } else if (!part.isEmpty()) {
        List<Path> fits =
            Files.isDirectory(at)
                ? entries(at).stream()
                    .filter(
                        file ->
                            name(file).equalsIgnoreCase(part)
                                || name(file).equalsIgnoreCase(part + ".gz"))
                    .toList()
                : List.of();
        if (fits.isEmpty()) {
          return Optional.empty();
        }
        at = fits.stream().filter(file -> name(file).equals(part)).findFirst().orElse(fits.get(0));
      }
    }
    return Optional.of(at);
  }

  /**
   * Writes files into a folder, which is made if need be. None is replaced until all are written.
   */
  public static void write(Path folder, Map<String, AtomicFile.Content> files) {
    Path parent = folder.toAbsolutePath().getParent();
    boolean exists = Files.isDirectory(folder);
    if (!exists && (parent == null || !Files.isDirectory(parent) || Files.exists(folder))) {
      throw new InputException(
          Text.printable(
              folder
                  + " cannot be written: it is a file, or its directory does not exist; choose another path."));
    }
    Path draft =
        (exists ? folder : requireNonNull(parent))
            .resolve(
                ".gridhull-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp");
    try {
      Files.createDirectory(draft);
      files.forEach((name, content) -> AtomicFile.write(draft.resolve(name), content));
      if (exists) {
        for (String name : files.keySet()) {
          Files.move(draft.resolve(name), folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
        }
      } else {
        Files.move(draft, folder, StandardCopyOption.ATOMIC_MOVE);
      }
    } catch (IOException e) {
      throw new InputException(
          Text.printable(folder + " cannot be written; check its permissions and the free space."),
          e);
    } finally {
      files.keySet().forEach(name -> draft.resolve(name).toFile().delete());
      draft.toFile().delete();
    }
  }

  public static String name(Path file) {
    return String.valueOf(file.getFileName());
  }
}
