package io.gridhull.internal.lp;

import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;

/** Keeps a stray debugging line, which no option of HiGHS turns off, out of standard output. */
public final class NativeOutput {
  private static volatile boolean unwanted;

  private NativeOutput() {}

  /**
   * Asks that, once a solver is loaded, whatever C code prints in this process be discarded. Java's
   * streams are not affected. This is for a program that owns its process, and not for a library.
   */
  public static void discard() {
    unwanted = true;
  }

  /** Points the C library's {@code stdout} at the null device, where that is a variable. */
  static void redirect() {
    if (unwanted && !Platform.isWindows()) {
      NativeLibrary c = NativeLibrary.getInstance(Platform.C_LIBRARY_NAME);
      Pointer sink = c.getFunction("fopen").invokePointer(new Object[] {"/dev/null", "w"});
      if (sink != null) {
        c.getGlobalVariableAddress(Platform.isMac() ? "__stdoutp" : "stdout").setPointer(0, sink);
      }
    }
  }
}
