package sctrellis.lab;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.List;
import java.util.UUID;
import sctrellis.io.FileErrors;
import sctrellis.io.OutputFile;

/** The next content of a file, written beside it. A reader sees all the old or all the new. */
public final class WholeFile implements AutoCloseable {
  private final Path file;
  private final Path draft;

  WholeFile(Path name) throws IOException {
    file = Files.exists(name) ? name.toRealPath() : name; // a link stays a link
    draft = Files.createFile(file.resolveSibling(".sctrellis-" + UUID.randomUUID() + ".part"));
  }

  /** Writes text in one step. Standard output, a pipe or a device takes it as it comes. */
  public static void write(Path file, String text) {
    byte[] bytes = text.getBytes(UTF_8);
    if (OutputFile.isStandard(file) || (Files.exists(file) && !Files.isRegularFile(file))) {
      try (OutputFile stream = new OutputFile(file, List.of())) {
        stream.write(bytes, bytes.length);
      }
      return;
    }
    try (WholeFile next = new WholeFile(file)) {
      Files.write(next.draft, bytes);
      next.commit();
    } catch (IOException e) {
      throw new UncheckedIOException("cannot write " + file + ": " + FileErrors.reason(e), e);
    }
  }

  Path draft() {
    return draft;
  }

  /** Puts the draft in the file's place. */
  void commit() throws IOException {
    try (FileChannel channel = FileChannel.open(draft, WRITE)) {
      channel.force(false);
    }
    PosixFileAttributeView old = Files.getFileAttributeView(file, PosixFileAttributeView.class);
    if (old != null && Files.exists(file)) {
      Files.setPosixFilePermissions(draft, old.readAttributes().permissions());
    }
    Files.move(draft, file, ATOMIC_MOVE);
  }

  @Override
  public void close() throws IOException {
    Files.deleteIfExists(draft);
  }
}
