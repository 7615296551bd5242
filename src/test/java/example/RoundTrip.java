package example;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.Arrays;
import java.util.Random;
import sctrellis.api.DecodedFrame;
import sctrellis.api.Link;
import sctrellis.api.Receiver;

public final class RoundTrip {
  private RoundTrip() {}

  public static void main(String[] args) {
    // A radio link: the receiver finds the frame and measures the channel.
    Link air = Link.load("air-epr4", "decoder.list=16");
    Receiver receiver = air.newReceiver(RoundTrip::print);
    receiver.push(noisy(air.modulate(payload(air, "from a stream")), 0.1));
    receiver.flush();

    // One code word over known taps: the frame without its postamble.
    Link paper = Link.load("paper-epr4", "code.scramble=true");
    float[] frame = paper.modulate(payload(paper, "from a block"));
    print(paper.newBlockDecoder().decode(noisy(Arrays.copyOf(frame, 2 * paper.codeBits()), 1)));
  }

  private static byte[] payload(Link link, String text) {
    return Arrays.copyOf(text.getBytes(US_ASCII), link.payloadBits() / 8);
  }

  private static float[] noisy(float[] iq, double deviation) {
    Random random = new Random(1);
    for (int i = 0; i < iq.length; i++) {
      iq[i] += (float) (deviation * random.nextGaussian());
    }
    return iq;
  }

  private static void print(DecodedFrame frame) {
    System.out.println(frame.crcOk() ? new String(frame.payload(), US_ASCII).trim() : "bad frame");
  }
}
