package io.gridhull.internal.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.gridhull.model.Case;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SavedFilesTest {
  private static final String CLEAN =
      Samples.CASE
          .replace("'g'", "'Süd €'")
          .replace("'Bus':", "'Must run?': true, 'Bus':")
          .replace('\'', '"');

  @TempDir Path folder;

  private Case read(byte[] bytes) throws IOException {
    return CaseReader.read(Files.write(folder.resolve("case.txt"), bytes));
  }

  private void assertReadsLikeTheCleanFile(byte[] bytes) throws IOException {
    assertThat(read(bytes))
        .usingRecursiveComparison()
        .ignoringFields("source")
        .isEqualTo(read(CLEAN.getBytes(UTF_8)));
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, true",
    "UTF-16LE, true",
    "UTF-16BE, true",
    "UTF-16LE, false",
    "UTF-16BE, false",
    "UTF-32LE, true",
    "UTF-32BE, true",
    "windows-1252, false"
  })
  void anyEncodingReadsAlike(String encoding, boolean marked) throws IOException {
    String text = (marked ? "\uFEFF" : "") + CLEAN.replace("\n", "\r\n");
    assertReadsLikeTheCleanFile(text.getBytes(Charset.forName(encoding)));
  }

  @Test
  void handEditingReadsAlike() throws IOException {
    String upperKeys =
        Pattern.compile("\"[^\"]*\": [^{]|\"Buses\"|\"Generators\"")
            .matcher(CLEAN)
            .replaceAll(
                key ->
                    Matcher.quoteReplacement(key.group().toUpperCase(Locale.ROOT))
                        .replace(": T", ": t"));
    assertReadsLikeTheCleanFile(upperKeys.getBytes(UTF_8));
    assertReadsLikeTheCleanFile(
        CLEAN.replaceAll("(?<=[ \\[])(-?\\d+|true)", "\" $1\"").getBytes(UTF_8));
    assertReadsLikeTheCleanFile(CLEAN.replaceAll("(?<=[ \\[])(-?\\d+)", "$1.0").getBytes(UTF_8));
    assertReadsLikeTheCleanFile(
        ("// A note\n" + CLEAN.replace("]", ",]").replace("\"0.4\"", "0.4")).getBytes(UTF_8));
    assertReadsLikeTheCleanFile(CLEAN.replace("\"Bus\": \"b\"", "\"Bus \": \"B\"").getBytes(UTF_8));
  }

  @Test
  void typedNumbersAndAClosingCommentReadAlike() throws IOException {
    String typed = CLEAN.replace("[60, 120, 90]", "[+60, 120., 090]").replace("\"0.4\"", ".4");
    assertReadsLikeTheCleanFile((typed + "// From \"Süd\".\n/* The\nend */").getBytes(UTF_8));
  }

  @Test
  void theEncodingOfALargeArchiveShowsAnywhereInIt() throws IOException {
    var packed = new ByteArrayOutputStream();
    try (var out = new GZIPOutputStream(packed)) {
      out.write((" ".repeat(33 << 20) + CLEAN).getBytes(Charset.forName("windows-1252")));
    }
    assertReadsLikeTheCleanFile(packed.toByteArray());
  }

  @Test
  void gzipIsToldByContent() throws IOException {
    Path packed = folder.resolve("case.json.gz");
    AtomicFile.write(packed, CLEAN);
    assertThat(Files.readAllBytes(packed)[0]).isEqualTo((byte) 0x1f);
    assertReadsLikeTheCleanFile(Files.readAllBytes(packed));
  }
}
