package sctrellis.io.capture;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.Locale;
import sctrellis.BadInputException;
import sctrellis.io.capture.Specimens.Kind;
import sctrellis.testing.Fuzzing;

/** Jazzer's target for capture files and their names. */
public final class CaptureFuzz {
  private static final boolean IS_NAME = Fuzzing.TARGET.equals("file-name");
  private static Specimens specimens;

  private CaptureFuzz() {}

  private static Kind kind() {
    return Kind.valueOf(Fuzzing.TARGET.toUpperCase(Locale.ROOT).replace('-', '_'));
  }

  public static void fuzzerInitialize() throws IOException {
    specimens = new Specimens(Fuzzing.FOLDER);
    Fuzzing.seed(
        IS_NAME
            ? "gqrx_20230806_151838_433920000_2.4Msps_fc.raw".getBytes(UTF_8)
            : Specimens.sound(kind()));
  }

  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    try {
      if (IS_NAME) {
        FileName name = FileName.of(new String(input, UTF_8));
        assertTrue(name.sampleRates().stream().allMatch(Double::isFinite));
        assertTrue(Double.isFinite(name.centreHz().orElse(0)));
      } else {
        specimens.play(kind(), input);
      }
    } catch (BadInputException e) {
      assertTrue(e.getMessage().contains("; "), e.getMessage());
    }
  }
}
