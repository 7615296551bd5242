package sctrellis.cli;

import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import sctrellis.io.FileSource;

@Command(name = "replay", description = "Decodes a capture file, losing no output.")
final class ReplayCommand implements Runnable {
  @Parameters(paramLabel = "FILE", description = "Raw samples, as GNU Radio's File Sink writes.")
  Path file = Path.of("");

  @Mixin ReceiveOptions options = new ReceiveOptions();

  @Override
  public void run() {
    options.receive(
        stop -> new FileSource(file, options.format().orElse(null), stop), List.of(file));
  }
}
