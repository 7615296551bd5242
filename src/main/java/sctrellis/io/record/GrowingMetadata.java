package sctrellis.io.record;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;

/**
 * SigMF metadata of any length, whose file is always whole. Annotations and captures grow in two
 * drafts on the disk. Publishing joins copies of them; finishing turns the first into the file
 * itself, so that a stop never waits for a copy of the annotations.
 */
final class GrowingMetadata implements Closeable {
  private static final int HEAD_BYTES = 320; // room for "global", whose rate may come late
  private static final int COPY_BYTES = 8 << 20;

  private final Path file;
  private final Path draft;
  private final Path copy;
  private final FileChannel annotations;
  private final FileChannel captures;
  private final Object publishing = new Object();
  private ObjectNode global;
  // A full disk may leave half an entry beyond these.
  private long annotationsEnd = HEAD_BYTES;
  private long capturesEnd;
  private boolean changed = true;
  private volatile boolean closed;

  GrowingMetadata(Path file, ObjectNode global) throws IOException {
    this.file = file;
    this.global = global;
    String hidden = ".sctrellis-" + UUID.randomUUID();
    draft = file.resolveSibling(hidden + ".draft");
    copy = file.resolveSibling(hidden + ".copy");
    Path captureDraft = file.resolveSibling(hidden + ".captures");
    captures = FileChannel.open(captureDraft, CREATE_NEW, READ, WRITE, DELETE_ON_CLOSE);
    annotations = FileChannel.open(draft, CREATE_NEW, READ, WRITE);
  }

  synchronized void setGlobal(ObjectNode value) {
    global = value;
    changed = true;
  }

  synchronized void addCapture(ObjectNode capture) throws IOException {
    write(captures.position(capturesEnd), (capturesEnd == 0 ? "\n" : ",\n") + capture);
    capturesEnd = captures.position();
    changed = true;
  }

  synchronized void addAnnotation(ObjectNode annotation) throws IOException {
    String separator = annotationsEnd == HEAD_BYTES ? "\n" : ",\n";
    write(annotations.position(annotationsEnd), separator + annotation);
    annotationsEnd = annotations.position();
    changed = true;
  }

  /** Replaces the file if anything has changed, and gives the bytes written. Adding may go on. */
  long publish() throws IOException {
    synchronized (publishing) {
      long annotationBytes;
      long captureBytes;
      String head;
      synchronized (this) {
        if (closed || !changed) {
          return 0;
        }
        changed = false;
        annotationBytes = annotationsEnd;
        captureBytes = capturesEnd;
        head = head();
      }
      try (FileChannel out = FileChannel.open(copy, CREATE_NEW, WRITE)) {
        write(out, head);
        for (long at = HEAD_BYTES; at < annotationBytes; ) {
          if (closed) {
            return 0;
          }
          at += annotations.transferTo(at, Math.min(COPY_BYTES, annotationBytes - at), out);
        }
        writeTail(out, captureBytes);
      }
      Files.move(copy, file, ATOMIC_MOVE);
      return annotationBytes + captureBytes;
    }
  }

  /** Puts everything into the file. */
  void finish() throws IOException {
    closed = true;
    synchronized (publishing) {
      writeTail(annotations.truncate(annotationsEnd).position(annotationsEnd), capturesEnd);
      write(annotations.position(0), head());
      Files.move(draft, file, ATOMIC_MOVE);
    }
  }

  /** Removes the drafts. Unless finished, the file stays as last published. */
  @Override
  public void close() throws IOException {
    closed = true;
    synchronized (publishing) {
      try (annotations;
          captures) {
        Files.deleteIfExists(copy);
        Files.deleteIfExists(draft);
      }
    }
  }

  private synchronized String head() {
    String start = "{\"global\": " + global + ",";
    String end = "\n\"annotations\": [";
    return start + " ".repeat(HEAD_BYTES - start.length() - end.length()) + end;
  }

  private void writeTail(FileChannel out, long captureBytes) throws IOException {
    write(out, "\n],\n\"captures\": [");
    for (long at = 0; at < captureBytes; ) {
      at += captures.transferTo(at, captureBytes - at, out);
    }
    write(out, "\n]}\n");
  }

  private static void write(FileChannel out, String text) throws IOException {
    ByteBuffer bytes = UTF_8.encode(text);
    while (bytes.hasRemaining()) {
      out.write(bytes);
    }
  }
}
