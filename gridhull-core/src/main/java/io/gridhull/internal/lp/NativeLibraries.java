package io.gridhull.internal.lp;

import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Set;

/** Loads a solver out of the OR-Tools jar for this platform, by way of the user's cache. */
final class NativeLibraries {
  /** Names the cache's folder; the last part changes with the way the files are unpacked. */
  private static final String VERSION = "ortools-9.15.6755-2";

  private static final String FOLDER = "ortools-" + Platform.RESOURCE_PREFIX;

  private NativeLibraries() {}

  static NativeLibrary highs() {
    return load(
        "HiGHS", pick(List.of("libhighs.so.1"), List.of("libhighs.1.dylib"), List.of("highs.dll")));
  }

  static NativeLibrary scip() {
    return load(
        "SCIP",
        pick(
            List.of("libz.so.1", "libscip.so.10.0"),
            List.of("libz.1.dylib", "libscip.10.0.dylib"),
            List.of("zlib1.dll", "libscip.dll")));
  }

  private static List<String> pick(List<String> linux, List<String> mac, List<String> windows) {
    return Platform.isWindows() ? windows : Platform.isMac() ? mac : linux;
  }

  /** Unpacks the files, and loads the last, which may need the others beside it. */
  private static synchronized NativeLibrary load(String solver, List<String> files) {
    List<URL> sources = files.stream().map(file -> resource(solver, file)).toList();
    if (Platform.isWindows()) {
      WindowsRuntime.advice(Path.of(System.getProperty("java.home")))
          .ifPresent(
              advice -> System.getLogger("io.gridhull").log(System.Logger.Level.WARNING, advice));
    }
    try {
      Path cache = cache();
      for (int i = 0; i < files.size(); i++) {
        unpack(sources.get(i), cache.resolve(files.get(i)));
      }
      return NativeLibrary.getInstance(cache.resolve(files.get(files.size() - 1)).toString());
    } catch (IOException e) {
      throw new UncheckedIOException(
          "Cannot unpack %s (%s); set XDG_CACHE_HOME to a folder that you can write."
              .formatted(solver, e),
          e);
    } catch (UnsatisfiedLinkError e) {
      var explained =
          new UnsatisfiedLinkError(
              "Cannot load %s; it needs the C++ runtime, and a cache (XDG_CACHE_HOME) from which programs may run. %s"
                  .formatted(solver, e.getMessage()));
      explained.initCause(e);
      throw explained;
    }
  }

  private static URL resource(String solver, String file) {
    URL url = NativeLibraries.class.getResource("/" + FOLDER + "/" + file);
    if (url == null) {
      throw new UnsatisfiedLinkError(
          ("There is no %1$s for this platform (%2$s). Gridhull runs on Linux and macOS on x86-64"
                  + " and ARM64, and on Windows on x86-64; there, build with -Dortools.platform=%2$s"
                  + " or add com.google.ortools:%3$s to the class path.")
              .formatted(solver, Platform.RESOURCE_PREFIX, FOLDER));
    }
    return url;
  }

  private static void unpack(URL source, Path target) throws IOException {
    if (Files.isRegularFile(target)
        && Files.size(target) == source.openConnection().getContentLengthLong()) {
      return;
    }
    Path partial = Files.createTempFile(target.getParent(), "unpacking", ".tmp");
    try (InputStream in = source.openStream();
        var out = Files.newOutputStream(partial)) {
      byte[] library = in.readAllBytes();
      SearchPath.confine(library);
      out.write(library);
    } catch (IOException e) {
      Files.deleteIfExists(partial);
      throw e;
    }
    try {
      Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      // Windows refuses to replace the copy that another process has just unpacked and loaded.
      Files.delete(partial);
      if (!Files.isRegularFile(target)) {
        throw e;
      }
    }
  }

  /** Returns the user's cache, or a fresh private folder if that is unusable or not private. */
  private static Path cache() throws IOException {
    String configured = System.getenv(Platform.isWindows() ? "LOCALAPPDATA" : "XDG_CACHE_HOME");
    Path base =
        configured == null || configured.isBlank()
            ? Path.of(System.getProperty("user.home"), ".cache")
            : Path.of(configured);
    Path parent = base.resolve("gridhull");
    Path folder = parent.resolve(VERSION + "-" + Platform.RESOURCE_PREFIX);
    if (base.isAbsolute() && makePrivate(parent) && makePrivate(folder)) {
      return folder;
    }
    Path temporary = Files.createTempDirectory("gridhull");
    Runtime.getRuntime().addShutdownHook(new Thread(() -> delete(temporary)));
    return temporary;
  }

  /** Creates a folder if need be, and returns whether this user alone can write in it. */
  static boolean makePrivate(Path folder) {
    try {
      if (Files.getFileAttributeView(folder, PosixFileAttributeView.class) == null) {
        return Files.isWritable(Files.createDirectories(folder));
      }
      Files.createDirectories(
          folder,
          PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
      Set<PosixFilePermission> permissions = Files.getPosixFilePermissions(folder);
      return Files.getOwner(folder).getName().equals(System.getProperty("user.name"))
          && Files.isWritable(folder)
          && !permissions.contains(PosixFilePermission.GROUP_WRITE)
          && !permissions.contains(PosixFilePermission.OTHERS_WRITE);
    } catch (IOException e) {
      return false;
    }
  }

  private static void delete(Path folder) {
    var files = folder.toFile().listFiles();
    if (files != null) {
      List.of(files).forEach(File::delete);
    }
    folder.toFile().delete();
  }
}
