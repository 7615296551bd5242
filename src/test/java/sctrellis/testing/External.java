package sctrellis.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;

/** What tests need from outside the checkout. Its absence skips a test, but fails it in CI. */
public final class External {
  /** The interpreter that Debian's GNU Radio is installed for. */
  public static final String PYTHON = "/usr/bin/python3";

  private External() {}

  /** A file of the reference material that lies in ../shared. */
  public static Path shared(String relative) {
    Path path = Path.of("..", "shared", relative).toAbsolutePath().normalize();
    require(Files.exists(path), "../shared/" + relative + " is absent");
    return path;
  }

  public static void requireGnuRadio() {
    require(GnuRadio.PRESENT, "GNU Radio is not installed for " + PYTHON);
  }

  public static void require(boolean present, String reason) {
    if (System.getenv("CI") == null) {
      assumeTrue(present, reason);
    }
    assertTrue(present, reason);
  }

  /** Runs a command that must succeed, and gives its standard output. */
  public static String run(String... command) {
    Ended ended = start(command);
    assertEquals(0, ended.status, () -> String.join(" ", command) + "\n" + ended.errors);
    return ended.output;
  }

  private record Ended(int status, String output, String errors) {}

  private static Ended start(String... command) {
    try {
      Path output = Files.createTempFile("sctrellis", ".out");
      Path errors = Files.createTempFile("sctrellis", ".err");
      ProcessBuilder builder =
          new ProcessBuilder(command)
              .redirectOutput(output.toFile())
              .redirectError(errors.toFile());
      builder.environment().put("PYTHONDONTWRITEBYTECODE", "1");
      Process process = builder.start();
      try {
        assertTrue(process.waitFor(10, TimeUnit.MINUTES), command[0] + " did not end");
        return new Ended(
            process.exitValue(), Files.readString(output, UTF_8), Files.readString(errors, UTF_8));
      } finally {
        process.destroyForcibly();
        Files.delete(output);
        Files.delete(errors);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  private static final class GnuRadio {
    static final boolean PRESENT =
        Files.isExecutable(Path.of(PYTHON))
            && start(PYTHON, "-c", "from gnuradio import fec, zeromq").status == 0;
  }
}
