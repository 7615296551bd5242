package sctrellis.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SavedOutputsTest {
  private static final String PATTERN = "transmit --test-pattern --frames 8 ";

  @TempDir Path folder;

  private Ended sctrellis(String line) {
    return Ended.run(folder, line + " --profile air-epr4");
  }

  private void succeed(String line) {
    sctrellis(line).assertDone();
  }

  private List<JsonNode> replay(String arguments) throws IOException {
    succeed("replay --jsonl @lines " + arguments);
    List<JsonNode> frames = new ArrayList<>();
    for (String line : Files.readAllLines(folder.resolve("lines"))) {
      frames.add(new ObjectMapper().readTree(line));
    }
    return frames.stream().filter(line -> line.has("payload")).toList();
  }

  private List<Path> list(String name) throws IOException {
    try (Stream<Path> files = Files.list(folder.resolve(name))) {
      return files.sorted().toList();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "a.sigmf-meta, cf32",
    "a.sigmf-data, cs8",
    "a.sigmf, cs16",
    "a.WAV, cf32",
    "a.wav, cu8"
  })
  void payloadsComeBackFromAFileThatDescribesItself(String name, String format) throws IOException {
    byte[] payloads = new byte[3 * 61];
    new Random(1).nextBytes(payloads);
    Files.write(folder.resolve("sent"), payloads);
    String rate = " --set signal.symbol_rate=8k";
    succeed(
        "transmit --payload @sent --sample-rate 48k --format "
            + format
            + " --output @"
            + name
            + rate);

    replay("@" + name + " --payload-out @received" + rate);

    assertArrayEquals(payloads, Files.readAllBytes(folder.resolve("received")));
  }

  @ParameterizedTest
  @CsvSource({
    "cf32, PCM_FLOAT, 2",
    "f32, PCM_FLOAT, 1",
    "cs16, PCM_SIGNED, 2",
    "cu8, PCM_UNSIGNED, 2"
  })
  void javaSoundReadsOurWav(String format, String encoding, int channels) throws Exception {
    succeed(PATTERN + "--sample-rate 48k --output @a.wav --format " + format);
    succeed(PATTERN + "--sample-rate 48k --output @a.raw --format " + format);

    try (AudioInputStream wav = AudioSystem.getAudioInputStream(folder.resolve("a.wav").toFile())) {
      assertEquals(encoding, wav.getFormat().getEncoding().toString());
      assertEquals(channels, wav.getFormat().getChannels());
      assertEquals(48_000, wav.getFormat().getSampleRate());
      assertArrayEquals(Files.readAllBytes(folder.resolve("a.raw")), wav.readAllBytes());
    }
  }

  @Test
  void eachFailedFrameReplaysByItselfAndOnlyGoodPayloadsAreWritten() throws IOException {
    succeed(PATTERN + "--ebn0 2 --output @weak.cf32");
    List<JsonNode> frames = replay("@weak.cf32 --save-failed @kept --payload-out @good");
    List<JsonNode> failed = frames.stream().filter(f -> !f.get("crc_ok").asBoolean()).toList();

    assertTrue(failed.size() > 1 && failed.size() < frames.size(), frames::toString);
    assertEquals(61L * (frames.size() - failed.size()), Files.size(folder.resolve("good")));
    assertEquals(2 * failed.size(), list("kept").size());
    for (JsonNode frame : failed) {
      String name = "@kept/failed-%012d.sigmf-meta".formatted(frame.get("sample_index").asLong());
      List<JsonNode> again = replay(name);
      assertEquals(1, again.size(), name);
      assertEquals(frame.get("snr_db").asDouble(), again.get(0).get("snr_db").asDouble(), 0.2);
    }
  }

  @Test
  void failedFramesStayWithinTheirLimitOverSeveralRuns() throws IOException {
    succeed(PATTERN + "--ebn0 0 --output @weak.cf32");
    replay("@weak.cf32 --save-failed @kept --save-failed-limit 60kB");
    List<Path> first = list("kept");
    replay("@weak.cf32 --save-failed @kept --save-failed-limit 90k");

    assertEquals(4, first.size());
    assertEquals(6, list("kept").size());
    assertTrue(list("kept").stream().mapToLong(file -> file.toFile().length()).sum() <= 90_000);
  }

  @ParameterizedTest
  @CsvSource({
    "replay @in.sigmf-meta --record @in, also an input",
    "replay @in.sigmf-meta --record @old --payload-out @in.sigmf-data, also an input",
    "replay @in.sigmf-meta --record @old --jsonl @old.sigmf-data, two outputs",
    "replay @in.sigmf-meta --jsonl @new --payload-out @./new, two outputs",
    "replay @in.sigmf-meta --jsonl @new --payload-out @link-to-new, two outputs",
    "replay @in.sigmf-meta --jsonl - --payload-out -, two outputs",
    "replay @in.sigmf-meta --jsonl @new --save-failed @new, two outputs",
    "replay @in.sigmf-meta --record @old --payload-out @absent/x, cannot write",
    "replay @in.sigmf-meta --record @old --save-failed @old.wav, folder",
    "replay @in.sigmf-meta --record @old --save-failed @new --pdu 5556, tcp://HOST:PORT",
    "replay @in.sigmf-meta --record @old --save-failed @new --shift 9M, --s",
    "replay @in.sigmf-meta --save-failed @new --save-failed-limit 0, --save-failed-limit",
    "replay @in.sigmf-meta --record -, two files",
    "transmit --payload @in.sigmf-data --output @in.sigmf-meta, also an input",
    "transmit --payload @in.sigmf-data --output @old.wav, --sample-rate",
    "transmit --payload @in.sigmf-data --output @old.wav --sample-rate 8k --format cs8, cs16",
  })
  void aRefusalChangesNoFile(String line, String hint) throws IOException {
    succeed(PATTERN + "--output @in.sigmf-meta");
    for (String name : List.of("old.sigmf-meta", "old.sigmf-data", "old.wav")) {
      Files.writeString(folder.resolve(name), "earlier");
    }
    Files.createSymbolicLink(folder.resolve("link-to-new"), folder.resolve("new"));
    String before = sizes();

    sctrellis(line).assertRefused(hint);

    assertEquals(before, sizes());
    assertFalse(Files.exists(folder.resolve("new")));
  }

  private String sizes() throws IOException {
    return list(".").stream()
        .map(file -> file + " " + file.toFile().length())
        .collect(Collectors.joining("\n"));
  }
}
