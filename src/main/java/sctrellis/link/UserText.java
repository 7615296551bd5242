package sctrellis.link;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import sctrellis.BadInputException;

/** Reads the small text files that people write, however their editor saved them. */
public final class UserText {
  private static final int MAX_BYTES = 1 << 20;

  private UserText() {}

  /** The file's text; {@code role} names it in errors, such as "profile". */
  public static String read(Path file, String role) {
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(MAX_BYTES + 1);
      if (bytes.length > MAX_BYTES) {
        throw new BadInputException(
            "%s %s is over the limit of 1 MiB; check that it is the right file", role, file);
      }
      return decode(bytes);
    } catch (NoSuchFileException e) {
      throw new BadInputException("%s %s does not exist; check the path", role, file);
    } catch (AccessDeniedException e) {
      throw new BadInputException("%s %s may not be read; check its permissions", role, file);
    } catch (IOException e) {
      throw new BadInputException(
          "%s %s cannot be read (%s); give a text file",
          role, file, String.valueOf(e.getMessage()));
    }
  }

  /** Decodes UTF-8, UTF-16 or Latin-1, with or without a byte-order mark; lines end in LF. */
  public static String decode(byte[] bytes) {
    String text = new String(bytes, ISO_8859_1);
    if (text.startsWith("\u00FF\u00FE") || text.indexOf(0) == 1) {
      text = new String(bytes, UTF_16LE);
    } else if (text.startsWith("\u00FE\u00FF") || text.indexOf(0) == 0) {
      text = new String(bytes, UTF_16BE);
    } else {
      try {
        text = UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
      } catch (CharacterCodingException e) {
        // A legacy code page. All that carries meaning in our files is ASCII, which they share.
      }
    }
    return text.replace("\uFEFF", "").replace("\r\n", "\n").replace('\r', '\n');
  }
}
