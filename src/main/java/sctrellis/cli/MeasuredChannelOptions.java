package sctrellis.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import sctrellis.BadInputException;
import sctrellis.channel.Taps;
import sctrellis.io.capture.Capture;
import sctrellis.io.capture.Captures;
import sctrellis.lab.design.TapsSource;
import sctrellis.service.Service;

/** Where {@code construct} finds a measured channel. */
final class MeasuredChannelOptions {
  @Option(
      names = "--taps-from",
      paramLabel = "FILE",
      description = "Designs for the channel in a capture, or in a receiver's JSON lines.")
  @Nullable Path file;

  @Mixin SampleOptions samples = new SampleOptions();

  /** The files that will be read. */
  List<Path> files() {
    if (file == null) {
      return List.of();
    }
    return TapsSource.isJsonLines(file)
        ? List.of(file)
        : captures(file).stream().flatMap(capture -> capture.files().stream()).toList();
  }

  /** A capture is decoded with the profile as it stands, its frozen set included. */
  Optional<Taps> taps(ProfileOptions profile) {
    if (file != null && !TapsSource.isJsonLines(file)) {
      Service receiver = new Service(profile.load(), 1, samples.tuning(), false);
      return Optional.of(TapsSource.ofCaptures(captures(file), receiver, file.toString()));
    }
    if (samples.anyGiven()) {
      throw new BadInputException(
          "--format, --sample-rate and --shift describe a capture; give one with --taps-from");
    }
    return Optional.ofNullable(file).map(TapsSource::ofJsonLines);
  }

  private List<Capture> captures(Path capture) {
    return Captures.find(List.of(capture), samples.choices(OptionalInt.empty()));
  }
}
