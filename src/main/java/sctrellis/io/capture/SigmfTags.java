package sctrellis.io.capture;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** Reads the frame tags out of the annotations of our own recordings, one at a time. */
final class SigmfTags implements Closeable {
  private final InputStream text;
  private final JsonParser parser;
  private final ByteInput data;

  /** Warnings go to {@code data}. */
  SigmfTags(Path meta, ByteInput data) throws IOException {
    text = Files.newInputStream(meta);
    parser = SigmfJson.parserOf(text);
    this.data = data;
  }

  Optional<Container.Tag> next() throws IOException {
    long start = -1;
    String name = "";
    try {
      for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
        if (token == JsonToken.START_OBJECT) {
          start = -1;
          name = "";
        } else if (token == JsonToken.END_OBJECT && start >= 0 && !name.isEmpty()) {
          return Optional.of(new Container.Tag(start, name));
        } else if (isValueOf("core:sample_start")) {
          start = new BigDecimal(parser.getText().strip()).longValueExact();
        } else if (isValueOf("sctrellis:tag")) {
          name = parser.getText();
        }
      }
    } catch (JsonProcessingException | NumberFormatException | ArithmeticException e) {
      data.warn("its annotations are damaged, so frame tags are missing");
    }
    return Optional.empty();
  }

  private boolean isValueOf(String key) throws IOException {
    return parser.currentToken().isScalarValue()
        && !parser.hasToken(JsonToken.VALUE_NULL)
        && parser.currentName() != null
        && SigmfJson.keyAt(parser).equals(key);
  }

  @Override
  public void close() throws IOException {
    try (text) {
      parser.close();
    }
  }
}
