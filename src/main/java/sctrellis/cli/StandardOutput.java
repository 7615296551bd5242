package sctrellis.cli;

import java.io.IOException;
import java.io.UncheckedIOException;

/** Lines of results, whose loss must not pass unnoticed. */
final class StandardOutput {
  private StandardOutput() {}

  static void print(String line) {
    System.out.println(line);
    if (System.out.checkError()) {
      throw new UncheckedIOException(
          "standard output cannot be written; check its reader, or the free space",
          new IOException());
    }
  }
}
