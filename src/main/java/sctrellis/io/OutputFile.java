package sctrellis.io;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import sctrellis.BadInputException;

/** A named output, where "-" is standard output. It replaces any file but an input. */
public final class OutputFile implements AutoCloseable {
  private final String name;
  private final boolean isStandard;
  private final OutputStream stream;

  /** Empties the file, so check all else first. */
  public OutputFile(Path file, List<Path> inputs) {
    isStandard = file.toString().equals("-");
    name = isStandard ? "standard output" : file.toString();
    Path target = isStandard ? Path.of("/dev/stdout") : file;
    try {
      for (Path input : inputs) {
        if (Files.isRegularFile(target) && Files.exists(input) && Files.isSameFile(target, input)) {
          throw new BadInputException("the output %s is also an input; give another name", file);
        }
      }
      stream = isStandard ? new FileOutputStream(FileDescriptor.out) : Files.newOutputStream(file);
    } catch (IOException e) {
      throw new BadInputException(
          "cannot write %s: %s; give a file in a writable folder", file, FileErrors.reason(e));
    }
  }

  public void write(byte[] bytes, int length) {
    try {
      stream.write(bytes, 0, length);
    } catch (IOException e) {
      throw failure(e);
    }
  }

  @Override
  public void close() {
    try {
      if (!isStandard) {
        stream.close();
      }
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private UncheckedIOException failure(IOException error) {
    return FileErrors.cannot("write " + name, error);
  }
}
