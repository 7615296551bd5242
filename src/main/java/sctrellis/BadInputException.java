package sctrellis;

import java.util.Locale;

/** Something a user gave cannot be used. The message is one line with the cause and the cure. */
public final class BadInputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  /** Formats the message as {@link String#format} does, in no locale. */
  @SuppressWarnings("AnnotateFormatMethod") // the annotation would be a dependency of its own
  public BadInputException(String format, Object... values) {
    super(String.format(Locale.ROOT, format, values));
  }
}
