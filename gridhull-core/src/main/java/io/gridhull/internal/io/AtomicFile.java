package io.gridhull.internal.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.gridhull.InputException;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import java.util.zip.GZIPOutputStream;

/**
 * Writes a UTF-8 file whole or not at all: an existing file is replaced only by a complete one. A
 * name that ends in {@code .gz} is gzipped. Every failure is an {@link InputException}.
 */
public final class AtomicFile {
  private static final int BUFFER_BYTES = 1 << 16;

  /** The text of a file. */
  @FunctionalInterface
  public interface Content {
    void writeTo(Writer out) throws IOException;
  }

  /** The bytes of a file. */
  @FunctionalInterface
  public interface Bytes {
    /** Writes everything, and leaves the stream open. */
    void writeTo(OutputStream out) throws IOException;
  }

  private AtomicFile() {}

  public static void write(Path file, String text) {
    write(file, out -> out.write(text));
  }

  public static void write(Path file, Content content) {
    writeBytes(file, out -> encode(file, content, out));
  }

  /** Writes the bytes as they are, whatever the file's name. */
  public static void writeBytes(Path file, Bytes content) {
    replace(Map.of(file, content));
  }

  /** Writes several files, and replaces none until all are complete. */
  public static void writeAll(Map<Path, Content> contents) {
    Map<Path, Bytes> encoded = new LinkedHashMap<>();
    contents.forEach((file, content) -> encoded.put(file, out -> encode(file, content, out)));
    replace(encoded);
  }

  /** Fails as {@link #write} would, so that long work need not start in vain. Changes nothing. */
  public static void checkWritable(Path file) {
    try {
      Path target = target(file);
      if (!isStream(file)) {
        Path draft = draftBeside(target);
        try {
          Files.write(draft, new byte[1]); // A full disk still takes an empty file.
        } finally {
          Files.deleteIfExists(draft);
        }
      }
    } catch (IOException e) {
      throw failure(file, e);
    }
  }

  /** A device or a pipe cannot be replaced. */
  private static boolean isStream(Path file) {
    return Files.exists(file) && !Files.isRegularFile(file) && !Files.isDirectory(file);
  }

  private static void replace(Map<Path, Bytes> contents) {
    Map<Path, Path> drafts = new LinkedHashMap<>();
    // An interrupt, which is one way to end a solve, would close the channel.
    boolean interrupted = Thread.interrupted();
    try {
      contents.forEach((file, content) -> attempt(file, () -> draft(file, content, drafts)));
      drafts.forEach(
          (file, draft) ->
              attempt(file, () -> Files.move(draft, target(file), StandardCopyOption.ATOMIC_MOVE)));
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
      drafts.forEach((file, draft) -> attempt(file, () -> Files.deleteIfExists(draft)));
    }
  }

  private static void draft(Path file, Bytes content, Map<Path, Path> drafts) throws IOException {
    if (isStream(file)) {
      try (OutputStream out = Files.newOutputStream(file)) {
        content.writeTo(out);
      }
      return;
    }
    Path target = target(file);
    Path draft = draftBeside(target);
    try (FileChannel channel =
        FileChannel.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
      drafts.put(file, draft);
      var permissions = Files.getFileAttributeView(draft, PosixFileAttributeView.class);
      if (permissions != null && Files.exists(target)) {
        permissions.setPermissions(Files.getPosixFilePermissions(target));
      }
      content.writeTo(Channels.newOutputStream(channel));
      channel.force(false);
    }
  }

  private interface Action {
    void run() throws IOException;
  }

  private static void attempt(Path file, Action action) {
    try {
      action.run();
    } catch (IOException e) {
      throw failure(file, e);
    } catch (UncheckedIOException e) {
      throw failure(file, e.getCause() == null ? new IOException(e) : e.getCause());
    }
  }

  /** Returns the file to replace, which for a link is the file it points to. */
  private static Path target(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      throw new FileSystemException(file.toString(), null, "it is a directory; name a file");
    }
    if (Files.exists(file) && !Files.isWritable(file)) {
      throw new AccessDeniedException(file.toString());
    }
    try {
      // This also fails for a name that is too long, or a loop of links.
      return isStream(file) ? file : file.toRealPath();
    } catch (NoSuchFileException isNew) {
      return Files.isSymbolicLink(file)
          ? target(file.resolveSibling(Files.readSymbolicLink(file)))
          : file.toAbsolutePath();
    }
  }

  private static Path draftBeside(Path target) {
    String unique = Long.toHexString(ThreadLocalRandom.current().nextLong());
    return target.resolveSibling(".gridhull-" + unique + ".tmp");
  }

  private static void encode(Path file, Content content, OutputStream out) throws IOException {
    GZIPOutputStream packed =
        file.toString().endsWith(".gz") ? new GZIPOutputStream(out, BUFFER_BYTES) : null;
    Writer writer =
        new BufferedWriter(
            new OutputStreamWriter(packed == null ? out : packed, UTF_8), BUFFER_BYTES);
    content.writeTo(writer);
    writer.flush();
    if (packed != null) {
      packed.finish();
    }
  }

  private static InputException failure(Path file, IOException cause) {
    String reason;
    if (cause instanceof NoSuchFileException) {
      reason = "its directory does not exist; create it, or choose another path";
    } else if (cause instanceof AccessDeniedException) {
      reason = "permission is denied; choose another path";
    } else {
      reason = cause instanceof FileSystemException e ? e.getReason() : cause.getMessage();
    }
    return new InputException(Text.printable(file + " cannot be written: " + reason + "."), cause);
  }
}
