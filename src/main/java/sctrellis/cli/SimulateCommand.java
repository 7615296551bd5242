package sctrellis.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.function.Supplier;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import sctrellis.BadInputException;
import sctrellis.lab.AirTrial;
import sctrellis.lab.KnownChannelTrial;
import sctrellis.lab.Limits;
import sctrellis.lab.PointFormat;
import sctrellis.lab.Progress;
import sctrellis.lab.Simulation;
import sctrellis.lab.Tally;
import sctrellis.lab.Trial;
import sctrellis.link.Profile;
import sctrellis.link.Quantity;
import sctrellis.link.Tuning;
import sctrellis.service.MemoryBudget;

@Command(
    name = "simulate",
    description = "Measures frame and bit error rates over the profile's taps and white noise.")
final class SimulateCommand implements Runnable {
  private static final long MAX_COUNT = 1_000_000_000_000L;
  private static final int MAX_THREADS = 256;
  private static final int MAX_POINTS = 1000;

  @Mixin ProfileOptions profileOptions = new ProfileOptions();

  @Option(
      names = "--ebn0",
      required = true,
      split = ",",
      paramLabel = "DB",
      description = "The Eb/N0 of each point, from -100 to 100 dB, as in 3,3.5,4.")
  String[] ebn0 = {};

  @Option(
      names = "--frames",
      paramLabel = "N",
      description = "Ends a point after so many frames, 1 to 1e12. Default: 100000.")
  String frames = "100000";

  @Option(
      names = "--errors",
      paramLabel = "N",
      description = "Ends a point sooner, at so many frame errors. Default: never.")
  String errors = Long.toString(MAX_COUNT);

  @Option(names = "--seed", paramLabel = "N", description = "Picks payloads and noise. Default: 1.")
  long seed = 1;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "1 to 256; the counts do not depend on it. Default: one for each core.")
  String threads = "" + Math.min(MAX_THREADS, Runtime.getRuntime().availableProcessors());

  @Option(names = "--json", description = "Prints a line of JSON for each point, not a table.")
  boolean json;

  @Option(
      names = "--air",
      description =
          "Runs the transmitter and the whole receiver, which must find each frame and measure its channel. The options below need it.")
  boolean air;

  @Mixin ImpairmentOptions impairmentOptions = new ImpairmentOptions();

  @Override
  public void run() {
    double[] points = points();
    Limits limits =
        new Limits(
            Numbers.count("--frames", frames, MAX_COUNT),
            Numbers.count("--errors", errors, MAX_COUNT));
    int threadCount = (int) Numbers.count("--threads", threads, MAX_THREADS);
    Profile profile = profileOptions.load();
    Supplier<Trial> trials = trials(profile);
    MemoryBudget.check(profile, threadCount, 0);
    int payloadBits = profile.code().payloadBits();
    LoggerFactory.getLogger(SimulateCommand.class).info(profile.decoderKind().describe());
    if (!json) {
      print(PointFormat.TABLE_HEADER);
    }
    try (Simulation simulation = new Simulation(trials, threadCount)) {
      for (double ebn0Db : points) {
        Tally end = measure(simulation, ebn0Db, limits);
        print(json ? PointFormat.json(end, payloadBits) : PointFormat.tableRow(end, payloadBits));
      }
    }
  }

  private Supplier<Trial> trials(Profile profile) {
    Tuning tuning = impairmentOptions.tuning();
    if (air) {
      return AirTrial.supplier(profile, tuning, impairmentOptions.impairments());
    }
    if (impairmentOptions.anyGiven()) {
      throw new BadInputException(
          "offsets, echoes, levels and rates apply to the whole receiver; add --air");
    }
    profile.checkTapsFitTrellis();
    return () -> new KnownChannelTrial(profile);
  }

  private Tally measure(Simulation simulation, double ebn0Db, Limits limits) {
    try (Progress progress = new Progress(Quantity.format(ebn0Db) + " dB")) {
      return simulation.run(
          Tally.empty(ebn0Db), seed, limits, tally -> progress.show(limits.share(tally)));
    }
  }

  private double[] points() {
    if (ebn0.length < 1 || ebn0.length > MAX_POINTS) {
      throw new BadInputException("--ebn0 has %d points; give 1 to %d", ebn0.length, MAX_POINTS);
    }
    return Arrays.stream(ebn0).mapToDouble(text -> Numbers.decibels("--ebn0", text)).toArray();
  }

  private static void print(String line) {
    System.out.println(line);
    if (System.out.checkError()) {
      throw new UncheckedIOException(
          "standard output cannot be written; check its reader, or the free space",
          new IOException());
    }
  }
}
