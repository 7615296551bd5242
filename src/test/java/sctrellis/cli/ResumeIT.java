package sctrellis.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sctrellis.testing.Await;
import sctrellis.testing.Program;

class ResumeIT {
  @Test
  void aKilledPointEndsWithTheCountsOfAnUnbrokenOne(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("points.jsonl");
    try (Program killed = simulate("--frames=1e12", "--output=" + file)) {
      Await.until(() -> file.toFile().length() > 0, killed::toString);
    }
    JsonNode checkpoint = new ObjectMapper().readTree(Files.readString(file));
    assertFalse(checkpoint.get("finished").asBoolean());
    String frames = "--frames=" + (checkpoint.get("frames").asLong() + 500);
    try (Program resumed = simulate(frames, "--output=" + file, "--resume");
        Program unbroken = simulate(frames)) {
      assertEquals(0, resumed.exitStatus(), resumed::toString);
      assertEquals(0, unbroken.exitStatus(), unbroken::toString);
      assertTrue(resumed.hasLogged("frames are kept"), resumed::toString);
      assertEquals(unbroken.output(), Files.readAllLines(file));
    }
  }

  private static Program simulate(String... options) throws IOException {
    var command = Stream.of("simulate", "--profile=paper-epr4", "--ebn0=3.5", "--json");
    return Program.sctrellis(Stream.concat(command, Stream.of(options)).toArray());
  }
}
