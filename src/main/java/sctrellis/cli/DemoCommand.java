package sctrellis.cli;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import picocli.CommandLine.Command;
import sctrellis.channel.Impairments;
import sctrellis.channel.SampleConsumer;
import sctrellis.link.Modulator;
import sctrellis.link.Profile;
import sctrellis.link.Tuning;
import sctrellis.link.Waveform;
import sctrellis.service.LoopbackLink;
import sctrellis.service.Service;
import sctrellis.v1.Frame;
import sctrellis.v1.Stats;

@Command(
    name = "demo",
    description =
        "Sends a text through a simulated radio link and loopback sockets into the service.")
final class DemoCommand implements Runnable {
  /** Each line is one frame's payload. */
  static final String TEXT =
      """
      Each line of this text travelled as one polar-coded frame.
      The channel smeared every symbol over the next three,
      and then added noise nearly as strong as the signal.
      The samples crossed a ZeroMQ socket into the service,
      which undid the smearing and the code in one recursion
      and published each frame as protobuf on a second socket.
      Put a GNU Radio sink in place of the sender,
      and "sctrellis run" does the same for your own samples.
      """;

  private static final double EBN0_DB = 4.5;
  private static final Impairments OFFSETS = Impairments.offsets(0.02, 30);
  private static final int GAP_SYMBOLS = 300;
  private static final long SEED = 1;

  @Override
  public void run() {
    Profile profile = Profile.load("air-epr4", List.of());
    int frames = (int) TEXT.lines().count();
    System.out.printf(
        Locale.ROOT,
        "Sending %d bursts over EPR4 at Eb/N0 = %.1f dB, with the carrier off by %.0f%% of the symbol rate and the clock by %.0f ppm%n",
        frames,
        EBN0_DB,
        100 * OFFSETS.carrierOffset(),
        OFFSETS.clockPpm());
    Service service = new Service(profile, 1, OptionalDouble.empty());
    Stats totals =
        LoopbackLink.carry(
            service,
            sink -> send(profile, sink),
            frames,
            DemoCommand::show,
            Shutdown.stopOnSignal());
    System.out.println(ReceiveOptions.summary(totals));
  }

  private static void send(Profile profile, SampleConsumer sink) {
    Modulator modulator =
        new Waveform(profile, Tuning.CENTRED, OFFSETS)
            .startAtRandom(EBN0_DB, new SplittableRandom(SEED), sink);
    for (String line : TEXT.lines().toList()) {
      modulator.pause(GAP_SYMBOLS);
      modulator.send(Arrays.copyOf(line.getBytes(US_ASCII), profile.payloadBytes()));
    }
    modulator.pause(2 * profile.frameSymbols()); // a radio goes on delivering noise
  }

  private static void show(Frame frame) {
    System.out.printf(
        Locale.ROOT,
        "%d  %-3s  Es/N0 %3.1f dB  %s%n",
        frame.getSequence(),
        frame.getCrcOk() ? "ok" : "BAD",
        frame.getSnrDb(),
        Failures.printable(frame.getPayload().toString(US_ASCII).trim())); // trim takes the padding
  }
}
