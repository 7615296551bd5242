package sctrellis.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import sctrellis.BadInputException;
import sctrellis.io.Endpoint;
import sctrellis.io.FrameOutput;
import sctrellis.io.JsonLinesOutput;
import sctrellis.io.ProtobufPublisher;
import sctrellis.io.SampleFormat;
import sctrellis.io.SampleSource;
import sctrellis.io.StopSignal;
import sctrellis.service.Service;
import sctrellis.v1.Stats;

/** What {@code run} and {@code replay} share: all but the source of the samples. */
final class ReceiveOptions {
  private static final int MAX_DEFAULT_THREADS = 8;

  @Mixin ProfileOptions profile = new ProfileOptions();

  @Option(
      names = "--format",
      paramLabel = "TYPE",
      description = "cf32 or f32. Default: cf32 for a stream, and the ending of a file.")
  @Nullable String format;

  @Option(
      names = "--sample-rate",
      paramLabel = "HZ",
      description = "Samples a second, for the time of frames. Default: the rx_rate tag.")
  @Nullable Double sampleRate;

  @Option(
      names = "--publish",
      paramLabel = "ENDPOINT",
      description = "Publishes protobuf there, as in tcp://127.0.0.1:5556.")
  @Nullable String publish;

  @Option(names = "--publish-connect", description = "Connects to --publish instead of binding.")
  boolean publishConnects;

  @Option(
      names = "--jsonl",
      paramLabel = "FILE|-",
      description = "Writes JSON lines there; - is standard output, the default without --publish.")
  @Nullable Path jsonl;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Decoding threads, 1 to 256. Default: one for each core, at most 8.")
  int threads = Math.min(MAX_DEFAULT_THREADS, Runtime.getRuntime().availableProcessors());

  Optional<SampleFormat> format() {
    return Optional.ofNullable(format).map(SampleFormat::named);
  }

  /** Serves the source to its end. No output may replace one of the {@code captures}. */
  void receive(Function<StopSignal, SampleSource> opener, List<Path> captures) {
    if (publishConnects && publish == null) {
      throw new BadInputException("--publish-connect has no endpoint; give --publish too");
    }
    OptionalDouble rate =
        sampleRate == null ? OptionalDouble.empty() : OptionalDouble.of(sampleRate);
    Service service = new Service(profile.load(), threads, rate);
    List<Path> inputs =
        Stream.concat(captures.stream(), service.profile().files().stream()).toList();
    StopSignal stop = Shutdown.stopOnSignal();
    Stats totals;
    try (SampleSource source = opener.apply(stop);
        FrameOutput lines = jsonLines(inputs);
        FrameOutput publisher = publisher(source.isRecording(), stop)) {
      // The file comes first, so that it is refused before the publisher waits for anyone.
      totals =
          service.run(source, Stream.of(lines, publisher).filter(Objects::nonNull).toList(), stop);
    }
    LoggerFactory.getLogger(ReceiveOptions.class).info(summary(totals));
  }

  private @Nullable FrameOutput jsonLines(List<Path> inputs) {
    Path file = jsonl == null && publish == null ? Path.of("-") : jsonl;
    return file == null ? null : new JsonLinesOutput(file, inputs);
  }

  private @Nullable FrameOutput publisher(boolean lossless, StopSignal stop) {
    return publish == null
        ? null
        : new ProtobufPublisher(Endpoint.parse(publish, !publishConnects), lossless, stop);
  }

  static String summary(Stats totals) {
    return String.format(
        Locale.ROOT,
        "samples: %d received, %d lost; frames: %d ok, %d failed, %d dropped",
        totals.getSamplesReceived(),
        totals.getSamplesLost(),
        totals.getFramesOk(),
        totals.getFramesFailed(),
        totals.getFramesDropped());
  }
}
