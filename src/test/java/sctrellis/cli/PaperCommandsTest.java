package sctrellis.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The baselines, the limit and the plots. In a command line, @ stands for the folder. */
class PaperCommandsTest {
  private static final String SMALL =
      " --profile paper-epr4 --set code.n=32 --set code.k=16 --set code.frozen=nr"
          + " --set channel.taps=none ";
  private static final String SIMULATE = "simulate" + SMALL + "--ebn0 2 ";

  @TempDir Path folder;

  private String output(String line) {
    return Ended.run(folder, line).assertDone().output();
  }

  private byte[] plot(String options) throws IOException {
    output("plot --label a --output @out.png " + options);
    return Files.readAllBytes(folder.resolve("out.png"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"bcjr-sc", "turbo-bp", "turbo-ldpc"})
  void aBaselineResumesToTheSameCountsAndOnlyAsItself(String receiver) {
    String run = SIMULATE + "--json --receiver " + receiver;
    String whole = output(run + " --errors 20 --threads 1");
    assertTrue(whole.contains("\"receiver\":\"" + receiver), whole);
    output(run + " --errors 5 --output @points");
    assertEquals(whole, output(run + " --errors 20 --threads 2 --output @points --resume"));
    String other = receiver.equals("bcjr-sc") ? " --design-ebn0 3" : " --rounds 7";
    assertEquals(2, Ended.run(folder, run + other + " --output @points --resume").status());
  }

  @Test
  void limitPrintsJson() throws IOException {
    String line = output("limit --json" + SMALL);
    assertEquals(0.19, new ObjectMapper().readTree(line).get("ebn0").asDouble(), 0.05);
  }

  @Test
  void limitFailsWhenItsLineIsLost() {
    PrintStream real = System.out;
    PrintStream closed = new PrintStream(new ByteArrayOutputStream(), true, UTF_8);
    closed.close();
    System.setOut(closed);
    try {
      assertEquals(1, Main.commandLine().execute(("limit" + SMALL).split(" +")));
    } finally {
      System.setOut(real);
    }
  }

  /** With a list of 64 and 32 states, these threads would need many gigabytes. */
  @ParameterizedTest
  @ValueSource(strings = {"", "--set channel.taps=1,1,1,1,1,1 --receiver bcjr-sc --keep-frozen"})
  void onlyTheDecoderThatRunsMustFitInMemory(String options) {
    output(
        "simulate --profile air-multipath --set code.n=4096 --set code.frozen=pw --ebn0 9"
            + " --set channel.memory=5"
            + " --set decoder.list=64 --frames 1 --threads 32 "
            + options);
  }

  @Test
  void plotSaysWhenThereIsNoFont() throws Exception {
    output(SIMULATE + "--frames 50 --output @a");
    ProcessBuilder java =
        new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-Duser.home=" + folder,
            "-cp",
            System.getProperty("java.class.path"),
            Main.class.getName(),
            "plot",
            folder + "/a",
            "--output",
            folder + "/a.png");
    Path noFonts = Files.writeString(folder.resolve("fonts.conf"), "<fontconfig/>");
    java.environment().put("FONTCONFIG_FILE", noFonts.toString());
    Process plot = java.start();
    String log = new String(plot.getErrorStream().readAllBytes(), UTF_8);
    assumeTrue(plot.waitFor() != 0, "this Java finds its fonts without fontconfig");
    assertTrue(log.contains("no font") && !log.contains("\tat "), log);
  }

  @Test
  void plotDrawsCsvAsJsonAndAddsIntervalsAndTheLimit() throws IOException {
    String json = output(SIMULATE + "--ebn0 3 --errors 20 --json --output @a.csv");
    Files.writeString(folder.resolve("a"), json);
    Files.writeString(folder.resolve("old"), json.replaceAll(",\"ber_low.*", "}"));
    byte[] picture = plot("@a --rate both");
    assertArrayEquals(picture, plot("@a.csv --rate both"));
    assertArrayEquals(plot("@a --rate fer"), plot("@old --rate fer"));
    assertFalse(Arrays.equals(picture, plot("@old --rate both")));
    assertFalse(Arrays.equals(picture, plot("@a --rate both" + SMALL)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --receiver viterbi                                | give sc-trellis
          --rounds 3                                        | turbo loop
          --receiver bcjr-sc --iterations 3                 | turbo loop
          --receiver turbo-bp --rounds 0                    | 1 to 10000
          --receiver turbo-ldpc --keep-frozen               | polar baseline
          --receiver bcjr-sc --keep-frozen --design-ebn0 3  | keep one
          --receiver bcjr-sc --air                          | drop --air
          --receiver turbo-ldpc --set code.k=28             | lower code.k
          --receiver turbo-ldpc --set code.k=32             | lower code.k
          limit --set code.k=32                             | 15/16
          """)
  void badInputIsOneLine(String line, String advice) {
    Ended.run(
            folder,
            line.startsWith("limit") ? line.replace("limit", "limit" + SMALL) : SIMULATE + line)
        .assertRefusedAtOnce(advice);
  }
}
