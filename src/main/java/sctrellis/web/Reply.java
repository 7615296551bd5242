package sctrellis.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.HttpURLConnection;
import java.util.Objects;

/** A whole answer to a request. Its body is never empty. */
@SuppressWarnings("ArrayRecordComponent") // never compared
record Reply(int status, String contentType, byte[] body) {
  static Reply ok(String contentType, byte[] body) {
    return new Reply(HttpURLConnection.HTTP_OK, contentType, body);
  }

  static Reply line(int status, String text) {
    return new Reply(status, "text/plain; charset=utf-8", (text + "\n").getBytes(UTF_8));
  }

  /** A text file from the jar. */
  static Reply resource(String name, String mediaType) {
    try (InputStream in = Objects.requireNonNull(Reply.class.getResourceAsStream(name), name)) {
      return ok(mediaType + "; charset=utf-8", in.readAllBytes());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
