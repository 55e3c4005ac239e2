package io.gridhull.internal.solve;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.gridhull.InputException;
import io.gridhull.internal.io.AtomicFile;
import io.gridhull.internal.io.draft.Trees;
import io.gridhull.internal.io.ucjl.CaseWriter;
import io.gridhull.model.Case;
import io.gridhull.model.Scenarios;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;

/** Finished windows, in a folder beside the solution file. A damaged one counts as missing. */
public final class CheckpointFolder implements Checkpoints {
  /** Changes with the layout or the meaning of the saved decisions. */
  private static final int LAYOUT = 2;

  /** Gzip's checksum shows any damage. */
  private static final String SUFFIX = ".window.gz";

  private final Path folder;
  private final String run;

  public CheckpointFolder(Path solution, Scenarios problem, Settings settings) throws IOException {
    folder = solution.resolveSibling(solution.getFileName() + ".windows");
    var identity = new StringBuilder(LAYOUT + " " + settings.identity());
    for (Case system : problem.cases()) {
      identity.append(Trees.fingerprint(CaseWriter.document(system))).append(' ');
    }
    run = Digest.of(identity.toString().getBytes(UTF_8)).substring(0, 16);
  }

  public Path folder() {
    return folder;
  }

  private Path file(int window) {
    return folder.resolve(run + "-" + window + SUFFIX);
  }

  @Override
  public Optional<byte[]> load(int window) {
    try (InputStream raw = Files.newInputStream(file(window));
        InputStream in = new GZIPInputStream(raw)) {
      return Optional.of(in.readAllBytes());
    } catch (IOException missingOrDamaged) {
      return Optional.empty();
    }
  }

  /** The next window was built on what this one replaces, so it goes first. */
  @Override
  public void save(int window, byte[] decisions) {
    try {
      Files.createDirectories(folder);
      Files.deleteIfExists(file(window + 1));
    } catch (IOException e) {
      throw new InputException(
          "%s: finished windows cannot be kept here (%s); write the solution elsewhere."
              .formatted(folder, e));
    }
    AtomicFile.writeBytes(
        file(window),
        out -> {
          var zipped = new GZIPOutputStream(out);
          zipped.write(decisions);
          zipped.finish();
        });
  }

  /** Removes every window, and the folder unless it holds something else. */
  public void clear() throws IOException {
    if (Files.isDirectory(folder)) {
      try (DirectoryStream<Path> windows = Files.newDirectoryStream(folder, "*" + SUFFIX)) {
        for (Path window : windows) {
          Files.delete(window);
        }
      }
      folder.toFile().delete();
    }
  }
}
