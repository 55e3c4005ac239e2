package io.gridhull.internal.io;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.gridhull.InputException;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;

/** Reads text as people save it: plain or gzipped, in UTF-8, UTF-16, UTF-32 or Windows-1252. */
public final class TextFiles {
  /** An archive that unpacks to more is measured first, so that a bomb takes little memory. */
  private static final int UNMEASURED_BYTES = 32 << 20;

  private static final int BUFFER_BYTES = 1 << 16;

  private TextFiles() {}

  /**
   * Returns a file's text without its byte-order mark. Packing and encoding are told by content.
   *
   * @throws InputException if the file cannot be read or is larger than {@link Limits#FILE_BYTES}
   */
  public static String read(Path file) {
    byte[] bytes = readBytes(file);
    if (startsWith(bytes, 0x1f, 0x8b)) {
      bytes = unpack(file, bytes);
    } else if (startsWith(bytes, 'P', 'K', 3, 4)) {
      throw fault(file, "this is a zip archive or a workbook; unpack it, or save it as text");
    }
    String text = decode(bytes);
    return text.startsWith("\uFEFF") ? text.substring(1) : text;
  }

  private static byte[] readBytes(Path file) {
    if (Files.isDirectory(file)) {
      throw fault(file, "this is a directory; name a file");
    }
    try (InputStream in = Files.newInputStream(file)) {
      if (Files.size(file) > Limits.FILE_BYTES) {
        throw tooLarge(file);
      }
      byte[] bytes = in.readNBytes(Limits.FILE_BYTES + 1); // A pipe has no size.
      if (bytes.length > Limits.FILE_BYTES) {
        throw tooLarge(file);
      }
      return bytes;
    } catch (NoSuchFileException e) {
      throw fault(file, "there is no such file; check the path");
    } catch (AccessDeniedException e) {
      throw fault(file, "reading is not allowed; check the file's permissions");
    } catch (IOException e) {
      throw fault(file, "it cannot be read (" + e.getMessage() + ")");
    }
  }

  private static byte[] unpack(Path file, byte[] packed) {
    try (InputStream in = unpacking(packed)) {
      byte[] head = in.readNBytes(UNMEASURED_BYTES);
      long size = head.length;
      byte[] buffer = new byte[BUFFER_BYTES];
      for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
        size += count;
        if (size > Limits.FILE_BYTES) {
          throw tooLarge(file);
        }
      }
      if (size == head.length) {
        return head;
      }
      try (InputStream again = unpacking(packed)) {
        byte[] all = new byte[(int) size];
        again.readNBytes(all, 0, all.length);
        return all;
      }
    } catch (EOFException e) {
      throw fault(file, "the gzip archive is cut off; copy or download it again");
    } catch (IOException e) {
      throw fault(
          file, "the gzip archive is damaged (" + e.getMessage() + "); copy or download it again");
    }
  }

  private static InputStream unpacking(byte[] packed) throws IOException {
    return new GZIPInputStream(new ByteArrayInputStream(packed), BUFFER_BYTES);
  }

  /** Without a mark, a wide encoding shows in the zero bytes of its first character. */
  private static String decode(byte[] bytes) {
    if (bytes.length >= 4 && bytes[2] == 0 && bytes[3] == 0) {
      return new String(bytes, Charset.forName("UTF-32LE"));
    }
    if (startsWith(bytes, 0, 0)) {
      return new String(bytes, Charset.forName("UTF-32BE"));
    }
    if (startsWith(bytes, 0xfe, 0xff) || startsWith(bytes, 0)) {
      return new String(bytes, UTF_16BE);
    }
    if (startsWith(bytes, 0xff, 0xfe) || (bytes.length >= 2 && bytes[1] == 0)) {
      return new String(bytes, UTF_16LE);
    }
    String text = new String(bytes, UTF_8);
    return text.indexOf('\uFFFD') < 0 || startsWith(bytes, 0xef, 0xbb, 0xbf) || isUtf8(bytes)
        ? text
        : new String(bytes, Charset.forName("windows-1252"));
  }

  private static boolean isUtf8(byte[] bytes) {
    try {
      UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes));
      return true;
    } catch (CharacterCodingException e) {
      return false;
    }
  }

  private static boolean startsWith(byte[] bytes, int... prefix) {
    for (int i = 0; i < prefix.length; i++) {
      if (i >= bytes.length || (bytes[i] & 0xff) != prefix[i]) {
        return false;
      }
    }
    return true;
  }

  private static InputException tooLarge(Path file) {
    return fault(
        file,
        "it holds more than the limit of "
            + (Limits.FILE_BYTES >> 20)
            + " MB, unpacked; split it into smaller files");
  }

  private static InputException fault(Path file, String problem) {
    return new InputException(Text.printable(file + ": " + problem + "."));
  }
}
