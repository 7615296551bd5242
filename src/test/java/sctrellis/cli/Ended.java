package sctrellis.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import sctrellis.testing.CapturedLog;

/** A command that ran in this process. */
record Ended(int status, String output, List<String> log) {
  /** Spaces part the line's words, and @ stands for the folder. */
  static Ended run(Path folder, String line) {
    return run(
        Arrays.stream(line.split(" +"))
            .map(word -> word.replace("@", folder + "/"))
            .toArray(String[]::new));
  }

  static Ended run(String... words) {
    PrintStream realOut = System.out;
    ByteArrayOutputStream output = new ByteArrayOutputStream();
    System.setOut(new PrintStream(output, true, UTF_8));
    try (CapturedLog log = new CapturedLog()) {
      int status = Main.commandLine().execute(words);
      return new Ended(status, output.toString(UTF_8), log.text().lines().toList());
    } finally {
      System.setOut(realOut);
    }
  }

  boolean logged(String text) {
    return log.stream().anyMatch(line -> line.contains(text));
  }

  Ended assertDone() {
    assertEquals(0, status, this::toString);
    return this;
  }

  /** Refused before anything else was logged. */
  void assertRefusedAtOnce(String advice) {
    assertRefused(advice);
    assertEquals(1, log.size(), this::toString);
  }

  void assertRefused(String advice) {
    List<String> complaints = log.stream().filter(line -> !line.contains("INFO ")).toList();
    assertEquals(2, status, this::toString);
    assertEquals(1, complaints.size(), this::toString);
    assertTrue(complaints.get(0).contains(advice), this::toString);
  }
}
