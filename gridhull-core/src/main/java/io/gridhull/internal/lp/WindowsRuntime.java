package io.gridhull.internal.lp;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/**
 * Looks at the C++ runtime that a JDK for Windows brings along. Java loads that copy first, and the
 * solvers, built with a newer compiler, can crash in one older than 14.40.
 */
final class WindowsRuntime {
  /** Opens a file's VS_FIXEDFILEINFO, in which the major and minor version lie 8 bytes on. */
  private static final int SIGNATURE = 0xfeef04bd;

  private static final int OLDEST = 14 << 16 | 40;

  private WindowsRuntime() {}

  /** Returns what to do about an old runtime in a JDK, or nothing if it has none. */
  static Optional<String> advice(Path javaHome) {
    Path library = javaHome.resolve("bin").resolve("msvcp140.dll");
    try {
      var file = ByteBuffer.wrap(Files.readAllBytes(library)).order(ByteOrder.LITTLE_ENDIAN);
      for (int at = 0; at + 12 <= file.limit(); at += 4) {
        if (file.getInt(at) == SIGNATURE) {
          int version = file.getInt(at + 8);
          return version >= OLDEST
              ? Optional.empty()
              : Optional.of(
                  ("%s has version %d.%d, in which the solvers can crash. Update Java, or install"
                          + " the latest Visual C++ Redistributable and rename that file.")
                      .formatted(library, version >> 16, version & 0xffff));
        }
      }
      return Optional.empty();
    } catch (IOException absent) {
      return Optional.empty();
    }
  }
}
