package sctrellis.cli;

import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.List;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;
import sctrellis.BadInputException;

/** Turns whatever ended a command into one line and an exit status. */
final class Failures {
  private static final int MAX_LINE = 600;

  private Failures() {}

  static int wrongUse(ParameterException error, String[] args) {
    List<String> near =
        error instanceof UnmatchedArgumentException unknown ? unknown.getSuggestions() : List.of();
    String cure =
        near.isEmpty()
            ? "see '" + error.getCommandLine().getCommandSpec().qualifiedName() + " --help'"
            : "did you mean " + String.join(" or ", near) + "?";
    print(error.getMessage() + "; " + cure, error.getCommandLine().getErr());
    return ExitCode.USAGE;
  }

  static int report(Throwable error, PrintWriter err) {
    if (error instanceof BadInputException || error instanceof UncheckedIOException) {
      print(String.valueOf(error.getMessage()), err);
    } else if (error instanceof OutOfMemoryError) {
      print(
          "out of memory; lower --threads, decoder.list or code.n, or raise the limit with"
              + " SCTRELLIS_JAVA_OPTS=-Xmx8g",
          err);
    } else {
      print("internal error; please report it with the lines below", err);
      error.printStackTrace(err);
      err.flush();
    }
    return error instanceof BadInputException ? ExitCode.USAGE : ExitCode.SOFTWARE;
  }

  /** Replaces what a terminal would obey instead of showing, line breaks included. */
  static String printable(String text) {
    return text.replaceAll("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]", "?");
  }

  /** A long line loses its middle, since the cure comes last. */
  private static void print(String message, PrintWriter err) {
    String line =
        message.length() <= MAX_LINE
            ? message
            : message.substring(0, MAX_LINE / 2)
                + "..."
                + message.substring(message.length() - MAX_LINE / 2);
    err.println("sctrellis: " + printable(line));
    err.flush();
  }
}
