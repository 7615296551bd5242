package sctrellis.cli;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import picocli.CommandLine.Command;
import sctrellis.channel.Noise;
import sctrellis.link.Profile;
import sctrellis.link.Transmitter;
import sctrellis.service.LoopbackLink;
import sctrellis.service.Service;
import sctrellis.v1.Frame;
import sctrellis.v1.Stats;

@Command(
    name = "demo",
    description = "Sends a text through a noisy channel and loopback sockets into the service.")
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
  private static final long SEED = 1;

  @Override
  public void run() {
    Profile profile =
        Profile.load("air-epr4", List.of("channel.estimate=false", "signal.samples_per_symbol=1"));
    Transmitter transmitter = new Transmitter(profile);
    Noise noise = new Noise(SEED);
    List<float[]> frames =
        TEXT.lines()
            .map(line -> Arrays.copyOf(line.getBytes(US_ASCII), profile.payloadBytes()))
            .map(transmitter::frame)
            .toList();
    frames.forEach(iq -> noise.add(iq, iq.length, profile.noiseVariance(EBN0_DB)));

    System.out.printf(
        Locale.ROOT, "Sending %d frames over EPR4 at Eb/N0 = %.1f dB%n", frames.size(), EBN0_DB);
    Service service = new Service(profile, 1, OptionalDouble.empty());
    Stats totals = LoopbackLink.carry(service, frames, DemoCommand::show, Shutdown.stopOnSignal());
    System.out.println(ReceiveOptions.summary(totals));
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
