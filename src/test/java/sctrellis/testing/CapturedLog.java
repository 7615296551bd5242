package sctrellis.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;

/** What this process logs until it is closed. */
public final class CapturedLog implements AutoCloseable {
  private final PrintStream real = System.err;
  private final ByteArrayOutputStream log = new ByteArrayOutputStream();

  public CapturedLog() {
    System.setErr(new PrintStream(log, true, UTF_8));
  }

  public String text() {
    return log.toString(UTF_8);
  }

  public void await(String words) {
    Await.until(() -> text().contains(words), this::text);
  }

  @Override
  public void close() {
    System.setErr(real);
  }
}
