package sctrellis.lab;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.UUID;

/** The next content of a file, written beside it. A reader sees all the old or all the new. */
final class WholeFile implements AutoCloseable {
  private final Path file;
  private final Path draft;

  WholeFile(Path name) throws IOException {
    file = Files.exists(name) ? name.toRealPath() : name; // a link stays a link
    draft = Files.createFile(file.resolveSibling(".sctrellis-" + UUID.randomUUID() + ".part"));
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
