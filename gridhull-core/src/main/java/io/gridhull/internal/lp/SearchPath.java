package io.gridhull.internal.lp;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.stream.Collectors;

/**
 * Mends the folders in which a 64-bit ELF library looks for the libraries that it needs. OR-Tools
 * ships HiGHS with empty entries there, and to the loader those mean the working folder.
 */
final class SearchPath {
  private static final int MAGIC = 0x464c457f;
  private static final int PT_LOAD = 1;
  private static final int PT_DYNAMIC = 2;
  private static final long DT_STRTAB = 5;
  private static final long DT_RPATH = 15;
  private static final long DT_RUNPATH = 29;

  /** An entry that means nothing in a library. */
  private static final long DT_DEBUG = 21;

  private static final int ENTRY_BYTES = 16;

  private final ByteBuffer file;

  private SearchPath(byte[] library) {
    file = ByteBuffer.wrap(library).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** Keeps only the entries that start at the library's own folder. Other formats stay as is. */
  static void confine(byte[] library) {
    var elf = new SearchPath(library);
    if (elf.file.getInt(0) == MAGIC) {
      elf.confine();
    }
  }

  private void confine() {
    int dynamic = (int) file.getLong(segment(PT_DYNAMIC, -1) + 8);
    int strings = 0;
    for (int at = dynamic; file.getLong(at) != 0; at += ENTRY_BYTES) {
      if (file.getLong(at) == DT_STRTAB) {
        long address = file.getLong(at + 8);
        int header = segment(PT_LOAD, address);
        strings = (int) (address - file.getLong(header + 16) + file.getLong(header + 8));
      }
    }
    for (int at = dynamic; file.getLong(at) != 0; at += ENTRY_BYTES) {
      if (file.getLong(at) == DT_RUNPATH || file.getLong(at) == DT_RPATH) {
        int text = strings + (int) file.getLong(at + 8);
        String kept =
            Arrays.stream(text(text).split(":"))
                .filter(folder -> folder.startsWith("$ORIGIN"))
                .collect(Collectors.joining(":"));
        if (kept.isEmpty()) {
          file.putLong(at, DT_DEBUG);
        } else {
          file.put(text, (kept + '\0').getBytes(ISO_8859_1));
        }
      }
    }
  }

  /** Returns where the header of a segment lies: the first of a type to hold an address, if any. */
  private int segment(int type, long address) {
    for (int i = 0; i < file.getShort(56); i++) {
      int header = (int) file.getLong(32) + i * file.getShort(54);
      long offset = address - file.getLong(header + 16);
      if (file.getInt(header) == type
          && (address < 0 || (offset >= 0 && offset < file.getLong(header + 32)))) {
        return header;
      }
    }
    throw new UnsatisfiedLinkError("The library is damaged.");
  }

  private String text(int from) {
    int to = from;
    while (file.get(to) != 0) {
      to++;
    }
    return new String(file.array(), from, to - from, ISO_8859_1);
  }
}
