package sctrellis.lab;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import sctrellis.BadInputException;

/** Reads stored points back from JSON lines or CSV. */
final class ResultLines {
  private static final ObjectMapper JSON =
      new ObjectMapper().enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

  private ResultLines() {}

  /** The points in a text. A last line that was cut short is left out. */
  static List<Result> parse(String text) {
    List<Result> points = new ArrayList<>();
    List<String> columns = List.of();
    List<String> lines = text.lines().toList();
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i).strip();
      if (line.isEmpty()) {
        continue;
      }
      if (cells(line).contains("ebn0")) {
        columns = cells(line);
        continue;
      }
      Optional<JsonNode> fields = columns.isEmpty() ? json(line) : row(columns, cells(line));
      Optional<Result> point = fields.flatMap(Result::of);
      boolean isTorn =
          i == lines.size() - 1
              && !text.endsWith("\n")
              && (!columns.isEmpty() || (fields.isEmpty() && beginsAsOurs(line)));
      if (point.isEmpty() && !isTorn) {
        throw new BadInputException(
            "line %d is no stored point; remove that line, or give another --output", i + 1);
      }
      point.ifPresent(points::add);
    }
    return points;
  }

  private static boolean beginsAsOurs(String line) {
    return Stream.of("{\"ebn0\"", "ebn0")
        .anyMatch(start -> line.startsWith(start) || start.startsWith(line));
  }

  static List<String> cells(String line) {
    return Stream.of(line.replace("\"", "").split("[,;\t]", -1)).map(String::strip).toList();
  }

  static Optional<JsonNode> json(String line) {
    try {
      return Optional.of(JSON.readTree(line));
    } catch (JsonProcessingException e) {
      return Optional.empty();
    }
  }

  static Optional<JsonNode> row(List<String> columns, List<String> cells) {
    if (cells.size() != columns.size()) {
      return Optional.empty();
    }
    ObjectNode fields = JSON.createObjectNode();
    for (int i = 0; i < cells.size(); i++) {
      fields.put(columns.get(i), cells.get(i));
    }
    return Optional.of(fields);
  }
}
