package sctrellis.lab;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.util.Locale;
import sctrellis.link.Quantity;

/** A finished point as a table row or a line of JSON. */
public final class PointFormat {
  public static final String TABLE_HEADER =
      "Eb/N0 dB        frames  frame errors        FER   95% interval of FER    bit errors"
          + "        BER";

  private PointFormat() {}

  public static String tableRow(Tally point, int payloadBits) {
    Interval interval = point.ferInterval();
    return String.format(
        Locale.ROOT,
        "%8s %13d %13d %10.2e  %.2e to %.2e %13d %10.2e",
        Quantity.format(point.ebn0Db()),
        point.frames(),
        point.frameErrors(),
        point.fer(),
        interval.low(),
        interval.high(),
        point.bitErrors(),
        point.ber(payloadBits));
  }

  public static String json(Tally point, int payloadBits) {
    Interval interval = point.ferInterval();
    return JsonNodeFactory.instance
        .objectNode()
        .put("ebn0", point.ebn0Db())
        .put("frames", point.frames())
        .put("frame_errors", point.frameErrors())
        .put("bit_errors", point.bitErrors())
        .put("fer", point.fer())
        .put("ber", point.ber(payloadBits))
        .put("fer_low", interval.low())
        .put("fer_high", interval.high())
        .toString();
  }
}
