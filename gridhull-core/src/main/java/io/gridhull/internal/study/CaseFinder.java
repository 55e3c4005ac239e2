package io.gridhull.internal.study;

import io.gridhull.InputException;
import io.gridhull.internal.io.cases.CaseFormat;
import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Lists the cases among files and folders. */
final class CaseFinder {
  static final Pattern EXTENSION = Pattern.compile("(?i)\\.json(\\.gz)?$");

  private CaseFinder() {}

  /** Returns each named file, and each JSON file under a named folder that is not hidden, once. */
  static List<Path> find(List<Path> inputs, StudyFolder output) {
    Map<Path, Path> byPlace = new LinkedHashMap<>();
    for (Path input : inputs) {
      for (Path file :
          Files.isDirectory(input) && !CaseFormat.isCase(input) ? under(input) : List.of(input)) {
        if (!output.holdsSolution(file)) {
          byPlace.putIfAbsent(file.toAbsolutePath().normalize(), file);
        }
      }
    }
    if (byPlace.isEmpty()) {
      throw new InputException(
          "There is no case in %s; give files, or folders with .json or .json.gz files."
              .formatted(inputs));
    }
    return List.copyOf(byPlace.values());
  }

  private static List<Path> under(Path root) {
    List<Path> files = new ArrayList<>();
    var visitor =
        new SimpleFileVisitor<Path>() {
          @Override
          public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
            boolean foreign = isHidden(folder) || StudyFolder.isOne(folder);
            return foreign && !folder.equals(root)
                ? FileVisitResult.SKIP_SUBTREE
                : FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
            if (!isHidden(file) && EXTENSION.matcher(file.toString()).find()) {
              files.add(file);
            }
            return FileVisitResult.CONTINUE;
          }
        };
    try {
      Files.walkFileTree(
          root, EnumSet.of(FileVisitOption.FOLLOW_LINKS), Integer.MAX_VALUE, visitor);
    } catch (IOException e) {
      throw new InputException("%s: the folder cannot be listed (%s).".formatted(root, e));
    }
    files.sort(null);
    return files;
  }

  private static boolean isHidden(Path path) {
    return String.valueOf(path.getFileName()).startsWith(".");
  }
}
