package sctrellis.io;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;

/** Which streams go to a terminal. Java's console cannot tell them apart, so the shell is asked. */
public final class Terminal {
  private Terminal() {}

  public static boolean hasStandardOutput() {
    return succeeds(new ProcessBuilder("sh", "-c", "test -t 1").redirectOutput(Redirect.INHERIT));
  }

  public static boolean hasStandardError() {
    return succeeds(new ProcessBuilder("sh", "-c", "test -t 2").redirectError(Redirect.INHERIT));
  }

  /** Replaces what a terminal would obey instead of showing, line breaks included. */
  public static String printable(String text) {
    return text.replaceAll("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]", "?");
  }

  private static boolean succeeds(ProcessBuilder test) {
    try {
      return test.start().onExit().join().exitValue() == 0;
    } catch (IOException e) {
      return false;
    }
  }
}
