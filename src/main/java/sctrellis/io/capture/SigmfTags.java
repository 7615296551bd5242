package sctrellis.io.capture;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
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
        } else if (token.isNumeric() && "core:sample_start".equals(parser.currentName())) {
          start = parser.getLongValue();
        } else if (token.isScalarValue() && "sctrellis:tag".equals(parser.currentName())) {
          name = parser.getText();
        }
      }
    } catch (JsonProcessingException e) {
      data.warn("its annotations are damaged, so frame tags are missing");
    }
    return Optional.empty();
  }

  @Override
  public void close() throws IOException {
    try (text) {
      parser.close();
    }
  }
}
