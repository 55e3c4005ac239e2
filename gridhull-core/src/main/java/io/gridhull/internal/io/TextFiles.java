package io.gridhull.internal.io;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.gridhull.InputException;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackReader;
import java.io.Reader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;

/**
 * Reads text as people save it: plain or gzipped, in UTF-8, UTF-16, UTF-32, Shift JIS or
 * Windows-1252.
 */
public final class TextFiles {
  /** An archive that unpacks to more stays packed, so that a bomb takes little memory. */
  private static final int MOST_UNPACKED_BYTES = 32 << 20;

  private static final int BUFFER_BYTES = 1 << 16;
  private static final String SHIFT_JIS = "windows-31j";

  /** A file's sound, unpacked bytes, which can be read any number of times. */
  private interface Content {
    InputStream open() throws IOException;
  }

  private TextFiles() {}

  /** Returns the whole of what {@link #open} reads. */
  public static String read(Path file) {
    return decode(file.toString(), bytes(file));
  }

  /**
   * Opens a file's text without its byte-order mark. Packing and encoding are told by content.
   *
   * @throws InputException if the file cannot be read or is larger than {@link Limits#FILE_BYTES}
   */
  public static Reader open(Path file) throws IOException {
    return open(file.toString(), bytes(file));
  }

  /** Returns the text in a file's bytes, as {@link #read} would. */
  public static String decode(String file, byte[] bytes) {
    try (Reader in = open(file, bytes)) {
      var text = new StringWriter(bytes.length);
      in.transferTo(text);
      return text.toString();
    } catch (IOException e) {
      throw new UncheckedIOException(e); // The bytes are in memory, and have been checked.
    }
  }

  private static Reader open(String file, byte[] bytes) throws IOException {
    if (startsWith(bytes, 'P', 'K', 3, 4)) {
      throw fault(file, "this is a zip archive or a workbook; unpack it, or save it as text");
    }
    Content content =
        startsWith(bytes, 0x1f, 0x8b) ? unpack(file, bytes) : () -> new ByteArrayInputStream(bytes);
    var text = new PushbackReader(new InputStreamReader(content.open(), encoding(content)));
    int first = text.read();
    if (first >= 0 && first != '\uFEFF') {
      text.unread(first);
    }
    return text;
  }

  /** Returns a file's bytes as they are, within {@link Limits#FILE_BYTES}. */
  public static byte[] bytes(Path path) {
    String file = path.toString();
    if (Files.isDirectory(path)) {
      throw fault(file, "this is a directory; name a file");
    }
    try (InputStream in = Files.newInputStream(path)) {
      if (Files.size(path) > Limits.FILE_BYTES) {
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

  private static Content unpack(String file, byte[] packed) {
    try (InputStream in = unpacking(packed)) {
      byte[] head = in.readNBytes(MOST_UNPACKED_BYTES);
      long size = head.length;
      byte[] buffer = new byte[BUFFER_BYTES];
      for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
        size += count;
        if (size > Limits.FILE_BYTES) {
          throw tooLarge(file);
        }
      }
      return size == head.length ? () -> new ByteArrayInputStream(head) : () -> unpacking(packed);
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
  private static Charset encoding(Content content) throws IOException {
    byte[] head;
    try (InputStream in = content.open()) {
      head = in.readNBytes(4);
    }
    if (head.length == 4 && head[2] == 0 && head[3] == 0) {
      return Charset.forName("UTF-32LE");
    }
    if (startsWith(head, 0, 0)) {
      return Charset.forName("UTF-32BE");
    }
    if (startsWith(head, 0xfe, 0xff) || startsWith(head, 0)) {
      return UTF_16BE;
    }
    if (startsWith(head, 0xff, 0xfe) || (head.length >= 2 && head[1] == 0)) {
      return UTF_16LE;
    }
    return startsWith(head, 0xef, 0xbb, 0xbf) || isUtf8(content)
        ? UTF_8
        : Charset.forName(isJapanese(content) ? SHIFT_JIS : "windows-1252");
  }

  /** Western text has no reason to hold the bytes of two kana in a row. */
  private static boolean isJapanese(Content content) throws IOException {
    try (InputStream in = content.open()) {
      return Charset.isSupported(SHIFT_JIS)
          && Pattern.compile("[\\u3041-\\u30fc]{2}")
              .matcher(new String(in.readNBytes(BUFFER_BYTES), SHIFT_JIS))
              .find();
    }
  }

  private static boolean isUtf8(Content content) throws IOException {
    try (Reader strict = new InputStreamReader(content.open(), UTF_8.newDecoder())) {
      strict.transferTo(Writer.nullWriter());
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

  private static InputException tooLarge(String file) {
    return fault(
        file,
        "it holds more than the limit of "
            + (Limits.FILE_BYTES >> 20)
            + " MB, unpacked; split it into smaller files");
  }

  private static InputException fault(String file, String problem) {
    return new InputException(Text.printable(file + ": " + problem + "."));
  }
}
