package sctrellis.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.zeromq.SocketType;
import org.zeromq.ZContext;
import org.zeromq.ZMQ;
import sctrellis.testing.Loopback;

/** In a command line, @ stands for the folder. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class SendCommandsTest {
  private static final String TRANSMIT = "transmit --profile air-epr4 ";

  @TempDir Path folder;

  @BeforeEach
  void writeFiles() throws IOException {
    Files.writeString(folder.resolve("in"), "x".repeat(100));
    Files.writeString(folder.resolve("empty"), "");
    Files.writeString(folder.resolve("out.png"), "earlier");
    Files.writeString(
        folder.resolve("curve"),
        """
        {"ebn0":3,"frames":1000,"frame_errors":90,"bit_errors":900,"ber":0.002}
        {"ebn0":5,"frames":1000,"frame_errors":0,"bit_errors":0,"ber":0}
        {"ebn0":4,"frames":1000,"frame_errors":1,"bit_errors":9,"ber":2e-5}
        """);
  }

  private byte[] transmit(String options) throws IOException {
    Ended.run(folder, TRANSMIT + options + " --output @sent").assertDone();
    return Files.readAllBytes(folder.resolve("sent"));
  }

  @Test
  void theLastPayloadIsPaddedWithZerosAndEachFrameHasItsGap() throws IOException {
    Files.write(
        folder.resolve("padded"), Arrays.copyOf(Files.readAllBytes(folder.resolve("in")), 122));
    byte[] sent = transmit("--payload @in --gap 100");
    assertArrayEquals(transmit("--payload @padded --gap 100"), sent);
    assertEquals(2 * (1184 + 100) * 2 * 8, sent.length);
  }

  @ParameterizedTest
  @CsvSource({"cs16, 32768, 0", "cs8, 128, 0", "cu8, 128, 128"})
  void integersAreTheFloatsRoundedAndClippingIsCounted(String format, double scale, double zero)
      throws IOException {
    String options = "--payload @in --cfo 0.01 --level 0.8";
    ByteBuffer floats = ByteBuffer.wrap(transmit(options)).order(ByteOrder.LITTLE_ENDIAN);
    Ended ended = Ended.run(folder, TRANSMIT + options + " --output @sent." + format);
    ByteBuffer integers =
        ByteBuffer.wrap(Files.readAllBytes(folder.resolve("sent." + format)))
            .order(ByteOrder.LITTLE_ENDIAN);
    int clipped = 0;
    while (floats.hasRemaining()) {
      float[] sample = {floats.getFloat(), floats.getFloat()};
      clipped += Math.max(Math.abs(sample[0]), Math.abs(sample[1])) > 1 ? 1 : 0;
      for (float value : sample) {
        int written =
            switch (format) {
              case "cs16" -> integers.getShort();
              case "cs8" -> integers.get();
              default -> Byte.toUnsignedInt(integers.get());
            };
        assertEquals(zero + Math.max(-scale, Math.min(scale - 1, scale * value)), written, 0.51);
      }
    }
    assertEquals(0, integers.remaining());
    assertTrue(
        clipped > 0 && ended.log().get(0).endsWith(", " + clipped + " clipped"), ended::toString);
  }

  /** It sends more than the queues hold, so that the sender ends while its peer is behind. */
  @ParameterizedTest
  @CsvSource({"pub, SUB", "push, PULL"})
  void aLateAndSlowPeerGetsEverySample(String scheme, SocketType type) throws Exception {
    String options = "--test-pattern --frames 500";
    byte[] expected = transmit(options);
    String endpoint = Loopback.freeEndpoint();
    var sender =
        CompletableFuture.supplyAsync(
            () -> Ended.run(folder, TRANSMIT + options + " --output " + scheme + ":" + endpoint));
    ByteArrayOutputStream received = new ByteArrayOutputStream();
    try (ZContext context = new ZContext()) {
      Thread.sleep(200);
      ZMQ.Socket socket = context.createSocket(type);
      socket.setRcvHWM(2);
      socket.setHandshakeIvl(1000);
      if (type == SocketType.SUB) {
        socket.subscribe("");
      }
      socket.connect(endpoint);
      while (received.size() < expected.length) {
        received.write(socket.recv());
        Thread.sleep(2);
      }
    }
    sender.join().assertDone();
    assertArrayEquals(expected, received.toByteArray());
  }

  @ParameterizedTest
  @CsvSource({"fer", "ber"})
  void plotDrawsEachCurveInItsColour(String rate) throws IOException {
    Files.writeString(
        folder.resolve("other"), "{\"ebn0\":3.5,\"frames\":9,\"frame_errors\":5,\"ber\":0.1}");
    Ended.run(folder, "plot @curve @other --label a --label b --output @out.png --rate " + rate)
        .assertDone();
    BufferedImage image = ImageIO.read(folder.resolve("out.png").toFile());
    int[] aboveLegend = image.getRGB(0, 0, 900, 400, null, 0, 900);
    for (int colour : new int[] {0xFF0072B2, 0xFFD55E00}) {
      assertTrue(Arrays.stream(aboveLegend).anyMatch(pixel -> pixel == colour));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --seed 1                                              | either --payload
          --payload @in --test-pattern                          | either --payload
          --payload @absent                                     | no such file
          --payload @                                           | is a folder
          --payload @empty                                      | is empty
          --payload @out.png                                    | also an input
          --payload @in --frames 3                              | drop --frames
          --test-pattern                                        | give --frames
          --payload @in --format wav                            | cs16
          --payload @in --gap=-1                                | from 0 to
          --payload @in --gap 9 --set frame.preamble=""         | back to back
          --payload @in --cfo NaN                               | from -0.5 to 0.5
          --payload @in --multipath 1,,2                        | --multipath
          --payload @in --dc 0.1                                | give --level
          --payload @in --shift 1k                              | give --sample-rate
          --payload @in --shift 2k --sample-rate 8k             | within 1300 Hz
          --payload @in --shift 1k --sample-rate 8k --format f32 | mirror image
          --payload @in --cfo 0.01 --format f32                 | use cf32
          --payload @in --ppm 5 --set signal.samples_per_symbol=1 | needs a pulse
          --payload @in --sample-rate 3k --set signal.symbol_rate=2000 | 2 to
          --payload @in --set code.k=511 --set code.frozen=nr                    | multiple of 8
          plot @in                                              | line 1
          plot @empty                                           | 0 points
          plot @curve @curve                                    | --label of its own
          """)
  void badInputIsOneLineAndLeavesTheOutputAlone(String line, String advice) throws IOException {
    Ended.run(folder, (line.startsWith("plot") ? "" : TRANSMIT) + line + " --output @out.png")
        .assertRefusedAtOnce(advice);
    assertEquals("earlier", Files.readString(folder.resolve("out.png")));
  }
}
