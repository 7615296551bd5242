package sctrellis.io;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import sctrellis.BadInputException;
import sctrellis.v1.InputState;
import sctrellis.v1.TimeSource;

/** Reads a file of raw samples, in constant memory. */
public final class FileSource implements SampleSource {
  private static final Logger LOG = LoggerFactory.getLogger(FileSource.class);

  private final Path file;
  private final SampleFormat format;
  private final StopSignal stop;
  private final FileChannel channel;

  /** Without a format, the file's ending must name one. */
  public FileSource(Path file, @Nullable SampleFormat format, StopSignal stop) {
    if (!Files.exists(file)) {
      throw new BadInputException("cannot read %s: no such file; check the path", file);
    }
    if (Files.isDirectory(file)) {
      throw new BadInputException("%s is a folder; give a file of samples", file);
    }
    this.file = file;
    this.format = format == null ? SampleFormat.ofFile(file) : format;
    this.stop = stop;
    try {
      channel = FileChannel.open(file);
    } catch (IOException e) {
      throw new BadInputException(
          "cannot read %s: %s; give a readable file", file, FileErrors.reason(e));
    }
  }

  @Override
  public void feed(SampleListener listener) {
    ByteBuffer bytes =
        ByteBuffer.allocateDirect(BLOCK_SAMPLES * format.sampleBytes())
            .order(ByteOrder.LITTLE_ENDIAN);
    float[] iq = new float[2 * BLOCK_SAMPLES];
    listener.stateChanged(InputState.INPUT_STATE_RECEIVING);
    listener.time(TimeSource.TIME_SOURCE_FILE, 0);
    while (!stop.isRequested() && fill(bytes)) {
      int count = bytes.flip().remaining() / format.sampleBytes();
      format.read(bytes, iq, count);
      bytes.compact();
      listener.samples(iq, count);
    }
    if (bytes.position() > 0 && !stop.isRequested()) {
      LOG.warn(
          "the file ends {} bytes into a sample; it is cut off, or is not {}",
          bytes.position(),
          format);
    }
  }

  private boolean fill(ByteBuffer bytes) {
    try {
      return channel.read(bytes) >= 0;
    } catch (IOException e) {
      throw FileErrors.cannot("read " + file, e);
    }
  }

  @Override
  public boolean canWait() {
    return true;
  }

  @Override
  public boolean isRecording() {
    return true;
  }

  @Override
  public void close() {
    try {
      channel.close();
    } catch (IOException e) {
      throw FileErrors.cannot("close " + file, e);
    }
  }
}
