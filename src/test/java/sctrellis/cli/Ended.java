package sctrellis.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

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
    PrintStream realErr = System.err;
    ByteArrayOutputStream output = new ByteArrayOutputStream();
    ByteArrayOutputStream log = new ByteArrayOutputStream();
    System.setOut(new PrintStream(output, true, UTF_8));
    System.setErr(new PrintStream(log, true, UTF_8));
    try {
      int status = Main.commandLine().execute(words);
      return new Ended(status, output.toString(UTF_8), log.toString(UTF_8).lines().toList());
    } finally {
      System.setOut(realOut);
      System.setErr(realErr);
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
