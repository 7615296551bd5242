package sctrellis.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** In a command line, @ stands for the folder. */
class CampaignTest {
  private static final String SIMULATE =
      "simulate --profile air-multipath --set code.n=64 --set code.k=48 ";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"points.csv", "points.jsonl"})
  void resumedWithMorePointsAndHigherLimitsEqualsOneRun(String name) throws IOException {
    String whole = SIMULATE + "--ebn0 1,3,2 --frames 400 --errors 60 --output @";
    succeed(whole + "whole-" + name);
    String expected = read("whole-" + name);
    succeed(SIMULATE + "--ebn0 1,3 --frames 90 --errors 7 --resume --output @" + name);
    succeed(whole + name + " --resume");
    assertEquals(expected, read(name));
    for (int cut = 0; cut < expected.length(); cut += 97) {
      Files.writeString(folder.resolve(name), expected.substring(0, cut));
      succeed(whole + name + " --resume");
      assertEquals(expected, read(name), "torn at " + cut);
    }
  }

  @Test
  void printedCsvIsResumedHoweverItWasSaved() throws IOException {
    List<String> printed = succeed(SIMULATE + "--ebn0 1 --frames 50 --csv");
    Files.writeString(folder.resolve("p.csv"), "\uFEFF" + String.join("\r\n", printed));
    assertEquals(printed, succeed(SIMULATE + "--ebn0 1 --frames 9 --csv --resume --output @p.csv"));
  }

  @ParameterizedTest
  @CsvSource({
    "--resume --seed 2, --seed 1",
    "--resume --set decoder.list=2, another profile",
    "--resume --air, receiver sc-trellis",
    "--seed 1, add --resume",
    "--resume --spark, spark-submit"
  })
  void aRefusalLeavesTheFileAlone(String options, String reason) throws IOException {
    String command = SIMULATE + "--ebn0 1 --frames 20 --output @p ";
    succeed(command);
    String stored = read("p").replace("\"finished\":true", "\"finished\":false");
    Files.writeString(folder.resolve("p"), stored);
    Ended.run(folder, command + options).assertRefused(reason);
    assertEquals(stored, read("p"));
  }

  /** The counts are made up, so they show that the stored ones are taken. */
  @Test
  void versionOneStillOpens() throws IOException {
    Files.writeString(
        folder.resolve("p"),
        """
        {"ebn0":2.5,"frames":99,"frame_errors":3,"bit_errors":30,"bit_error_squares":300,\
        "payload_bits":488,"seed":1,"receiver":"sc-trellis",\
        "setup":"d5080cfc-d503-3eee-b6bd-5ff876719774","finished":true,"version":1}
        """);
    String command = "simulate --profile air-epr4 --ebn0 2.5 --errors 3 --csv --resume --output @p";
    assertTrue(succeed(command).get(1).startsWith("2.5,99,3,30,"));
    Files.writeString(folder.resolve("p"), read("p").replace("\"version\":1", "\"version\":2"));
    Ended.run(folder, command).assertRefused("later release");
  }

  @Test
  void eachCaptureGetsItsFileWhateverTheOthersDo() throws IOException {
    Files.createDirectory(folder.resolve("b"));
    succeed("transmit --profile air-epr4 --test-pattern --frames 2 --output @x.cf32");
    succeed("transmit --profile air-epr4 --test-pattern --frames 3 --output @b/X.cf32");
    Files.writeString(folder.resolve("bad.sigmf-meta"), "{");
    String replay = "replay --profile air-epr4 @x.cf32 @bad.sigmf-meta @b/X.cf32 --output-dir @o";
    Ended ended = Ended.run(folder, replay);
    List<String> summaries = ended.output().lines().toList();
    assertEquals(2, ended.status());
    assertTrue(ended.logged("1 of 3 captures failed"), ended::toString);
    assertTrue(summaries.get(0).matches(".*bad.sigmf-meta\",\"error\".*"), ended::toString);
    assertTrue(summaries.get(2).contains("\"frames_ok\":3"), ended::toString);
    assertEquals(2, folder.resolve("o").toFile().list().length);
    assertEquals(2, frames("o/x.cf32.jsonl").size());
    succeed("replay --profile air-epr4 @b/X.cf32 --jsonl @alone");
    assertEquals(frames("alone"), frames("o/X.cf32-2.jsonl"));
    Ended.run(folder, replay + " --jsonl @j").assertRefused("--jsonl does not go with");
  }

  @Test
  void anOutputThatCannotBeWrittenIsAFailureWhileRunning() throws IOException {
    succeed("transmit --profile air-epr4 --test-pattern --frames 2 --output @x.cf32");
    Files.createDirectories(folder.resolve("o/x.cf32.jsonl/in-the-way"));
    Ended ended = Ended.run(folder, "replay --profile air-epr4 @x.cf32 --output-dir @o");
    assertEquals(1, ended.status(), ended::toString);
    assertTrue(ended.output().contains("cannot write"), ended::toString);
  }

  private List<String> frames(String name) throws IOException {
    return read(name)
        .replaceAll("\"(time_ns|latency_us)\":\\d+", "")
        .lines()
        .filter(line -> line.startsWith("{\"type\":\"frame\""))
        .toList();
  }

  private String read(String name) throws IOException {
    return Files.readString(folder.resolve(name));
  }

  private List<String> succeed(String line) {
    return Ended.run(folder, line).assertDone().output().lines().toList();
  }
}
