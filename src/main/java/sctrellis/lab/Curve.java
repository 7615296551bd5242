package sctrellis.lab;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import sctrellis.BadInputException;
import sctrellis.link.UserText;

/** The error rates of one receiver, in order of Eb/N0. */
public record Curve(String label, List<Point> points) {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final int MAX_POINTS = 1000;
  private static final int MAX_DB = 100;

  /** The counts at one Eb/N0. They do not give the BER, since the payload's size is not known. */
  public record Point(Tally tally, double ber) {}

  /** Reads what {@code simulate --json} printed. */
  public static Curve read(Path file, String label) {
    List<String> lines = UserText.read(file, "curve").lines().toList();
    List<Point> points = new ArrayList<>();
    for (int i = 0; i < lines.size(); i++) {
      if (!lines.get(i).isBlank()) {
        Optional<Point> point = parse(lines.get(i));
        if (point.isEmpty()) {
          throw new BadInputException(
              "line %d of %s is no point of a curve; give the output of simulate --json",
              i + 1, file);
        }
        points.add(point.get());
      }
    }
    if (points.isEmpty() || points.size() > MAX_POINTS) {
      throw new BadInputException(
          "%s has %d points; give 1 to %d", file, points.size(), MAX_POINTS);
    }
    points.sort(Comparator.comparingDouble(point -> point.tally().ebn0Db()));
    return new Curve(label, List.copyOf(points));
  }

  private static Optional<Point> parse(String line) {
    JsonNode json;
    try {
      json = JSON.readTree(line);
    } catch (JsonProcessingException e) {
      return Optional.empty();
    }
    Tally tally =
        new Tally(
            json.path("ebn0").asDouble(),
            json.path("frames").asLong(),
            json.path("frame_errors").asLong(),
            json.path("bit_errors").asLong(),
            json.path("bit_error_squares").asLong());
    double ber = json.path("ber").asDouble();
    boolean isSound =
        Stream.of("ebn0", "frames", "frame_errors", "ber")
                .allMatch(key -> json.path(key).isNumber())
            && Math.abs(tally.ebn0Db()) <= MAX_DB
            && tally.frames() >= Math.max(1, tally.frameErrors())
            && tally.frameErrors() >= 0
            && ber >= 0
            && ber <= 1;
    return isSound ? Optional.of(new Point(tally, ber)) : Optional.empty();
  }
}
