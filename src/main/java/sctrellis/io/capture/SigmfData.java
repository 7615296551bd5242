package sctrellis.io.capture;

import java.io.IOException;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.Optional;
import org.apache.commons.codec.digest.DigestUtils;
import org.jspecify.annotations.Nullable;

/** A SigMF data file, cut into the captures that its metadata lists. */
final class SigmfData implements Container {
  private final SigmfMeta meta;
  private final ByteInput input;
  private final MessageDigest digest = DigestUtils.getSha512Digest();
  private @Nullable SigmfTags tags;
  private int next;

  SigmfData(SigmfMeta meta, ByteInput input) {
    this.meta = meta;
    this.input = input;
    if (meta.sha512.isPresent()) {
      input.digestWith(digest);
    }
    if (!meta.warnings.isEmpty()) {
      input.warn("%s", String.join("; ", meta.warnings));
    }
  }

  /** Also gives the tags that are in this metadata file. */
  SigmfData withTags(Path metaFile) throws IOException {
    tags = new SigmfTags(metaFile, input);
    return this;
  }

  @Override
  public Optional<Tag> nextTag() throws IOException {
    return tags == null ? Optional.empty() : tags.next();
  }

  @Override
  public void close() throws IOException {
    try (SigmfTags unused = tags) {
      input.close();
    }
  }

  @Override
  public ByteInput input() {
    return input;
  }

  @Override
  public Optional<Segment> next() throws IOException {
    if (next == meta.parts.size()) {
      return Optional.empty();
    }
    SigmfMeta.Part part = meta.parts.get(next++);
    input.skip(part.headerBytes());
    long bytes = input.remaining() - meta.trailingBytes;
    if (bytes <= 0) {
      return Optional.empty();
    }
    if (next < meta.parts.size()) {
      long samples = meta.parts.get(next).start() - part.start();
      if (samples <= bytes / meta.bytesPerIndex()) {
        bytes = samples * meta.bytesPerIndex();
      } else {
        input.warn("it ends before its last capture begins, so it may be cut off");
        next = meta.parts.size();
      }
    }
    return Optional.of(meta.segment(part, bytes));
  }

  @Override
  public void finish() throws IOException {
    if (meta.sha512.isPresent()) {
      input.skip(input.remaining());
      if (!HexFormat.of().formatHex(digest.digest()).equalsIgnoreCase(meta.sha512.get())) {
        input.warn("it does not match its core:sha512, so it is cut off or was changed");
      }
    }
  }
}
