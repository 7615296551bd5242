package sctrellis.io.capture;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sctrellis.BadInputException;

class SigmfVariantsTest {
  private static final String META =
      """
      {"global": {"core:datatype": "ci8", "core:sample_rate": "2.4M"},
       "captures": [{"core:sample_start": 0}],
       "annotations": [{"core:sample_start": "1.0", "sctrellis:tag": "GO",}]}
      """;
  private static final byte[] HALF = {64, 0};

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void archivesAndTagsReadAlikeHoweverTheyWereSaved(Charset charset) throws IOException {
    byte[] meta =
        ("\uFEFF" + META.toUpperCase(Locale.ROOT).replace("\n", "\r\n")).getBytes(charset);
    Played played = new Played(zip(Map.of("X.SIGMF-META", meta, "x.Sigmf-Data", HALF)));
    assertEquals(List.of(0.5f, 0f), played.iq);
    assertEquals(2.4e6, played.rate);
    Path file = Files.write(folder.resolve("meta"), meta);
    try (ByteInput data = ByteInput.open(file);
        SigmfTags tags = new SigmfTags(file, data)) {
      assertEquals(Optional.of(new Container.Tag(1, "GO")), tags.next());
    }
  }

  @Test
  void membersThatDifferOnlyInCaseKeepTheirOwnSamples() throws IOException {
    byte[] meta = META.getBytes(UTF_8);
    byte[] quarter = {32, 0};
    Path file =
        zip(
            Map.of(
                "A.sigmf-meta",
                meta,
                "A.sigmf-data",
                HALF,
                "a.sigmf-meta",
                meta,
                "a.sigmf-data",
                quarter));
    assertEquals(List.of(0.5f, 0f, 0.25f, 0f), new Played(file).iq);
  }

  @Test
  void readsWhatMatlabEncodes() throws IOException {
    assertEquals(2.4e6, play(META.replace("core:", "core_").replaceAll("[\\[\\]]", "")).rate);
  }

  @Test
  void whatIsAmbiguousIsRefusedWithTheCause() {
    assertRefused("global twice", META.replace("annotations", "Global"));
    assertRefused("captures twice", META.replace("annotations", "CAPTURES"));
    assertRefused("datatype twice", META.replace("core:sample_rate", "core:DataType"));
    assertRefused("decimal point", META.replace("2.4M", "2,4M"));
  }

  private void assertRefused(String cause, String meta) {
    String message = assertThrows(BadInputException.class, () -> play(meta)).getMessage();
    assertTrue(message.contains(cause), message);
  }

  private Played play(String meta) throws IOException {
    return new Played(zip(Map.of("x.sigmf-meta", meta.getBytes(UTF_8), "x.sigmf-data", HALF)));
  }

  private Path zip(Map<String, byte[]> members) throws IOException {
    Path file = folder.resolve("X.SIGMF.ZIP");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
      for (Map.Entry<String, byte[]> member : members.entrySet()) {
        zip.putNextEntry(new ZipEntry(member.getKey()));
        zip.write(member.getValue());
      }
    }
    return file;
  }
}
